import type { DateTime } from '../values/date-time.ts';
import { unlessInvalid } from './date-names.ts';
import { isNamePresentation, type Marker } from './date-picture.ts';
import { writeDigits } from './digit-pattern.ts';

// Functions and Operators §9.8.4.6.

/** From -12:00 to +12:00. */
const MILITARY_LETTERS = 'YXWVUTSRQPONZABCDEFGHIKLM';

/** The names of offsets where no place says more, by minutes east of UTC. */
const CONVENTIONAL_NAMES: Readonly<Record<string, string>> = {
  '-600': 'HST',
  '-540': 'AKST',
  '-480': 'PST',
  '-420': 'MST',
  '-360': 'CST',
  '-300': 'EST',
  '-240': 'AST',
  '0': 'GMT',
  '60': 'CET',
  '120': 'EET',
  '330': 'IST',
  '540': 'JST',
};

/** Each knows the abbreviations of its own part of the world. */
const NAMING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA'];

/** An IANA time zone, as the host knows it. */
export class Place {
  private readonly timeZone: string;
  private readonly offsets: Intl.DateTimeFormat;
  private namers: readonly Intl.DateTimeFormat[] | null = null;

  private constructor(timeZone: string) {
    this.timeZone = timeZone;
    this.offsets = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  }

  /** Null for a country code, and for a name that is unknown. */
  static named(name: string): Place | null {
    return name.includes('/') ? (unlessInvalid(() => new Place(name)) ?? null) : null;
  }

  /** Minutes east of UTC at an instant. */
  offsetAt(instant: DateTime): number {
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(zonePart(this.offsets, instant)) ?? [];
    const size = Number(hours) * 60 + Number(minutes);
    return sign === '-' ? -size : size;
  }

  abbreviationAt(instant: DateTime): string | undefined {
    const { timeZone } = this;
    this.namers ??= NAMING_LOCALES.map(
      (locale) => new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: 'short' }),
    );
    return this.namers.map((namer) => zonePart(namer, instant)).find((name) => !/\d/.test(name));
  }
}

function zonePart(formatter: Intl.DateTimeFormat, instant: DateTime): string {
  const parts = unlessInvalid(() => formatter.formatToParts(instant.toDate()));
  return parts?.find((part) => part.type === 'timeZoneName')?.value ?? 'GMT+0';
}

export function formatTimezone(value: DateTime, marker: Marker, place: Place | null): string {
  const { timezone } = value;
  const { presentation } = marker;
  if (timezone === null) return presentation === 'Z' ? 'J' : '';
  let name: string | undefined;
  if (presentation === 'Z') name = MILITARY_LETTERS[timezone / 60 + 12];
  if (isNamePresentation(presentation))
    name = place === null ? CONVENTIONAL_NAMES[timezone] : place.abbreviationAt(value);
  if (name !== undefined) return presentation === 'n' ? name.toLowerCase() : name;
  if (timezone === 0 && marker.modifier === 't') return 'Z';
  return (
    (marker.component === 'z' ? 'GMT' : '') + (timezone < 0 ? '-' : '+') + formatOffset(Math.abs(timezone), marker)
  );
}

function formatOffset(offset: number, { presentation, format }: Marker): string {
  const { zero, mandatoryDigits, allDigits, grouping } = format.digits;
  const write = (count: number, size: number): string => writeDigits(`${count}`.padStart(size, '0'), zero);
  const hours = Math.floor(offset / 60);
  const minutes = write(offset % 60, 2);
  if (presentation === 'Z' || isNamePresentation(presentation)) return `${write(hours, 2)}:${minutes}`;
  const [separator] = grouping.separators;
  if (separator !== undefined) return write(hours, mandatoryDigits - separator[0]) + separator[1] + minutes;
  if (allDigits > 2) return write(hours, mandatoryDigits - 2) + minutes;
  return write(hours, mandatoryDigits) + (offset % 60 === 0 ? '' : `:${minutes}`);
}
