import { fail } from '../errors.ts';
import { dateOfDayNumber, dayNumberOf, dayOfWeek } from '../values/calendar.ts';
import type { DateTime } from '../values/date-time.ts';
import { type DateNames, dateNamesOf, ENGLISH_NAMES } from './date-names.ts';
import { type Component, type DatePicture, isNamePresentation, type Marker, parseDatePicture } from './date-picture.ts';
import { hasDigit, writeFraction } from './digit-pattern.ts';
import { numberLanguageOf } from './language.ts';
import { formatInteger } from './numbering.ts';
import { Place } from './place.ts';
import { formatTimezone } from './timezone.ts';

/** A picture in a language and for a place, ready to format dates and times (Functions and Operators §9.8.4). */
export class DateFormat {
  private readonly picture: DatePicture;
  private readonly language: string;
  private readonly names: DateNames;
  private readonly place: Place;
  /** Says so where English stands in for the language that was asked for. */
  private readonly languageNotice: string;

  constructor(picture: string, language: string, place: string) {
    const names = dateNamesOf(language);
    this.picture = parseDatePicture(picture);
    this.place = new Place(place);
    const fallsBack = names === null || (numberLanguageOf(language) === null && this.picture.some(spellsNumbers));
    this.language = fallsBack ? 'en' : language;
    this.names = fallsBack ? ENGLISH_NAMES : names;
    this.languageNotice = fallsBack ? '[Language: en]' : '';
  }

  /** `calendar` is the designator of one of the calendars that are Gregorian: AD, CE or ISO. */
  format(given: DateTime, calendar: string): string {
    const value = this.place.localTime(given);
    let text = this.languageNotice;
    for (const part of this.picture) text += typeof part === 'string' ? part : this.formatMarker(value, part, calendar);
    return text;
  }

  private formatMarker(value: DateTime, marker: Marker, calendar: string): string {
    const { component, presentation, width } = marker;
    if (lacks(value, component)) fail('FOFD1350', `An xs:${value.kind} has no component [${component}]`);
    if (component === 'Z' || component === 'z') {
      const text = formatTimezone(value, marker, this.place);
      return text === '' ? '' : text.padEnd(width?.minimum ?? 0);
    }
    if (component === 'f') return formatFraction(value, marker);
    if (isNamePresentation(presentation)) return formatName(this.nameOf(value, component, calendar), marker);
    const count = component === 'Y' ? shownYear(value.year, marker) : countOf(value, component);
    return formatCount(count, marker, this.language);
  }

  private nameOf(value: DateTime, component: Component, calendar: string): string {
    switch (component) {
      case 'M':
        return this.names.months[value.month - 1];
      case 'F':
        return this.names.days[countOf(value, 'F') - 1];
      case 'P':
        return value.hour < 12 ? 'am' : 'pm';
      case 'E':
        if (calendar === 'ISO') return value.year < 0 ? '-' : '';
        if (calendar === 'CE') return value.year < 0 ? 'BCE' : 'CE';
        return value.year < 0 ? 'BC' : 'AD';
      default:
        return calendar;
    }
  }
}

function spellsNumbers(part: string | Marker): boolean {
  return typeof part !== 'string' && (part.modifier === 'o' || /^[wW]/.test(part.presentation));
}

function lacks({ kind }: DateTime, component: Component): boolean {
  return (kind === 'date' && 'HhPmsf'.includes(component)) || (kind === 'time' && 'YMDdFWwE'.includes(component));
}

function countOf(value: DateTime, component: Component): number {
  switch (component) {
    case 'M':
      return value.month;
    case 'D':
      return value.day;
    case 'd':
      return dayOfYear(dayNumberOf(value));
    case 'F':
      return dayOfWeek(dayNumberOf(value));
    case 'W':
      return Math.ceil(dayOfYear(thursdayOfWeek(value)) / 7);
    case 'w':
      return weekOfMonth(value);
    case 'H':
      return value.hour;
    case 'h':
      return value.hour % 12 || 12;
    case 'm':
      return value.minute;
    default:
      return Number(value.second.toBigInt());
  }
}

function dayOfYear(dayNumber: number): number {
  return dayNumber - dayNumberOf({ year: dateOfDayNumber(dayNumber).year, month: 1, day: 1 }) + 1;
}

/** The first days of a month can be in the last week of the one before, but its last days stay in a week of its own. */
function weekOfMonth(value: DateTime): number {
  const thursday = thursdayOfWeek(value);
  const day = value.day + thursday - dayNumberOf(value);
  return Math.ceil((day > 0 ? day : dateOfDayNumber(thursday).day) / 7);
}

/** ISO 8601 counts a week to the year of its Thursday. */
function thursdayOfWeek(value: DateTime): number {
  const dayNumber = dayNumberOf(value);
  return dayNumber - dayOfWeek(dayNumber) + 4;
}

/** §9.8.4.4: a year loses its leading digits where the marker has no room for them. */
function shownYear(year: number, { format, width }: Marker): number {
  const maximum = width?.maximum ?? Infinity;
  const { allDigits } = format.digits;
  const digits = maximum === Infinity && allDigits > 1 ? Math.max(allDigits, width?.minimum ?? 0) : maximum;
  return Math.abs(year) % 10 ** digits;
}

function formatCount(count: number, { format, presentation, modifier, width }: Marker, language: string): string {
  const options = { language, ordinal: modifier === 'o' ? '' : null };
  if (width === null) return formatInteger(count, format, options);
  if (!hasDigit(presentation)) return formatInteger(count, format, options).padEnd(width.minimum);
  const mandatoryDigits = Math.max(format.digits.mandatoryDigits, width.minimum);
  return formatInteger(count, { ...format, digits: { ...format.digits, mandatoryDigits } }, options);
}

function formatName(name: string, { component, presentation, width }: Marker): string {
  let characters = [...name.toLowerCase()];
  if (width !== null && characters.length > width.maximum) {
    // Three letters are the conventional abbreviation, if they fit.
    characters = characters.slice(0, Math.min(width.maximum, Math.max(3, width.minimum)));
  }
  const capitals = presentation === 'N' ? characters.length : presentation.length - 1;
  const text = characters.slice(0, capitals).join('').toUpperCase() + characters.slice(capitals).join('');
  return component === 'P' ? text : text.padEnd(width?.minimum ?? 0);
}

/** §9.8.4.5: the fraction is cut short, never rounded. */
function formatFraction({ second }: DateTime, { format, width }: Marker): string {
  const { zero, mandatoryDigits, allDigits, grouping } = format.digits;
  const least = Math.max(mandatoryDigits, width?.minimum ?? 0);
  const most = Math.max(allDigits, width?.maximum ?? (allDigits === 1 ? Infinity : 0));
  const [, fraction = ''] = second.toString().split('.');
  return writeFraction(fraction.slice(0, most).replace(/0+$/, '').padEnd(least, '0'), zero, grouping);
}
