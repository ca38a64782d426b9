import { fail } from '../errors.ts';
import { requireBytes, requireRoom } from '../memory.ts';
import { isNode, TEXT, type XNode } from '../tree/node.ts';
import { inDocumentOrder } from '../tree/order.ts';
import { atomizeItem } from '../values/atomize.ts';
import { effectiveBooleanValue, itemBooleanValue } from '../values/boolean.ts';
import { checkItem } from '../values/conversion.ts';
import { Decimal } from '../values/decimal.ts';
import { addIntegers, subtractIntegers } from '../values/integer.ts';
import { type Atomic, Boxed, EMPTY, type Integer, type Item, isAtomic, type Sequence } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { nodeSequenceType } from '../values/sequence-type.ts';

const BYTES_PER_REFERENCE = 8;

export function sequenceOfOptional<Value>(item: Value | null): readonly Value[] {
  return item === null ? EMPTY : [item];
}

export function rangeLength(from: Integer | null, to: Integer | null): Integer {
  return from === null || to === null || from > to ? 0 : addIntegers(subtractIntegers(to, from), 1);
}

export function integerRange(from: Integer, to: Integer): Integer[] {
  requireRoom(Number(rangeLength(from, to)));
  const integers: Integer[] = [];
  for (let integer = from; integer <= to; integer = addIntegers(integer, 1)) integers.push(integer);
  return integers;
}

/**
 * For each value that a built-in gives where `maxMemory` is set, since a few steps can make a huge one. A string that
 * was joined takes no room until it is read, so the room is asked for here.
 */
export function metered<Value>(value: Value): Value {
  const content = value instanceof Boxed ? value.value : value;
  if (typeof content === 'string') requireBytes(content.length);
  else if (Array.isArray(content)) requireBytes(content.length * BYTES_PER_REFERENCE);
  return value;
}

/** Atomizes an item that is known to give exactly one value. */
export function atomizeSingle(item: Item): Atomic {
  return isAtomic(item) ? item : atomizeItem(item)[0];
}

export function checkNode(item: Item, code: string, subject: string): Item {
  return (item as Partial<XNode>).kind !== undefined ? item : checkItem(item, nodeSequenceType(null), code, subject);
}

/** The result of a path whose last step may give nodes or other items. */
export function pathResult(items: Sequence): Sequence {
  if (items.every(isNode)) return inDocumentOrder(items as readonly XNode[]);
  if (items.some(isNode)) fail('XPTY0018', 'The last step of a path gives both nodes and other items');
  return items;
}

/** The position that a number selects, which is none if it is not whole; undefined for any other item. */
export function positionSelectedBy(item: Item | null): number | undefined {
  if (typeof item === 'number') return item;
  if (typeof item === 'bigint') return 0;
  if (!(item instanceof Boxed)) return undefined;
  const { value } = item;
  if (value instanceof Decimal) return value.toString().includes('.') ? 0 : Number(value);
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
}

export function itemPredicateHolds(value: Item | null, position: number): boolean {
  const selected = positionSelectedBy(value);
  return selected === undefined ? itemBooleanValue(value) : selected === position;
}

export function predicateHolds(value: Sequence, position: number): boolean {
  return value.length === 1 ? itemPredicateHolds(value[0], position) : effectiveBooleanValue(value);
}

export function simpleContentOfItem(item: Item | null, separator: string): string {
  if (item === null || typeof item === 'string') return item ?? '';
  return isNode(item) && item.annotation === null ? item.stringValue : joinSimpleContent([item], separator);
}

/** XSLT 3.0 §5.7.2: adjacent text nodes are one, and empty ones are none. */
export function joinSimpleContent(items: Sequence, separator: string): string {
  let text = '';
  let previous: 'nothing' | 'text' | 'value' = 'nothing';
  for (const item of items) {
    if (isNode(item) && item.kind === TEXT) {
      if (item.stringValue === '') continue;
      text += previous === 'value' ? separator + item.stringValue : item.stringValue;
      previous = 'text';
      continue;
    }
    for (const value of atomizeItem(item)) {
      text += previous === 'nothing' ? atomicToString(value) : separator + atomicToString(value);
      previous = 'value';
    }
  }
  return text;
}
