import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { astronomicalYear, calendarYear, daysInMonth, floorModulo } from './calendar.ts';
import { DateTime, dateTimeAt, epochMinutes, LARGEST_YEAR, localMinutes, MINUTES_IN_DAY } from './date-time.ts';
import { Decimal } from './decimal.ts';
import { Duration, isWithinLimits } from './duration.ts';
import { failDivisionByZero } from './integer.ts';
import { type Atomic, Boxed, payloadOf } from './item.ts';
import { boxDecimal, DECIMAL, decimalOf, doubleOf, isNumeric, numericRank } from './numeric.ts';
import { xs } from './types.ts';

// Functions and Operators §8.4 and §9.7. Each operator gives null for operands that it is not defined on.

const ONE_MINUTE = /* @__PURE__ */ new Decimal(60n);

/** Only the two subtypes of `xs:duration` have arithmetic. */
function durationIn(operand: Atomic): Duration | null {
  const value = payloadOf(operand);
  return value instanceof Duration && value.kind !== 'duration' ? value : null;
}

/** Only `xs:dateTime`, `xs:date` and `xs:time` have arithmetic. */
function momentIn(operand: Atomic): DateTime | null {
  const value = payloadOf(operand);
  return value instanceof DateTime && !value.kind.startsWith('g') ? value : null;
}

export function addTemporal(left: Atomic, right: Atomic): Atomic | null {
  const duration = durationIn(right);
  if (duration !== null) return addDuration(left, duration);
  const first = durationIn(left);
  return first === null ? null : addDuration(right, first);
}

export function subtractTemporal(left: Atomic, right: Atomic, run: Execution): Atomic | null {
  const duration = durationIn(right);
  if (duration !== null) {
    return addDuration(left, new Duration(duration.kind, -duration.months, duration.seconds.negated()));
  }
  const end = momentIn(left);
  const start = momentIn(right);
  if (end === null || start === null || end.kind !== start.kind) return null;
  const { implicitTimezone } = run.environment;
  const minutes = new Decimal(epochMinutes(end, implicitTimezone) - epochMinutes(start, implicitTimezone));
  return boxDuration(
    new Duration('dayTimeDuration', 0, minutes.times(ONE_MINUTE).plus(end.second).minus(start.second)),
  );
}

export function multiplyTemporal(left: Atomic, right: Atomic): Atomic | null {
  const [operand, number] = isNumeric(left) ? [right, left] : [left, right];
  const duration = durationIn(operand);
  if (duration === null || !isNumeric(number)) return null;
  const factor = factorOf(number) ?? fail('FODT0002', 'A duration cannot be multiplied by infinity');
  return withLength(duration, lengthOf(duration).times(factor));
}

export function divideTemporal(left: Atomic, right: Atomic): Atomic | null {
  const duration = durationIn(left);
  if (duration === null) return null;
  if (isNumeric(right)) {
    const divisor = factorOf(right);
    if (divisor?.sign === 0) fail('FODT0002', 'A duration cannot be divided by zero');
    return withLength(duration, divisor === null ? new Decimal(0n) : lengthOf(duration).dividedBy(divisor));
  }
  const unit = durationIn(right);
  if (unit?.kind !== duration.kind) return null;
  if (lengthOf(unit).sign === 0) failDivisionByZero();
  return boxDecimal(lengthOf(duration).dividedBy(lengthOf(unit)));
}

/** Null for an infinity. */
function factorOf(number: Atomic): Decimal | null {
  if (numericRank(number) <= DECIMAL) return decimalOf(number);
  const value = doubleOf(number);
  if (Number.isNaN(value)) fail('FOCA0005', 'A duration cannot be multiplied or divided by NaN');
  return Number.isFinite(value) ? new Decimal(value) : null;
}

/** In months or in seconds. */
function lengthOf(duration: Duration): Decimal {
  return duration.kind === 'yearMonthDuration' ? new Decimal(duration.months) : duration.seconds;
}

function withLength({ kind }: Duration, length: Decimal): Atomic {
  return boxDuration(new Duration(kind, length.rounded(0, 'half-ceiling').valueOf(), length));
}

function boxDuration(duration: Duration): Atomic {
  if (!isWithinLimits(duration)) fail('FODT0002', `The resulting xs:${duration.kind} is too long`);
  return new Boxed(xs[duration.kind], duration);
}

function addDuration(operand: Atomic, duration: Duration): Atomic | null {
  const other = durationIn(operand);
  if (other?.kind === duration.kind) return withLength(duration, lengthOf(other).plus(lengthOf(duration)));
  const moment = momentIn(operand);
  if (moment === null) return null;
  if (duration.kind === 'dayTimeDuration') return boxMoment(addSeconds(moment, duration.seconds));
  return moment.kind === 'time' ? null : boxMoment(addMonths(moment, duration.months));
}

function boxMoment(moment: DateTime): Atomic {
  if (Math.abs(moment.year) > LARGEST_YEAR)
    fail('FODT0001', `The year of the resulting xs:${moment.kind} is too large`);
  return new Boxed(xs[moment.kind], moment);
}

function addMonths(moment: DateTime, count: number): DateTime {
  const months = astronomicalYear(moment.year) * 12 + moment.month - 1 + count;
  const year = calendarYear(Math.floor(months / 12));
  const month = floorModulo(months, 12) + 1;
  return new DateTime(moment.kind, { ...moment, year, month, day: Math.min(moment.day, daysInMonth(year, month)) });
}

function addSeconds(moment: DateTime, count: Decimal): DateTime {
  const seconds = moment.second.plus(count);
  const minutes = seconds.wholeQuotient(ONE_MINUTE, 'floor');
  const second = seconds.minus(new Decimal(minutes * 60n));
  const shift = Number(moment.kind === 'time' ? minutes % BigInt(MINUTES_IN_DAY) : minutes);
  return dateTimeAt(moment.kind, localMinutes(moment) + shift, second, moment.timezone);
}

/** The same instant in another timezone. Without a timezone before or after, the clock stays as it is. */
export function adjustToTimezone(moment: DateTime, timezone: number | null): DateTime {
  const shift = timezone === null || moment.timezone === null ? 0 : timezone - moment.timezone;
  return dateTimeAt(moment.kind, localMinutes(moment) + shift, moment.second, timezone);
}
