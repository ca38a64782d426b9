import { fail } from '../errors.ts';
import { noteGrowth } from '../memory.ts';
import { NO_NAMESPACES, XSI_NAMESPACE } from '../namespaces.ts';
import { COMMENT, ELEMENT, NAMESPACE, PROCESSING_INSTRUCTION, XNode } from '../tree/node.ts';
import { XdmArray } from './array.ts';
import { castToSimple } from './cast.ts';
import { describeItem } from './describe.ts';
import { type Atomic, boxUntyped, EMPTY, type Item, isAtomic, type Sequence } from './item.ts';
import { atomicToString } from './lexical.ts';
import { type SchemaType, xs } from './types.ts';
import { trimWhitespace } from './whitespace.ts';

/** XPath 3.1 §2.4.2. A sequence that is atomic already comes back as it is. */
export function atomize(items: Sequence): readonly Atomic[] {
  if (items.every(isAtomic)) return items;
  const values: Atomic[] = [];
  for (const item of items) appendAtomized(values, item);
  return values;
}

export function atomizeItem(item: Item): readonly Atomic[] {
  if (isAtomic(item)) return [item];
  if (item instanceof XNode) return item.annotation === null ? [untypedValue(item)] : typedValue(item, item.annotation);
  if (!(item instanceof XdmArray)) return fail('FOTY0013', `Cannot atomize ${describeItem(item)}`);
  const values: Atomic[] = [];
  for (const member of item.members()) {
    for (const inner of member) appendAtomized(values, inner);
  }
  return values;
}

function appendAtomized(values: Atomic[], item: Item): void {
  if (isAtomic(item)) values.push(item);
  else if (item instanceof XNode && item.annotation === null) values.push(untypedValue(item));
  else for (const value of atomizeItem(item)) noteGrowth(values.push(value));
}

function untypedValue({ kind, stringValue }: XNode): Atomic {
  const isString = kind === COMMENT || kind === PROCESSING_INSTRUCTION || kind === NAMESPACE;
  return isString ? stringValue : boxUntyped(stringValue);
}

function typedValue(node: XNode, annotation: SchemaType): readonly Atomic[] {
  const content = annotation.variety === 'complex' ? annotation.content : annotation;
  if (content === 'empty' || isNilled(node)) return EMPTY;
  if (content === 'element-only') fail('FOTY0012', `There is no typed value for ${describeItem(node)}`);
  const text = boxUntyped(node.stringValue);
  if (content === 'mixed' || content.variety === 'anySimple' || content === xs.anyAtomicType) return [text];
  return castToSimple(text, content, (node.kind === ELEMENT ? node : node.parent)?.namespaces ?? NO_NAMESPACES);
}

/** Only a validated element can be nilled. */
export function isNilled(node: XNode): boolean {
  if (node.annotation === null || node.annotation === xs.untyped || node.annotation === xs.anyType) return false;
  const nil = trimWhitespace(node.attributeValue(`Q{${XSI_NAMESPACE}}nil`) ?? '');
  return nil === 'true' || nil === '1';
}

/** As `fn:string`. */
export function stringOfItem(item: Item): string {
  if (isAtomic(item)) return atomicToString(item);
  if (item instanceof XNode) return item.stringValue;
  return fail('FOTY0014', `There is no string value for ${describeItem(item)}`);
}
