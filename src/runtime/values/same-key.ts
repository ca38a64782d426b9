import { DateTime, epochMinutes } from './date-time.ts';
import { Decimal, exactDecimal } from './decimal.ts';
import { Duration } from './duration.ts';
import { type Atomic, type Payload, payloadOf, typeOf } from './item.ts';
import type { SearchKey } from './search-tree.ts';
import type { Family } from './types.ts';

/** Starts the text that stands for a key that is no string. XML has no such character. */
const MARK = '\0';

/** A JavaScript value that two keys share exactly if `op:same-key` holds of them (F&O 3.1 §17.1.1). */
export function sameKeyOf(key: Atomic): SearchKey {
  const value = payloadOf(key);
  if (typeof value === 'string') return value.charCodeAt(0) === 0 ? MARK + value : value;
  if (typeof value === 'number') return Number.isNaN(value) ? `${MARK}NaN` : value + 0;
  if (typeof value === 'boolean') return `${MARK}${value}`;
  if (typeof value === 'bigint') return decimalKey(new Decimal(value));
  return value instanceof Decimal ? decimalKey(value) : MARK + describe(value, typeOf(key).family);
}

/** Numbers are the same key only if they are mathematically equal, so a decimal is not rounded to meet a double. */
function decimalKey(value: Decimal): SearchKey {
  const nearest = value.valueOf();
  return Number.isFinite(nearest) && exactDecimal(nearest).equals(value) ? nearest : `${MARK}${value.toString()}`;
}

function describe(value: Payload, family: Family): string {
  if (value instanceof Duration) return `duration ${value.months} ${value.seconds.toString()}`;
  if (value instanceof DateTime) {
    const clock = value.timezone === null ? 'local' : 'UTC';
    return `${family} ${clock} ${epochMinutes(value, 0)} ${value.second.toString()}`;
  }
  return `${family} ${value.toString()}`;
}
