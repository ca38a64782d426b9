import type { Execution } from '../../execution.ts';
import type { Builtin } from '../../functions/builtin.ts';
import { DateTime, type DateTimeKind, epochMinutes } from '../../values/date-time.ts';
import { Decimal } from '../../values/decimal.ts';
import { Duration } from '../../values/duration.ts';
import { type Atomic, Boxed, payloadOf } from '../../values/item.ts';
import { numberOf } from '../../values/numeric.ts';
import { addTemporal } from '../../values/temporal-arithmetic.ts';
import { xs } from '../../values/types.ts';
import { now, readDate, readDuration, WITH_YEAR } from './date-forms.ts';

type Argument = Atomic | null;

/** The instant at which a date starts, or the part of it that a less precise kind keeps. */
function startOf(date: DateTime, kind: DateTimeKind = date.kind): DateTime {
  const fields = new DateTime(kind, date);
  const month = kind === 'gYear' ? 1 : fields.month;
  return new DateTime('dateTime', { ...fields, month, day: kind.startsWith('g') ? 1 : fields.day });
}

function secondsSinceEpoch(instant: DateTime): Decimal {
  return new Decimal(epochMinutes(instant, 0) * 60).plus(instant.second);
}

/** '' where the months and the seconds have opposite signs, which no duration can. */
function durationText(months: number, seconds: Decimal): string {
  if (months * seconds.sign < 0) return '';
  return months === 0 && seconds.sign === 0 ? 'P0D' : new Duration('duration', months, seconds).toString();
}

function sumOf(values: readonly Argument[]): string {
  const durations = values.map(readDuration).filter((duration) => duration !== null);
  if (durations.length === 0 || durations.length < values.length) return '';
  const months = durations.reduce((sum, duration) => sum + duration.months, 0);
  return durationText(
    months,
    durations.map(({ seconds }) => seconds).reduce((left, right) => left.plus(right)),
  );
}

function shifted(instant: DateTime, duration: Duration): DateTime {
  const sum = addTemporal(new Boxed(xs.dateTime, instant), new Boxed(xs[duration.kind], duration));
  return payloadOf(sum as Atomic) as DateTime;
}

/** The result has the form of the date, or a more precise one if it needs that. */
export const exslAdd = {
  signature:
    'Q{http://exslt.org/dates-and-times}add($date as xs:anyAtomicType?, $duration as xs:anyAtomicType?) as xs:string',
  xsltOnly: true,
  body(start: Argument, length: Argument): string {
    const date = readDate(start, WITH_YEAR);
    const duration = readDuration(length);
    if (date === null || duration === null) return '';
    const inMonths = shifted(startOf(date), new Duration('yearMonthDuration', duration.months));
    const end = shifted(inMonths, new Duration('dayTimeDuration', 0, duration.seconds));
    const forms = WITH_YEAR.slice(0, WITH_YEAR.indexOf(date.kind) + 1);
    const kind = forms.findLast((form) => startOf(end, form).compare(end) === 0) ?? 'dateTime';
    return new DateTime(kind, end).toString();
  },
} satisfies Builtin;

export const exslAddDuration = {
  signature:
    'Q{http://exslt.org/dates-and-times}add-duration($left as xs:anyAtomicType?, $right as xs:anyAtomicType?) as xs:string',
  xsltOnly: true,
  body: (left: Argument, right: Argument): string => sumOf([left, right]),
} satisfies Builtin;

export const exslSum = {
  signature: 'Q{http://exslt.org/dates-and-times}sum($durations as xs:anyAtomicType*) as xs:string',
  xsltOnly: true,
  body: sumOf,
} satisfies Builtin;

/** Both dates are cut to the less precise of their forms. */
export const exslDateDifference = {
  signature:
    'Q{http://exslt.org/dates-and-times}difference($start as xs:anyAtomicType?, $end as xs:anyAtomicType?) as xs:string',
  xsltOnly: true,
  body(startText: Argument, endText: Argument): string {
    const first = readDate(startText, WITH_YEAR);
    const last = readDate(endText, WITH_YEAR);
    if (first === null || last === null) return '';
    const kind = WITH_YEAR[Math.max(WITH_YEAR.indexOf(first.kind), WITH_YEAR.indexOf(last.kind))];
    const [start, end] = [startOf(first, kind), startOf(last, kind)];
    if (kind.startsWith('g'))
      return durationText((end.year - start.year) * 12 + end.month - start.month, new Decimal(0));
    return durationText(0, secondsSinceEpoch(end).minus(secondsSinceEpoch(start)));
  },
} satisfies Builtin;

export const exslSeconds = {
  signature: 'Q{http://exslt.org/dates-and-times}seconds($value as xs:anyAtomicType? := absent) as xs:double',
  xsltOnly: true,
  needs: ['execution'],
  body(run: Execution, text?: Argument): number {
    const date = text === undefined ? now(run) : readDate(text, WITH_YEAR);
    if (date !== null) return secondsSinceEpoch(startOf(date)).valueOf();
    const duration = readDuration(text ?? null);
    return duration?.months === 0 ? duration.seconds.valueOf() : Number.NaN;
  },
} satisfies Builtin;

export const exslDuration = {
  signature: 'Q{http://exslt.org/dates-and-times}duration($seconds as xs:anyAtomicType? := absent) as xs:string',
  xsltOnly: true,
  needs: ['execution'],
  body(run: Execution, value?: Argument): string {
    const seconds = value === undefined ? secondsSinceEpoch(now(run)).valueOf() : numberOf(value);
    return Number.isFinite(seconds) ? durationText(0, new Decimal(seconds)) : '';
  },
} satisfies Builtin;
