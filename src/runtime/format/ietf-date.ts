import { fail } from '../errors.ts';
import type { DateTime } from '../values/date-time.ts';
import { checkedDateTime } from '../values/date-time-parser.ts';
import { Decimal } from '../values/decimal.ts';
import { quote } from '../values/lexical.ts';
import { Refusal } from '../values/refusal.ts';
import { collapseWhitespace } from '../values/whitespace.ts';

// Functions and Operators §9.9.1, on text in lower case whose whitespace is collapsed.

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** Hours east of UTC. */
const ZONES: Readonly<Record<string, number>> = {
  ut: 0,
  utc: 0,
  gmt: 0,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

type Parts = Partial<Record<string, string>>;

function defineForms(): readonly RegExp[] {
  const dayName = '(?:(?:mon|tue|wed|thu|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)day),? )?';
  const separator = '(?: | ?- ?)';
  const day = '(?<day>\\d\\d?)';
  const month = `(?<month>${MONTHS.join('|')})`;
  const year = '(?<year>\\d\\d|\\d{4})';
  const zoneNames = Object.keys(ZONES).join('|');
  const offset = `(?<sign>[+-])(?<hours>\\d\\d??):?(?<minutes>\\d\\d)?(?: ?\\( ?(?:${zoneNames}) ?\\))?`;
  const clock = '(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:\\.\\d+)?))?';
  const time = `${clock}(?: ?(?:(?<zone>${zoneNames})|${offset}))?`;
  return [
    new RegExp(`^${dayName}${day}${separator}${month}${separator}${year} ${time}$`),
    new RegExp(`^${dayName}${month}${separator}${day} ${time} ${year}$`),
  ];
}

const FORMS = /* @__PURE__ */ defineForms();

export function parseIetfDate(text: string): DateTime {
  const reject = (reason: string): never => fail('FORG0010', `${quote(text)} is not an IETF date: ${reason}`);
  const normalized = collapseWhitespace(text).toLowerCase();
  const parts: Parts =
    FORMS.map((form) => form.exec(normalized)?.groups).find((groups) => groups !== undefined) ??
    reject('it should read like "Wed, 06 Jun 1994 07:29:35 GMT"');
  if (Number(parts.minutes) > 59) reject('the minutes of its timezone exceed 59');
  const value = checkedDateTime('dateTime', {
    year: Number(parts.year) + (parts.year?.length === 2 ? 1900 : 0),
    month: MONTHS.indexOf(parts.month as string) + 1,
    day: Number(parts.day),
    hour: Number(parts.hour),
    minute: Number(parts.minute),
    second: new Decimal(parts.second ?? 0),
    timezone: timezoneOf(parts),
  });
  return value instanceof Refusal ? reject(value.reason) : value;
}

function timezoneOf({ zone = 'utc', sign, hours, minutes = '0' }: Parts): number {
  if (sign === undefined) return ZONES[zone] * 60;
  const size = Number(hours) * 60 + Number(minutes);
  return sign === '-' ? 0 - size : size;
}
