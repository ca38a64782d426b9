import { BoundedCache } from '../bounded-cache.ts';
import { isEnglish } from './language.ts';

/** The names of a language, each list in the order of the calendar. The week starts on Monday. */
export interface DateNames {
  readonly months: readonly string[];
  readonly days: readonly string[];
}

export const ENGLISH_NAMES: DateNames = {
  months: [
    'January',
    'February',
    'March',
    'April',
    'May',
    'June',
    'July',
    'August',
    'September',
    'October',
    'November',
    'December',
  ],
  days: ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'],
};

/** Asking `Intl` costs far more than formatting a date, and the language is often not a constant. */
const namesByLanguage = /* @__PURE__ */ new BoundedCache<DateNames | null>(32);

/** Null for a language that the host does not know. */
export function dateNamesOf(language: string): DateNames | null {
  if (isEnglish(language)) return ENGLISH_NAMES;
  const known = namesByLanguage.get(language);
  return known === undefined ? namesByLanguage.keep(language, askForNames(language)) : known;
}

function askForNames(language: string): DateNames | null {
  if (unlessInvalid(() => Intl.DateTimeFormat.supportedLocalesOf(language)[0]) === undefined) return null;
  const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(language, { ...options, calendar: 'gregory', timeZone: 'UTC' });
  const month = formatter({ month: 'long' });
  const weekday = formatter({ weekday: 'long' });
  // 2001 began on a Monday.
  return {
    months: ENGLISH_NAMES.months.map((_, index) => month.format(Date.UTC(2001, index, 1))),
    days: ENGLISH_NAMES.days.map((_, index) => weekday.format(Date.UTC(2001, 0, index + 1))),
  };
}

/** `Intl` refuses an unknown tag or time zone with a `RangeError`. */
export function unlessInvalid<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
