import { DECIMAL_ZERO, Decimal } from './decimal.ts';
import { MALFORMED, Refusal } from './refusal.ts';

export type DurationKind = 'duration' | 'yearMonthDuration' | 'dayTimeDuration';

/** A duration in its largest units. Every part has the sign of the whole. */
export interface DurationParts {
  readonly years: number;
  readonly months: number;
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: Decimal;
}

const ONE_MINUTE = /* @__PURE__ */ new Decimal(60n);
const LARGEST_SECONDS = /* @__PURE__ */ new Decimal(9223372036854775807n);

/** A value of one of the three duration types: a number of months and a number of seconds, of the same sign. */
export class Duration {
  readonly kind: DurationKind;
  readonly months: number;
  readonly seconds: Decimal;

  /** The part that the kind lacks is ignored. */
  constructor(kind: DurationKind, months: number, seconds: Decimal = DECIMAL_ZERO) {
    this.kind = kind;
    this.months = kind === 'dayTimeDuration' ? 0 : months + 0;
    this.seconds = kind === 'yearMonthDuration' ? DECIMAL_ZERO : seconds;
  }

  /** Whether both the months and the seconds agree, whatever the kinds. */
  equals(other: Duration): boolean {
    return this.months === other.months && this.seconds.equals(other.seconds);
  }

  /** Splits it up: 36 hours are 1 day and 12 hours. */
  parts(): DurationParts {
    const minutes = this.seconds.wholeQuotient(ONE_MINUTE);
    return {
      years: Math.trunc(this.months / 12) + 0,
      months: (this.months % 12) + 0,
      days: Number(minutes / 1440n),
      hours: Number((minutes / 60n) % 24n),
      minutes: Number(minutes % 60n),
      seconds: this.seconds.remainder(ONE_MINUTE),
    };
  }

  /** The canonical form, such as `P1Y2M3DT4H`. */
  toString(): string {
    const { years, months, days, hours, minutes, seconds } = this.parts();
    const part = (count: number, unit: string): string => (count === 0 ? '' : Math.abs(count) + unit);
    const date = part(years, 'Y') + part(months, 'M') + part(days, 'D');
    const time = part(hours, 'H') + part(minutes, 'M') + (seconds.sign === 0 ? '' : `${seconds.abs().toString()}S`);
    if (date === '' && time === '') return this.kind === 'yearMonthDuration' ? 'P0M' : 'PT0S';
    const sign = this.months < 0 || this.seconds.sign < 0 ? '-' : '';
    return `${sign}P${date}${time === '' ? '' : 'T'}${time}`;
  }

  /** The canonical form, so that `JSON.stringify` loses nothing. */
  toJSON(): string {
    return this.toString();
  }
}

export function isWithinLimits({ months, seconds }: Duration): boolean {
  return Number.isSafeInteger(months) && seconds.abs().compare(LARGEST_SECONDS) <= 0;
}

/** The `xs:dayTimeDuration` that stands for a timezone. */
export function durationOfMinutes(minutes: number): Duration {
  return new Duration('dayTimeDuration', 0, new Decimal(minutes * 60));
}

const FORM = /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function parseDuration(text: string, kind: DurationKind): Duration | Refusal {
  const match: (string | undefined)[] | null = FORM.exec(text);
  if (match === null) return MALFORMED;
  const [, minus, years, months, days, time, hours, minutes, seconds] = match;
  if (kind === 'yearMonthDuration' && (days ?? time) !== undefined) return MALFORMED;
  if (kind === 'dayTimeDuration' && (years ?? months) !== undefined) return MALFORMED;
  const allMonths = Number(years ?? 0) * 12 + Number(months ?? 0);
  const allMinutes = (BigInt(days ?? 0) * 24n + BigInt(hours ?? 0)) * 60n + BigInt(minutes ?? 0);
  const allSeconds = new Decimal(allMinutes * 60n).plus(new Decimal(seconds ?? 0n));
  const value = minus
    ? new Duration(kind, -allMonths, allSeconds.negated())
    : new Duration(kind, allMonths, allSeconds);
  return isWithinLimits(value) ? value : new Refusal('FODT0002', 'the duration is too long');
}
