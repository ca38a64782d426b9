import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { parseIetfDate } from '../format/ietf-date.ts';
import { DateTime, type DateTimeKind } from '../values/date-time.ts';
import { Decimal } from '../values/decimal.ts';
import { type Duration, durationOfMinutes } from '../values/duration.ts';
import { adjustToTimezone } from '../values/temporal-arithmetic.ts';
import type { Builtin } from './builtin.ts';

function current({ environment }: Execution, kind: DateTimeKind): DateTime {
  return new DateTime(kind, DateTime.fromDate(environment.now, environment.implicitTimezone));
}

export const fnCurrentDateTime = {
  signature: 'fn:current-dateTime() as xs:dateTime',
  needs: ['execution'],
  safe: true,
  body: (run: Execution) => current(run, 'dateTime'),
} satisfies Builtin;

export const fnCurrentDate = {
  signature: 'fn:current-date() as xs:date',
  needs: ['execution'],
  safe: true,
  body: (run: Execution) => current(run, 'date'),
} satisfies Builtin;

export const fnCurrentTime = {
  signature: 'fn:current-time() as xs:time',
  needs: ['execution'],
  safe: true,
  body: (run: Execution) => current(run, 'time'),
} satisfies Builtin;

export const fnImplicitTimezone = {
  signature: 'fn:implicit-timezone() as xs:dayTimeDuration',
  needs: ['execution'],
  safe: true,
  body: (run: Execution) => durationOfMinutes(run.environment.implicitTimezone),
} satisfies Builtin;

export const fnDateTime = {
  signature: 'fn:dateTime($arg1 as xs:date?, $arg2 as xs:time?) as xs:dateTime?',
  body(date: DateTime | null, time: DateTime | null): DateTime | null {
    if (date === null || time === null) return null;
    const timezone = date.timezone ?? time.timezone;
    if (timezone !== (time.timezone ?? date.timezone)) {
      fail('FORG0008', `The date ${date} and the time ${time} have different timezones`);
    }
    return new DateTime('dateTime', { ...time, year: date.year, month: date.month, day: date.day, timezone });
  },
} satisfies Builtin;

function adjust(run: Execution, value: DateTime | null, timezone: Duration | null | undefined): DateTime | null {
  const minutes = timezone === undefined ? run.environment.implicitTimezone : timezone && minutesOfTimezone(timezone);
  return value && adjustToTimezone(value, minutes);
}

function minutesOfTimezone(timezone: Duration): number {
  const minutes = Math.trunc(timezone.seconds.valueOf() / 60) + 0;
  if (Math.abs(minutes) <= 14 * 60 && timezone.seconds.equals(new Decimal(minutes * 60))) return minutes;
  return fail('FODT0003', `${timezone} is not a timezone: that is whole minutes, at most 14 hours from UTC`);
}

export const fnAdjustDateTimeToTimezone = {
  signature:
    'fn:adjust-dateTime-to-timezone($arg as xs:dateTime?, $timezone as xs:dayTimeDuration? := absent) as xs:dateTime?',
  needs: ['execution'],
  body: adjust,
} satisfies Builtin;

export const fnAdjustDateToTimezone = {
  signature: 'fn:adjust-date-to-timezone($arg as xs:date?, $timezone as xs:dayTimeDuration? := absent) as xs:date?',
  needs: ['execution'],
  body: adjust,
} satisfies Builtin;

export const fnAdjustTimeToTimezone = {
  signature: 'fn:adjust-time-to-timezone($arg as xs:time?, $timezone as xs:dayTimeDuration? := absent) as xs:time?',
  needs: ['execution'],
  body: adjust,
} satisfies Builtin;

export const fnParseIetfDate = {
  signature: 'fn:parse-ietf-date($value as xs:string?) as xs:dateTime?',
  since: '3.1',
  body: (text: string | null) => (text === null ? null : parseIetfDate(text)),
} satisfies Builtin;
