import { fail } from '../errors.ts';
import { type Namespaces, NO_NAMESPACES } from '../namespaces.ts';
import { itemBooleanValue } from './boolean.ts';
import { DateTime, type DateTimeKind } from './date-time.ts';
import { Decimal, exactDecimal } from './decimal.ts';
import { describeItem, typeName } from './describe.ts';
import { Duration, type DurationKind } from './duration.ts';
import { integerOf, truncateToInteger } from './integer.ts';
import { type Atomic, atomicOf, boxUntyped, type Payload, payloadOf, typeOf } from './item.ts';
import { atomicToString } from './lexical.ts';
import { normalizeFor, parsePayload } from './lexical-mapping.ts';
import { DECIMAL, decimalOf, doubleOf, floatOf, isNumeric, numericRank } from './numeric.ts';
import { MALFORMED, Refusal } from './refusal.ts';
import {
  type AtomicType,
  derivesFrom,
  type Family,
  type ListType,
  type SchemaType,
  type SimpleType,
  type UnionType,
} from './types.ts';
import { collapseWhitespace, splitOnWhitespace } from './whitespace.ts';

// Functions and Operators §19.

const NEVER_CASTS = /* @__PURE__ */ new Refusal('XPTY0004', 'no value of its type can be');
const NOT_FINITE = /* @__PURE__ */ new Refusal('FOCA0002', 'it is not a finite number');

export function castAtomic(value: Atomic, target: AtomicType | UnionType, namespaces = NO_NAMESPACES): Atomic {
  if (target.variety === 'union') return castToSimple(value, target, namespaces)[0];
  const result = tryCastToAtomic(value, target, namespaces);
  return result instanceof Refusal ? failCast(value, target, result) : result;
}

export function castToList(value: Atomic, target: ListType, namespaces = NO_NAMESPACES): Atomic[] {
  return castToSimple(value, target, namespaces);
}

/** A cast to any simple type. A union with a list among its members can give several values, as a list does. */
export function castToSimple(value: Atomic, target: SimpleType, namespaces: Namespaces): Atomic[] {
  const result = tryCast(value, target, namespaces);
  return result instanceof Refusal ? failCast(value, target, result) : result;
}

export function isCastable(
  values: readonly Atomic[],
  target: SimpleType,
  allowsEmpty: boolean,
  namespaces = NO_NAMESPACES,
): boolean {
  if (values.length !== 1) return values.length === 0 && allowsEmpty;
  return !(tryCast(values[0], target, namespaces) instanceof Refusal);
}

function failCast(value: Atomic, target: SimpleType, refusal: Refusal): never {
  return fail(refusal.code, refusal.explain(`Cannot cast ${describeItem(value)} to ${typeName(target)}`));
}

export function tryCast(value: Atomic, target: SimpleType, namespaces: Namespaces): Atomic[] | Refusal {
  if (target.variety === 'list') return tryCastToList(value, target, namespaces);
  if (target.variety === 'union') return tryCastToUnion(value, target, namespaces);
  const result = tryCastToAtomic(value, target, namespaces);
  return result instanceof Refusal ? result : [result];
}

function isText(family: Family): boolean {
  return family === 'string' || family === 'untypedAtomic';
}

function tryCastToAtomic(value: Atomic, target: AtomicType, namespaces: Namespaces): Atomic | Refusal {
  const source = typeOf(value);
  if (source === target) return value;
  const text = isText(source.family) || isText(target.family) ? normalizeFor(target, atomicToString(value)) : null;
  const payload = text === null ? convertPayload(value, target.family) : parsePayload(text, target.family, namespaces);
  if (payload instanceof Refusal) return payload;
  const result = atomicOf(target, payload);
  if (target.constraint === undefined) return result;
  return violationOf(target, [result], text ?? canonicalForm(result)) ?? result;
}

/** What a pattern facet sees of a value that was not cast from text: XML Schema's canonical form, not XPath's. */
function canonicalForm(value: Atomic): string {
  const text = atomicToString(value);
  const { family } = typeOf(value);
  if (family === 'decimal') return text.includes('.') ? text : `${text}.0`;
  if ((family !== 'double' && family !== 'float') || !/^-?[\d.]+$/.test(text)) return text;
  const [mantissa, exponent] = Number(text).toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

function tryCastToList(value: Atomic, target: ListType, namespaces: Namespaces): Atomic[] | Refusal {
  if (!isText(typeOf(value).family)) return NEVER_CASTS;
  const text = collapseWhitespace(atomicToString(value));
  const items: Atomic[] = [];
  for (const token of splitOnWhitespace(text)) {
    const item = tryCast(token, target.itemType, namespaces);
    if (item instanceof Refusal) return item;
    items.push(...item);
  }
  return violationOf(target, items, text) ?? items;
}

function tryCastToUnion(value: Atomic, target: UnionType, namespaces: Namespaces): Atomic[] | Refusal {
  const source = typeOf(value);
  const isMember = !isText(source.family) && target.members.some((member) => derivesFrom(source, member));
  if (isMember) return violationOf(target, [value], atomicToString(value)) ?? [value];
  const operand = source.family === 'string' ? boxUntyped(atomicToString(value)) : value;
  let refusal = target.members.length === 0 ? MALFORMED : NEVER_CASTS;
  for (const member of target.members) {
    const items = tryCast(operand, member, namespaces);
    if (!(items instanceof Refusal)) {
      if (target.constraint === undefined) return items;
      const isLexical = isText(source.family) && items.length === 1;
      const text = isLexical
        ? normalizeFor(typeOf(items[0]), atomicToString(value))
        : items.map(atomicToString).join(' ');
      return violationOf(target, items, text) ?? items;
    }
    if (items !== NEVER_CASTS) refusal = MALFORMED;
  }
  return refusal;
}

function violationOf(type: SchemaType, items: readonly Atomic[], text: string): Refusal | null {
  const reason = type.constraint?.(items, text) ?? null;
  return reason === null ? null : new Refusal('FORG0001', reason);
}

/** The casting table, where neither type is a string. */
function convertPayload(value: Atomic, family: Family): Payload | Refusal {
  const payload = payloadOf(value);
  const source = typeOf(value).family;
  if (source === family) return payload;
  if (typeof payload === 'boolean') return convertNumber(Number(payload), family);
  if (isNumeric(value)) return convertNumber(value, family);
  switch (family) {
    case 'duration':
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return payload instanceof Duration ? convertDuration(payload, family) : NEVER_CASTS;
    case 'dateTime':
    case 'date':
    case 'time':
    case 'gYearMonth':
    case 'gYear':
    case 'gMonthDay':
    case 'gDay':
    case 'gMonth':
      return payload instanceof DateTime ? convertDateTime(payload, family) : NEVER_CASTS;
    case 'hexBinary':
    case 'base64Binary':
      return payload instanceof Uint8Array ? payload : NEVER_CASTS;
    case 'QName':
    case 'NOTATION':
      return source === 'QName' || source === 'NOTATION' ? payload : NEVER_CASTS;
    default:
      return NEVER_CASTS;
  }
}

function convertNumber(value: Atomic, family: Family): Payload | Refusal {
  switch (family) {
    case 'double':
      return doubleOf(value);
    case 'float':
      return floatOf(value);
    case 'boolean':
      return itemBooleanValue(value);
    case 'decimal':
      if (numericRank(value) <= DECIMAL) return decimalOf(value);
      return Number.isFinite(doubleOf(value)) ? exactDecimal(doubleOf(value)) : NOT_FINITE;
    case 'integer': {
      const payload = payloadOf(value);
      if (payload instanceof Decimal) return integerOf(payload.toBigInt());
      return Number.isFinite(payload) ? truncateToInteger(payload as number) : NOT_FINITE;
    }
    default:
      return NEVER_CASTS;
  }
}

function convertDuration({ months, seconds }: Duration, kind: DurationKind): Duration {
  return new Duration(kind, months, seconds);
}

function convertDateTime(value: DateTime, kind: DateTimeKind): DateTime | Refusal {
  const hasTheFields = value.kind === 'dateTime' || (value.kind === 'date' && kind !== 'time');
  return hasTheFields ? new DateTime(kind, value) : NEVER_CASTS;
}
