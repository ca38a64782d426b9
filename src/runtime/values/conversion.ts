import { fail } from '../errors.ts';
import { NO_NAMESPACES } from '../namespaces.ts';
import { atomize } from './atomize.ts';
import { tryCast } from './cast.ts';
import { describeItem, sequenceTypeToString, typeName } from './describe.ts';
import { Closure, FunctionItem } from './function-item.ts';
import { type Atomic, type Boxed, boxDouble, type Item, isAtomic, payloadOf, type Sequence, typeOf } from './item.ts';
import { quote, tryParseDouble } from './lexical.ts';
import { allowsCount, matchesItemType } from './matching.ts';
import { boxFloat, DECIMAL, DOUBLE, doubleOf, isUntyped, numericRank } from './numeric.ts';
import { Refusal } from './refusal.ts';
import type { FunctionSignature, SequenceType } from './sequence-type.ts';
import { isSubsignature } from './subtyping.ts';
import { type AtomicType, derivesFrom, isNamespaceSensitive, type UnionType, xs } from './types.ts';

// Type checks, and the function conversion rules of XPath 3.1 §3.1.5.2.
// `code` is the error to raise, and `subject` reads like "the first argument of fn:abs".

function failType(found: string, required: SequenceType, code: string, subject: string): never {
  return fail(code, `Expected ${sequenceTypeToString(required)} for ${subject}, but found ${found}`);
}

export function failAbsent(subject: string): never {
  return fail('XPDY0002', `No value was given for ${subject}`);
}

export function failCardinality(count: 'none' | 'many', required: SequenceType, code: string, subject: string): never {
  if (code === 'XPDY0002' && count === 'none') failAbsent(subject);
  const many = required.item === null ? 'an item' : 'more than one item';
  return failType(count === 'none' ? 'the empty sequence' : many, required, code, subject);
}

function checkCount(items: Sequence, required: SequenceType, code: string, subject: string): void {
  if (!allowsCount(required, items.length)) {
    failCardinality(items.length === 0 ? 'none' : 'many', required, code, subject);
  }
}

/** Tests the item type only. */
export function checkItem(item: Item, required: SequenceType, code: string, subject: string): Item {
  if (required.item !== null && matchesItemType(item, required.item)) return item;
  return failType(describeItem(item), required, code, subject);
}

export function checkSequence(items: Sequence, required: SequenceType, code: string, subject: string): Sequence {
  checkCount(items, required, code, subject);
  if (required.item?.kind === 'item') return items;
  for (const item of items) checkItem(item, required, code, subject);
  return items;
}

/** Casts an untyped value, promotes a number or a URI, or coerces a function. It does not atomize. */
export function convertItem(item: Item, required: SequenceType, code: string, subject: string): Item {
  const type = required.item;
  let converted: Item | null;
  if (type?.kind === 'atomic' && isAtomic(item)) {
    if (derivesFrom(typeOf(item), type.type)) return item;
    converted = isUntyped(item) ? castUntyped(item, type.type, code, subject) : promote(item, type.type);
  } else if (type?.kind === 'function' && type.signature !== null && item instanceof FunctionItem) {
    converted = coerceFunction(item, type.signature, subject);
  } else {
    return checkItem(item, required, code, subject);
  }
  return converted ?? failType(describeItem(item), required, code, subject);
}

/** Gives the same array where no item changes. */
export function convertSequence(items: Sequence, required: SequenceType, code: string, subject: string): Sequence {
  checkCount(items, required, code, subject);
  if (required.item?.kind === 'item') return items;
  let copy: Item[] | null = null;
  for (let index = 0; index < items.length; index++) {
    const converted = convertItem(items[index], required, code, subject);
    if (converted === items[index]) continue;
    copy ??= items.slice();
    copy[index] = converted;
  }
  return copy ?? items;
}

export function applyConversionRules(items: Sequence, required: SequenceType, code: string, subject: string): Sequence {
  return convertSequence(required.item?.kind === 'atomic' ? atomize(items) : items, required, code, subject);
}

/** In XPath a failed cast keeps its own code. XSLT has one code for any failure to convert a value. */
function castUntyped(value: Boxed<string>, target: AtomicType | UnionType, code: string, subject: string): Atomic {
  if (target === xs.string) return value.value;
  const number = target === xs.double || target === xs.numeric ? tryParseDouble(value.value) : null;
  if (number !== null) return boxDouble(number);
  if (isNamespaceSensitive(target)) fail('XPTY0117', `An untyped value cannot become a name, as ${subject} requires`);
  const result = tryCast(value, target, NO_NAMESPACES);
  if (!(result instanceof Refusal)) return result[0];
  const message = `Cannot convert ${quote(value.value)} to ${typeName(target)} for ${subject}`;
  return fail(code === 'XPTY0004' ? result.code : code, result.explain(message));
}

function promote(value: Atomic, target: AtomicType | UnionType): Atomic | null {
  const rank = numericRank(value);
  if (rank <= DECIMAL && target === xs.float) return boxFloat(doubleOf(value));
  if (rank < DOUBLE && target === xs.double) return boxDouble(doubleOf(value));
  return typeOf(value).family === 'anyURI' && target === xs.string ? (payloadOf(value) as string) : null;
}

/** XPath 3.1 §3.1.5.3: a mismatch of anything but the arity shows only when the function is called. */
function coerceFunction(target: FunctionItem, signature: FunctionSignature, subject: string): FunctionItem | null {
  if (target.arity !== signature.parameters.length) return null;
  const own = target.signature;
  if (own === signature || (isSubsignature(own, signature) && isSubsignature(signature, own))) return target;
  const argument = `an argument of the function given as ${subject}`;
  const result = `the result of the function given as ${subject}`;
  return new Closure(target.name, signature, (...values) => {
    const converted = values.map((value, at) =>
      applyConversionRules(value, signature.parameters[at], 'XPTY0004', argument),
    );
    return applyConversionRules(target.call(...converted), signature.result, 'XPTY0004', result);
  });
}
