import { daysInMonth } from './calendar.ts';
import {
  DateTime,
  type DateTimeFields,
  type DateTimeKind,
  dateTimeAt,
  LARGEST_YEAR,
  localMinutes,
} from './date-time.ts';
import { DECIMAL_ZERO, Decimal } from './decimal.ts';
import { MALFORMED, Refusal } from './refusal.ts';

function defineForms(): Record<DateTimeKind, RegExp> {
  const year = '(?<year>-?(?:[1-9]\\d{4,}|\\d{4}))';
  const month = '(?<month>\\d\\d)';
  const day = '(?<day>\\d\\d)';
  const time = '(?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>\\d\\d(?:\\.\\d+)?)';
  const form = (local: string): RegExp => new RegExp(`^${local}(?<timezone>Z|[+-]\\d\\d:[0-5]\\d)?$`);
  return {
    dateTime: form(`${year}-${month}-${day}T${time}`),
    date: form(`${year}-${month}-${day}`),
    time: form(time),
    gYearMonth: form(`${year}-${month}`),
    gYear: form(year),
    gMonthDay: form(`--${month}-${day}`),
    gDay: form(`---${day}`),
    gMonth: form(`--${month}`),
  };
}

const FORMS = /* @__PURE__ */ defineForms();

export function parseDateTime(text: string, kind: DateTimeKind): DateTime | Refusal {
  const parts = FORMS[kind].exec(text)?.groups as Partial<Record<keyof DateTimeFields, string>> | undefined;
  if (parts === undefined) return MALFORMED;
  return checkedDateTime(kind, {
    year: Number(parts.year ?? 1972),
    month: Number(parts.month ?? 1),
    day: Number(parts.day ?? 1),
    hour: Number(parts.hour ?? 0),
    minute: Number(parts.minute ?? 0),
    second: parts.second === undefined ? DECIMAL_ZERO : new Decimal(parts.second),
    timezone: parts.timezone === undefined ? null : parseTimezone(parts.timezone),
  });
}

function parseTimezone(text: string): number {
  const minutes = Number(text.slice(1, 3)) * 60 + Number(text.slice(4));
  return text.startsWith('-') ? 0 - minutes : minutes;
}

/** The value of fields that may be out of range. 24:00:00 is the start of the next day. */
export function checkedDateTime(kind: DateTimeKind, fields: DateTimeFields): DateTime | Refusal {
  const fault = faultOf(fields);
  if (fault !== null) return new Refusal('FORG0001', fault);
  if (Math.abs(fields.year) > LARGEST_YEAR) return new Refusal('FODT0001', 'a year has at most nine digits');
  const value = new DateTime(kind, fields);
  return fields.hour === 24 ? dateTimeAt(kind, localMinutes(value), DECIMAL_ZERO, value.timezone) : value;
}

function faultOf({ year, month, day, hour, minute, second, timezone }: DateTimeFields): string | null {
  if (year === 0) return 'there is no year 0';
  if (month < 1 || month > 12) return `there is no month ${month}`;
  if (day < 1 || day > daysInMonth(year, month)) return `that month has no day ${day}`;
  const isEndOfDay = hour === 24 && minute === 0 && second.sign === 0;
  if ((hour > 23 && !isEndOfDay) || minute > 59 || second.toBigInt() > 59n) return 'there is no such time of day';
  return timezone !== null && Math.abs(timezone) > 14 * 60 ? 'a timezone is at most 14 hours from UTC' : null;
}
