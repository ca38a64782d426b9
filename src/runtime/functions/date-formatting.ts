import { fail } from '../errors.ts';
import { DateFormat } from '../format/date.ts';
import type { Namespaces } from '../namespaces.ts';
import type { DateTime } from '../values/date-time.ts';
import { resolveEQName } from '../values/names-in-scope.ts';
import type { Builtin } from './builtin.ts';

const GREGORIAN_CALENDARS = /^(AD|CE|ISO)$/;
const OTHER_CALENDARS = /^(AH|AME|AM|AP|AS|BE|CB|CL|CS|EE|FE|JE|KE|KY|ME|MS|NS|OS|RS|SE|SH|SS|TE|VE|VS)$/;

const prepareDateFormat = {
  parameters: ['picture', 'language', 'place'],
  body: (picture: string, language: string | null, place: string | null) =>
    new DateFormat(picture, language ?? '', place ?? ''),
};

function formatDate(
  namespaces: Namespaces,
  value: DateTime | null,
  format: DateFormat,
  calendar: string | null,
): string | null {
  if (value === null) return null;
  if (calendar === null) return format.format(value, 'AD');
  const name = resolveEQName(calendar, namespaces);
  if (name !== null && GREGORIAN_CALENDARS.test(name.eqName)) return format.format(value, name.eqName);
  if (name === null || (name.namespaceURI === '' && !OTHER_CALENDARS.test(name.localName))) {
    fail('FOFD1340', `"${calendar}" is not the name of a calendar`);
  }
  return `[Calendar: AD]${format.format(value, 'AD')}`;
}

export const fnFormatDateTime = {
  signature: `fn:format-dateTime($value as xs:dateTime?, $picture as xs:string,
    $language as xs:string? := (), $calendar as xs:string? := (), $place as xs:string? := ()) as xs:string?`,
  since: '3.0',
  excludedArities: [3, 4],
  needs: ['namespaces'],
  prepare: prepareDateFormat,
  body: formatDate,
} satisfies Builtin;

export const fnFormatDate = {
  signature: `fn:format-date($value as xs:date?, $picture as xs:string,
    $language as xs:string? := (), $calendar as xs:string? := (), $place as xs:string? := ()) as xs:string?`,
  since: '3.0',
  excludedArities: [3, 4],
  needs: ['namespaces'],
  prepare: prepareDateFormat,
  body: formatDate,
} satisfies Builtin;

export const fnFormatTime = {
  signature: `fn:format-time($value as xs:time?, $picture as xs:string,
    $language as xs:string? := (), $calendar as xs:string? := (), $place as xs:string? := ()) as xs:string?`,
  since: '3.0',
  excludedArities: [3, 4],
  needs: ['namespaces'],
  prepare: prepareDateFormat,
  body: formatDate,
} satisfies Builtin;
