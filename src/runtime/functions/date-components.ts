import type { DateTime } from '../values/date-time.ts';
import { type Duration, durationOfMinutes } from '../values/duration.ts';
import { boxDecimal } from '../values/numeric.ts';
import type { Builtin } from './builtin.ts';

// The functions that take one component of a duration, a date or a time.

const yearOf = (value: DateTime | null) => value?.year ?? null;
const monthOf = (value: DateTime | null) => value?.month ?? null;
const dayOf = (value: DateTime | null) => value?.day ?? null;
const hoursOf = (value: DateTime | null) => value?.hour ?? null;
const minutesOf = (value: DateTime | null) => value?.minute ?? null;
const secondsOf = (value: DateTime | null) => value && boxDecimal(value.second);

function timezoneOf(value: DateTime | null): Duration | null {
  return value === null || value.timezone === null ? null : durationOfMinutes(value.timezone);
}

export const fnYearsFromDuration = {
  signature: 'fn:years-from-duration($arg as xs:duration?) as xs:integer?',
  safe: true,
  body: (value: Duration | null) => value?.parts().years ?? null,
} satisfies Builtin;

export const fnMonthsFromDuration = {
  signature: 'fn:months-from-duration($arg as xs:duration?) as xs:integer?',
  safe: true,
  body: (value: Duration | null) => value?.parts().months ?? null,
} satisfies Builtin;

export const fnDaysFromDuration = {
  signature: 'fn:days-from-duration($arg as xs:duration?) as xs:integer?',
  safe: true,
  body: (value: Duration | null) => value?.parts().days ?? null,
} satisfies Builtin;

export const fnHoursFromDuration = {
  signature: 'fn:hours-from-duration($arg as xs:duration?) as xs:integer?',
  safe: true,
  body: (value: Duration | null) => value?.parts().hours ?? null,
} satisfies Builtin;

export const fnMinutesFromDuration = {
  signature: 'fn:minutes-from-duration($arg as xs:duration?) as xs:integer?',
  safe: true,
  body: (value: Duration | null) => value?.parts().minutes ?? null,
} satisfies Builtin;

export const fnSecondsFromDuration = {
  signature: 'fn:seconds-from-duration($arg as xs:duration?) as xs:decimal?',
  safe: true,
  body: (value: Duration | null) => value && boxDecimal(value.parts().seconds),
} satisfies Builtin;

export const fnYearFromDateTime = {
  signature: 'fn:year-from-dateTime($arg as xs:dateTime?) as xs:integer?',
  safe: true,
  body: yearOf,
} satisfies Builtin;

export const fnMonthFromDateTime = {
  signature: 'fn:month-from-dateTime($arg as xs:dateTime?) as xs:integer?',
  safe: true,
  body: monthOf,
} satisfies Builtin;

export const fnDayFromDateTime = {
  signature: 'fn:day-from-dateTime($arg as xs:dateTime?) as xs:integer?',
  safe: true,
  body: dayOf,
} satisfies Builtin;

export const fnHoursFromDateTime = {
  signature: 'fn:hours-from-dateTime($arg as xs:dateTime?) as xs:integer?',
  safe: true,
  body: hoursOf,
} satisfies Builtin;

export const fnMinutesFromDateTime = {
  signature: 'fn:minutes-from-dateTime($arg as xs:dateTime?) as xs:integer?',
  safe: true,
  body: minutesOf,
} satisfies Builtin;

export const fnSecondsFromDateTime = {
  signature: 'fn:seconds-from-dateTime($arg as xs:dateTime?) as xs:decimal?',
  safe: true,
  body: secondsOf,
} satisfies Builtin;

export const fnTimezoneFromDateTime = {
  signature: 'fn:timezone-from-dateTime($arg as xs:dateTime?) as xs:dayTimeDuration?',
  safe: true,
  body: timezoneOf,
} satisfies Builtin;

export const fnYearFromDate = {
  signature: 'fn:year-from-date($arg as xs:date?) as xs:integer?',
  safe: true,
  body: yearOf,
} satisfies Builtin;

export const fnMonthFromDate = {
  signature: 'fn:month-from-date($arg as xs:date?) as xs:integer?',
  safe: true,
  body: monthOf,
} satisfies Builtin;

export const fnDayFromDate = {
  signature: 'fn:day-from-date($arg as xs:date?) as xs:integer?',
  safe: true,
  body: dayOf,
} satisfies Builtin;

export const fnTimezoneFromDate = {
  signature: 'fn:timezone-from-date($arg as xs:date?) as xs:dayTimeDuration?',
  safe: true,
  body: timezoneOf,
} satisfies Builtin;

export const fnHoursFromTime = {
  signature: 'fn:hours-from-time($arg as xs:time?) as xs:integer?',
  safe: true,
  body: hoursOf,
} satisfies Builtin;

export const fnMinutesFromTime = {
  signature: 'fn:minutes-from-time($arg as xs:time?) as xs:integer?',
  safe: true,
  body: minutesOf,
} satisfies Builtin;

export const fnSecondsFromTime = {
  signature: 'fn:seconds-from-time($arg as xs:time?) as xs:decimal?',
  safe: true,
  body: secondsOf,
} satisfies Builtin;

export const fnTimezoneFromTime = {
  signature: 'fn:timezone-from-time($arg as xs:time?) as xs:dayTimeDuration?',
  safe: true,
  body: timezoneOf,
} satisfies Builtin;
