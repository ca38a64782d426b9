import type { Execution } from '../../execution.ts';
import type { Builtin } from '../../functions/builtin.ts';
import { type CalendarDate, dateOfDayNumber, dayNumberOf, dayOfWeek, daysInMonth } from '../../values/calendar.ts';
import { DateTime, type DateTimeKind } from '../../values/date-time.ts';
import { type Atomic, boxDouble } from '../../values/item.ts';
import { now, readDate, WITH_DATE, WITH_DAY, WITH_MONTH, WITH_TIME, WITH_YEAR } from './date-forms.ts';

// Each takes the current date and time by default, and gives NaN or '' for a string of the wrong form.

const MONTHS = 'January February March April May June July August September October November December';
const DAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday';

function component<Value>(
  name: string,
  type: string,
  invalid: Value,
  kinds: readonly DateTimeKind[],
  read: (date: DateTime) => Value,
): Builtin {
  return {
    signature: `Q{http://exslt.org/dates-and-times}${name}($date as xs:anyAtomicType? := absent) as ${type}`,
    xsltOnly: true,
    needs: ['execution'],
    body(run: Execution, text?: Atomic | null): Value {
      const date = text === undefined ? now(run) : readDate(text, kinds);
      return date === null ? invalid : read(date);
    },
  };
}

function numberIn(name: string, kinds: readonly DateTimeKind[], read: (date: DateTime) => number): Builtin {
  return component(name, 'xs:double', Number.NaN, kinds, read);
}

function stringIn(name: string, kinds: readonly DateTimeKind[], read: (date: DateTime) => string): Builtin {
  return component(name, 'xs:string', '', kinds, read);
}

/** From 1 for Monday. */
function weekday(date: DateTime): number {
  return dayOfWeek(dayNumberOf(date));
}

function dayInYear(date: CalendarDate): number {
  return dayNumberOf(date) - dayNumberOf({ year: date.year, month: 1, day: 1 }) + 1;
}

/** An ISO week belongs to the year of its Thursday. */
function weekInYear(date: DateTime): number {
  return Math.ceil(dayInYear(dateOfDayNumber(dayNumberOf(date) - weekday(date) + 4)) / 7);
}

/** Weeks start on Monday, and the first has the first day of the month. */
function weekInMonth(date: DateTime): number {
  return Math.ceil((date.day - weekday(date)) / 7) + 1;
}

function monthName({ month }: DateTime): string {
  return MONTHS.split(' ')[month - 1];
}

function dayName(date: DateTime): string {
  return DAYS.split(' ')[weekday(date) - 1];
}

export const exslDateTime = {
  signature: 'Q{http://exslt.org/dates-and-times}date-time() as xs:string',
  xsltOnly: true,
  needs: ['execution'],
  body: (run: Execution): string => now(run).toString(),
} satisfies Builtin;

export const exslLeapYear = /* @__PURE__ */ component<Atomic>(
  'leap-year',
  'xs:anyAtomicType',
  /* @__PURE__ */ boxDouble(Number.NaN),
  WITH_YEAR,
  ({ year }) => daysInMonth(year, 2) === 29,
);
export const exslDate = /* @__PURE__ */ stringIn('date', WITH_DATE, (date) => `${new DateTime('date', date)}`);
export const exslTime = /* @__PURE__ */ stringIn('time', WITH_TIME, (date) => `${new DateTime('time', date)}`);
export const exslYear = /* @__PURE__ */ numberIn('year', WITH_YEAR, ({ year }) => year);
export const exslMonthInYear = /* @__PURE__ */ numberIn('month-in-year', WITH_MONTH, ({ month }) => month);
export const exslMonthName = /* @__PURE__ */ stringIn('month-name', WITH_MONTH, monthName);
export const exslMonthAbbreviation = /* @__PURE__ */ stringIn('month-abbreviation', WITH_MONTH, (date) =>
  monthName(date).slice(0, 3),
);
export const exslWeekInYear = /* @__PURE__ */ numberIn('week-in-year', WITH_DATE, weekInYear);
export const exslWeekInMonth = /* @__PURE__ */ numberIn('week-in-month', WITH_DATE, weekInMonth);
export const exslDayInYear = /* @__PURE__ */ numberIn('day-in-year', WITH_DATE, dayInYear);
export const exslDayInMonth = /* @__PURE__ */ numberIn('day-in-month', WITH_DAY, ({ day }) => day);
export const exslDayOfWeekInMonth = /* @__PURE__ */ numberIn('day-of-week-in-month', WITH_DATE, ({ day }) =>
  Math.ceil(day / 7),
);
export const exslDayInWeek = /* @__PURE__ */ numberIn('day-in-week', WITH_DATE, (date) => (weekday(date) % 7) + 1);
export const exslDayName = /* @__PURE__ */ stringIn('day-name', WITH_DATE, dayName);
export const exslDayAbbreviation = /* @__PURE__ */ stringIn('day-abbreviation', WITH_DATE, (date) =>
  dayName(date).slice(0, 3),
);
export const exslHourInDay = /* @__PURE__ */ numberIn('hour-in-day', WITH_TIME, ({ hour }) => hour);
export const exslMinuteInHour = /* @__PURE__ */ numberIn('minute-in-hour', WITH_TIME, ({ minute }) => minute);
export const exslSecondInMinute = /* @__PURE__ */ numberIn('second-in-minute', WITH_TIME, ({ second }) =>
  second.valueOf(),
);
