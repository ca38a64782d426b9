import { unwrapNode } from '../../runtime/dom/foreign.ts';
import { isNode } from '../../runtime/tree/node.ts';
import { XdmArray } from '../../runtime/values/array.ts';
import type { FunctionItem } from '../../runtime/values/function-item.ts';
import { type Atomic, type Item, isAtomic, payloadOf, type Sequence } from '../../runtime/values/item.ts';
import { XdmMap } from '../../runtime/values/map.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import { withinEngineLimits } from '../running/failures.ts';
import { Loader } from '../running/loader.ts';
import { DEFAULT_SETTINGS } from '../settings.ts';
import { fromJavaScript } from './from-javascript.ts';
import type { AtomicValue, InputValue, OutputSequence, OutputValue } from './value.ts';

/** The function items behind the JavaScript functions that stand for them, so that they can go back as they were. */
export const functionItems = /* @__PURE__ */ new WeakMap<object, FunctionItem>();

export function itemToJavaScript(item: Item, loader?: Loader): OutputValue {
  if (isAtomic(item)) return atomicToJavaScript(item);
  if (isNode(item)) return unwrapNode(item) as OutputValue;
  if (item instanceof XdmArray) return item.members().map((member) => toJavaScript(member, null, loader));
  if (!(item instanceof XdmMap)) return functionToJavaScript(item, loader);
  const map = new Map<AtomicValue, OutputSequence>();
  for (const { key, value } of item.entries()) map.set(atomicToJavaScript(key), toJavaScript(value, null, loader));
  return map;
}

/** A type that allows several items always gives an array. Without a type, it takes several items to make one. */
export function toJavaScript(items: Sequence, type: SequenceType | null, loader?: Loader): OutputSequence {
  if (allowsSeveral(type) || items.length > 1) return items.map((item) => itemToJavaScript(item, loader));
  return items.length === 0 ? null : itemToJavaScript(items[0], loader);
}

export function allowsSeveral(type: SequenceType | null): boolean {
  return type?.occurrence === '*' || type?.occurrence === '+';
}

/** Null for `item()*`, which in the signature of a function item is the type that nobody declared. */
export function ifDeclared(type: SequenceType): SequenceType | null {
  return type.item?.kind === 'item' && type.occurrence === '*' ? null : type;
}

function atomicToJavaScript(value: Atomic): AtomicValue {
  const payload = payloadOf(value);
  return payload instanceof Uint8Array ? payload.slice() : payload;
}

function functionToJavaScript(item: FunctionItem, running: Loader | undefined): OutputValue {
  const { parameters, result } = item.signature;
  const call = (...values: InputValue[]): OutputSequence => {
    const loader = running ?? new Loader(DEFAULT_SETTINGS);
    const converted = parameters.map((type, index) => fromJavaScript(values[index], type, loader));
    return withinEngineLimits(() => toJavaScript(item.call(...converted), ifDeclared(result), loader));
  };
  functionItems.set(call, item);
  return Object.defineProperty(call, 'length', { value: parameters.length });
}
