import type { DateTime } from '../values/date-time.ts';
import { adjustToTimezone } from '../values/temporal-arithmetic.ts';
import { unlessInvalid } from './date-names.ts';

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

/** The `$place` of the date formatting functions: an IANA time zone, a country code, or neither. */
export class Place {
  private readonly zone: Zone | undefined;
  private readonly zonesOfCountry: readonly Zone[];

  constructor(name: string) {
    this.zone = name.includes('/') ? new Zone(name) : undefined;
    this.zonesOfCountry = /^[a-z]{2}$/i.test(name) ? zoneNamesOf(name).map((zone) => new Zone(zone)) : [];
  }

  /** The value as the clocks of a time zone show it. */
  localTime(value: DateTime): DateTime {
    return this.zone === undefined || value.timezone === null
      ? value
      : adjustToTimezone(value, this.zone.offsetAt(value));
  }

  /** What the timezone of a local time is called here. */
  timezoneName(value: DateTime): string | undefined {
    if (this.zone !== undefined) return this.zone.abbreviationAt(value);
    const conventional = CONVENTIONAL_NAMES[`${value.timezone}`];
    const names = this.zonesOfCountry
      .filter((zone) => zone.offsetAt(value) === value.timezone)
      .flatMap((zone) => zone.abbreviationAt(value) ?? []);
    return names.includes(conventional) ? conventional : (names[0] ?? conventional);
  }
}

/** Engines offer the list under one name or the other. */
function zoneNamesOf(country: string): readonly string[] {
  const locale: Intl.Locale & { timeZones?: string[]; getTimeZones?(): string[] } = new Intl.Locale(`und-${country}`);
  return locale.getTimeZones?.() ?? locale.timeZones ?? [];
}

/** An IANA time zone. Its formatters are slow to make, so each waits until it is needed. */
class Zone {
  private readonly timeZone: string;
  private readonly formatters = new Map<string, Intl.DateTimeFormat>();

  constructor(timeZone: string) {
    this.timeZone = timeZone;
  }

  /** Minutes east of UTC. Where the host cannot tell, the instant's own offset. */
  offsetAt(instant: DateTime): number | null {
    const name = this.nameAt(instant, 'en-US', 'longOffset');
    if (name === undefined) return instant.timezone;
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(name) ?? [];
    const size = Number(hours) * 60 + Number(minutes);
    return sign === '-' ? -size : size;
  }

  abbreviationAt(instant: DateTime): string | undefined {
    for (const locale of NAMING_LOCALES) {
      const name = this.nameAt(instant, locale, 'short');
      if (name !== undefined && !/\d/.test(name)) return name;
    }
    return undefined;
  }

  /** Undefined for a zone that the host does not know, and for an instant beyond the range of `Date`. */
  private nameAt(instant: DateTime, locale: string, timeZoneName: 'short' | 'longOffset'): string | undefined {
    return unlessInvalid(() => {
      const key = locale + timeZoneName;
      const formatter =
        this.formatters.get(key) ?? new Intl.DateTimeFormat(locale, { timeZone: this.timeZone, timeZoneName });
      this.formatters.set(key, formatter);
      return formatter.formatToParts(instant.toDate()).find((part) => part.type === 'timeZoneName')?.value;
    });
  }
}
