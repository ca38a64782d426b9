import { arrayOf } from '../../runtime/values/array.ts';
import { applyConversionRules } from '../../runtime/values/conversion.ts';
import { Closure } from '../../runtime/values/function-item.ts';
import type { Atomic, Item, Sequence } from '../../runtime/values/item.ts';
import { mapOf } from '../../runtime/values/map.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import {
  ANY_ITEMS,
  type FunctionSignature,
  type ItemType,
  type SequenceType,
} from '../../runtime/values/sequence-type.ts';
import { describeValue, isPlainObject, wrongArgument } from '../arguments.ts';
import { adopt } from '../border/adopt.ts';
import { blaming } from '../running/gateway.ts';
import type { Loader } from '../running/loader.ts';
import { isDOMNode, StreamSource } from '../sources.ts';
import { XSequenceCursor } from '../views/views.ts';
import { atomicFromJavaScript } from './atomic-values.ts';
import { allowsSeveral, functionItems, ifDeclared, toJavaScript } from './to-javascript.ts';
import type { ExternalFunction } from './value.ts';

/** Converts with `type` as a guide, but does not check it. A value of no known kind is a `TypeError`. */
export function fromJavaScript(given: unknown, type: SequenceType, loader: Loader): Sequence {
  const value = adopt(given);
  if (value === null || value === undefined) return [];
  if (value instanceof XSequenceCursor) return value.items.map((item) => loader.current(item));
  const isOneArray = type.item?.kind === 'array' && (type.occurrence === '' || type.occurrence === '?');
  if (!isList(value) || (isOneArray && Array.isArray(value))) return [itemFromJavaScript(value, type.item, loader)];
  const items: Item[] = [];
  for (const each of value) {
    const member = adopt(each);
    if (member instanceof XSequenceCursor) for (const item of member.items) items.push(loader.current(item));
    else if (member !== null && member !== undefined) items.push(itemFromJavaScript(member, type.item, loader));
  }
  return items;
}

/** Whether it stands for a sequence: an array, a `NodeList`, a `Set`, a generator and so on. */
export function isList(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return true;
  if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) return false;
  return !(value instanceof Map || value instanceof Uint8Array || isDOMNode(value));
}

/** A bound function, or a function that was passed as a value, as the program calls it. */
export function adaptFunction(
  implementation: ExternalFunction,
  name: QName | null,
  { parameters, result }: FunctionSignature,
  loader: Loader,
): (...values: Sequence[]) => Sequence {
  const callee = name === null ? 'JavaScript function' : `external function ${displayName(name)}`;
  const types = name === null ? parameters.map(ifDeclared) : parameters;
  return (...values) => {
    const converted = types.map((type, index) => toJavaScript(values[index], type, loader)) as never[];
    const returned = blaming('FOER0000', `The ${callee}`, () =>
      loader.gateway.act(() => {
        const answer = implementation(...converted);
        return isList(answer) && !Array.isArray(answer) && !(answer instanceof XSequenceCursor) ? [...answer] : answer;
      }),
    );
    const subject = `the result of the ${callee}`;
    const items = blaming('XPTY0004', `Converting ${subject}`, () => fromJavaScript(returned, result, loader));
    return applyConversionRules(items, result, 'XPTY0004', subject);
  };
}

/** `outer` are the arrays and maps that hold the value. */
function itemFromJavaScript(given: unknown, type: ItemType | null, loader: Loader, outer: unknown[] = []): Item {
  const value = adopt(given);
  const item = atomicFromJavaScript(value, type?.kind === 'atomic' ? type.type : null) ?? loader.existingItem(value);
  if (item !== null) return item;
  if (value instanceof URL && type?.kind === 'atomic') return itemFromJavaScript(value.href, type, loader);
  if (value instanceof StreamSource || value instanceof URL) return loader.item(value);
  if (typeof value === 'function') return functionFromJavaScript(value as ExternalFunction, type, loader);
  if (outer.includes(value)) throw new TypeError(`A value cannot contain itself, but ${describeValue(value)} does`);
  const within = [...outer, value];
  if (Array.isArray(value)) {
    const memberType = (type?.kind === 'array' && type.member) || ANY_ITEMS;
    return arrayOf(Array.from(value, (member) => memberFromJavaScript(member, memberType, loader, within)));
  }
  if (!(value instanceof Map) && !isPlainObject(value)) {
    wrongArgument('A value', 'an atomic value, a node, a source, a function, an array, a Map or a plain object', value);
  }
  const entry = type?.kind === 'map' ? type.entry : null;
  const keyOf = (key: unknown): Atomic =>
    atomicFromJavaScript(adopt(key), entry?.key ?? null) ?? wrongArgument('The key of a map', 'an atomic value', key);
  const pairs = value instanceof Map ? [...value] : Object.entries(value);
  return mapOf(
    pairs.map(([key, held]) => [keyOf(key), memberFromJavaScript(held, entry?.value ?? ANY_ITEMS, loader, within)]),
  );
}

/** Inside an array or a map, an array is an XDM array, unless a sequence was declared there. */
function memberFromJavaScript(value: unknown, type: SequenceType, loader: Loader, outer: unknown[]): Sequence {
  const isDeclaredList = allowsSeveral(ifDeclared(type));
  const isSequence = value == null || (isList(value) && (isDeclaredList || !Array.isArray(value)));
  return isSequence ? fromJavaScript(value, type, loader) : [itemFromJavaScript(value, type.item, loader, outer)];
}

function functionFromJavaScript(implementation: ExternalFunction, type: ItemType | null, loader: Loader): Item {
  const original = functionItems.get(implementation);
  if (original !== undefined) return original;
  const signature = (type?.kind === 'function' && type.signature) || untypedSignature(implementation.length);
  return new Closure(null, signature, adaptFunction(implementation, null, signature, loader));
}

export function untypedSignature(arity: number): FunctionSignature {
  return { parameters: Array.from({ length: arity }, () => ANY_ITEMS), result: ANY_ITEMS };
}
