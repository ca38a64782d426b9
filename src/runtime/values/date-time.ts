import { type CalendarDate, dateOfDayNumber, dayNumberOf, floorModulo } from './calendar.ts';
import { DECIMAL_ZERO, Decimal } from './decimal.ts';

export type DateTimeKind = 'dateTime' | 'date' | 'time' | 'gYearMonth' | 'gYear' | 'gMonthDay' | 'gDay' | 'gMonth';

export interface DateTimeFields extends CalendarDate {
  readonly hour: number;
  readonly minute: number;
  readonly second: Decimal;
  /** Minutes east of UTC, or null without a timezone. */
  readonly timezone: number | null;
}

export const LARGEST_YEAR = 999_999_999;
export const MINUTES_IN_DAY = 1440;

/**
 * A value of one of the eight date and time types. The fields that its kind lacks are those of
 * 1972-01-01T00:00:00, a leap year and a long month, so that all kinds compare by their starting instant.
 */
export class DateTime implements DateTimeFields {
  readonly kind: DateTimeKind;
  /** There is no year 0: the year before 1 is -1. */
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: Decimal;
  readonly timezone: number | null;

  /** The fields must be valid. Those that the kind lacks are ignored. */
  constructor(kind: DateTimeKind, fields: Partial<DateTimeFields>) {
    const hasDate = kind === 'dateTime' || kind === 'date';
    const hasTime = kind === 'dateTime' || kind === 'time';
    const { year = 1972, month = 1, day = 1, hour = 0, minute = 0, second = DECIMAL_ZERO, timezone = null } = fields;
    this.kind = kind;
    this.year = hasDate || kind.includes('Year') ? year : 1972;
    this.month = hasDate || kind.includes('Month') ? month : 1;
    this.day = hasDate || kind.includes('Day') ? day : 1;
    this.hour = hasTime ? hour : 0;
    this.minute = hasTime ? minute : 0;
    this.second = hasTime ? second : DECIMAL_ZERO;
    this.timezone = timezone;
  }

  /** The `xs:dateTime` of an instant, or of a count of milliseconds since 1970, as seen in a timezone. */
  static fromDate(instant: Date | number, timezone = 0): DateTime {
    const milliseconds = Math.floor(Number(instant));
    if (!Number.isFinite(milliseconds)) throw new TypeError('An invalid Date is not an xs:dateTime');
    const second = new Decimal(BigInt(floorModulo(milliseconds, 60_000)), 3);
    return dateTimeAt('dateTime', Math.floor(milliseconds / 60_000) + timezone, second, timezone);
  }

  /** Orders starting instants. A value without a timezone is taken to be in `implicitTimezone`. */
  compare(other: DateTime, implicitTimezone = 0): number {
    const minutes = epochMinutes(this, implicitTimezone) - epochMinutes(other, implicitTimezone);
    return minutes === 0 ? this.second.compare(other.second) : minutes;
  }

  /** The starting instant, to the millisecond. A value without a timezone is taken to be in `implicitTimezone`. */
  toDate(implicitTimezone = 0): Date {
    return new Date(epochMinutes(this, implicitTimezone) * 60_000 + Number(this.second.shifted(3).toBigInt()));
  }

  /** The canonical form, such as `2024-02-29T12:00:00+01:00`. */
  toString(): string {
    return this.localText() + timezoneToString(this.timezone);
  }

  /** The canonical form, so that `JSON.stringify` loses nothing. */
  toJSON(): string {
    return this.toString();
  }

  private localText(): string {
    const year = (this.year < 0 ? '-' : '') + String(Math.abs(this.year)).padStart(4, '0');
    const month = twoDigits(this.month);
    const day = twoDigits(this.day);
    switch (this.kind) {
      case 'dateTime':
        return `${year}-${month}-${day}T${this.timeText()}`;
      case 'date':
        return `${year}-${month}-${day}`;
      case 'time':
        return this.timeText();
      case 'gYearMonth':
        return `${year}-${month}`;
      case 'gYear':
        return year;
      case 'gMonthDay':
        return `--${month}-${day}`;
      case 'gDay':
        return `---${day}`;
      case 'gMonth':
        return `--${month}`;
    }
  }

  private timeText(): string {
    const padding = this.second.toBigInt() < 10n ? '0' : '';
    return `${twoDigits(this.hour)}:${twoDigits(this.minute)}:${padding}${this.second.toString()}`;
  }
}

/** The value whose own clock shows a count of minutes since 1970. */
export function dateTimeAt(kind: DateTimeKind, minutes: number, second: Decimal, timezone: number | null): DateTime {
  const { year, month, day } = dateOfDayNumber(Math.floor(minutes / MINUTES_IN_DAY));
  const ofDay = floorModulo(minutes, MINUTES_IN_DAY);
  return new DateTime(kind, { year, month, day, hour: Math.floor(ofDay / 60), minute: ofDay % 60, second, timezone });
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

function timezoneToString(timezone: number | null): string {
  if (timezone === null) return '';
  if (timezone === 0) return 'Z';
  const minutes = Math.abs(timezone);
  return `${timezone < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

/** Whole minutes since 1970 on the value's own clock. */
export function localMinutes(moment: DateTimeFields): number {
  return dayNumberOf(moment) * MINUTES_IN_DAY + moment.hour * 60 + moment.minute;
}

/** Whole minutes since 1970 in UTC. */
export function epochMinutes(moment: DateTimeFields, implicitTimezone: number): number {
  return localMinutes(moment) - (moment.timezone ?? implicitTimezone);
}
