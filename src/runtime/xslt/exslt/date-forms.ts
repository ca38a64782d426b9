import type { Execution } from '../../execution.ts';
import { NO_NAMESPACES } from '../../namespaces.ts';
import { tryCast } from '../../values/cast.ts';
import { DateTime, type DateTimeKind } from '../../values/date-time.ts';
import type { Duration } from '../../values/duration.ts';
import { type Atomic, type Payload, payloadOf } from '../../values/item.ts';
import { atomicToString } from '../../values/lexical.ts';
import { xs } from '../../values/types.ts';

// EXSLT passes dates and durations as strings, in the forms of XML Schema.

export const WITH_DATE: readonly DateTimeKind[] = ['dateTime', 'date'];
export const WITH_TIME: readonly DateTimeKind[] = ['dateTime', 'time'];
export const WITH_YEAR: readonly DateTimeKind[] = ['dateTime', 'date', 'gYearMonth', 'gYear'];
export const WITH_MONTH: readonly DateTimeKind[] = ['dateTime', 'date', 'gYearMonth', 'gMonth', 'gMonthDay'];
export const WITH_DAY: readonly DateTimeKind[] = ['dateTime', 'date', 'gMonthDay', 'gDay'];

function readAs(value: Atomic | null, type: DateTimeKind | 'duration'): Payload | null {
  const cast = tryCast(atomicToString(value ?? ''), xs[type], NO_NAMESPACES);
  return Array.isArray(cast) ? payloadOf(cast[0]) : null;
}

export function readDate(value: Atomic | null, kinds: readonly DateTimeKind[]): DateTime | null {
  for (const kind of kinds) {
    const date = readAs(value, kind);
    if (date !== null) return date as DateTime;
  }
  return null;
}

export function readDuration(value: Atomic | null): Duration | null {
  return readAs(value, 'duration') as Duration | null;
}

/** To the second. */
export function now({ environment }: Execution): DateTime {
  return DateTime.fromDate(environment.now - (environment.now % 1000), environment.implicitTimezone);
}
