import type { Namespaces } from '../runtime/namespaces.ts';
import { tryCast } from '../runtime/values/cast.ts';
import { DateTime, epochMinutes } from '../runtime/values/date-time.ts';
import { Decimal } from '../runtime/values/decimal.ts';
import { typeName } from '../runtime/values/describe.ts';
import { Duration } from '../runtime/values/duration.ts';
import { type Atomic, payloadOf, typeOf } from '../runtime/values/item.ts';
import { atomicToString, quote } from '../runtime/values/lexical.ts';
import { compareAtRank, numericRank } from '../runtime/values/numeric.ts';
import { QName } from '../runtime/values/qname.ts';
import type { Refusal } from '../runtime/values/refusal.ts';
import { type SchemaType, xs } from '../runtime/values/types.ts';
import type { AttributeType } from './components.ts';

// Equality and order as XML Schema Part 2 has them: no promotion, no implicit timezone, and NaN equals itself.

export function parseValue(text: string, type: AttributeType, namespaces: Namespaces): Atomic[] | Refusal {
  return type.variety === 'anySimple' || type === xs.anyAtomicType ? [text] : tryCast(text, type, namespaces);
}

export function describeRefusal(text: string, type: SchemaType, { reason }: Refusal): string {
  let named = type;
  while (named.name === null) named = named.base as SchemaType;
  const subject = named === xs.anySimpleType ? `${type.variety} value` : typeName(named);
  const verdict = named === type || reason === '' ? `is not a valid ${subject}` : 'is not allowed';
  return `${quote(text)} ${verdict}${reason === '' ? '' : `: ${reason}`}`;
}

/** A string that two values share exactly if they are equal. */
export function valueKey(items: readonly Atomic[]): string {
  return items.length === 1 ? itemKey(items[0]) : items.map(itemKey).join('\0');
}

function itemKey(item: Atomic): string {
  const { family } = typeOf(item);
  const value = payloadOf(item);
  if (typeof value === 'string') return family === 'anyURI' ? `\x01anyURI ${value}` : value;
  if (family === 'integer' || family === 'decimal') return `\x01${value.toString()}`;
  if (value instanceof Duration) return `\x01duration ${value.months} ${value.seconds.toString()}`;
  if (value instanceof DateTime) {
    const minutes = family === 'time' ? (epochMinutes(value, 0) + 1440) % 1440 : epochMinutes(value, 0);
    return `\x01${family} ${value.timezone === null} ${minutes} ${value.second.toString()}`;
  }
  if (value instanceof QName) return `\x01${family} ${value.eqName}`;
  return `\x01${family} ${typeof value === 'number' ? value : atomicToString(item)}`;
}

/** Negative, zero or positive, for two values of one primitive type; NaN where the order is only partial. */
export function compareValues(left: Atomic, right: Atomic): number {
  const first = payloadOf(left);
  const second = payloadOf(right);
  if (typeof first === 'number' && typeof second === 'number') return Object.is(first, second) ? 0 : first - second;
  if (first instanceof DateTime) return compareDateTimes(first, second as DateTime);
  if (first instanceof Duration) return compareDurations(first, second as Duration);
  return compareAtRank(left, right, Math.max(numericRank(left), numericRank(right)));
}

const FARTHEST_TIMEZONE = 14 * 60;

/** §3.2.7.4: a value without a timezone may be in any. */
function compareDateTimes(first: DateTime, second: DateTime): number {
  return commonSign([first.compare(second, FARTHEST_TIMEZONE), first.compare(second, -FARTHEST_TIMEZONE)]);
}

/** §3.2.6.2: the years and months, counted from 0, from which durations differ the most. */
const REFERENCE_MONTHS = [
  [1696, 8],
  [1697, 1],
  [1903, 2],
  [1903, 6],
];
const MONTHS_IN_400_YEARS = 4800;
const SECONDS_IN_400_YEARS = 146_097n * 86_400n;

function compareDurations(first: Duration, second: Duration): number {
  return commonSign(REFERENCE_MONTHS.map((start) => secondsAfter(start, first).compare(secondsAfter(start, second))));
}

function secondsAfter([year, month]: number[], { months, seconds }: Duration): Decimal {
  const cycles = BigInt(Math.trunc(months / MONTHS_IN_400_YEARS));
  const rest = BigInt(Date.UTC(year, month + (months % MONTHS_IN_400_YEARS)) / 1000);
  return seconds.plus(new Decimal(cycles * SECONDS_IN_400_YEARS + rest));
}

function commonSign(orders: readonly number[]): number {
  const sign = Math.sign(orders[0]);
  return orders.every((order) => Math.sign(order) === sign) ? sign : NaN;
}
