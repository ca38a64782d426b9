// The proleptic Gregorian calendar. Years are numbered as in XSD 1.0: the year before 1 is -1.

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const DAYS_IN_400_YEARS = 146097;
/** From 1 March of the astronomers' year 0 to 1 January 1970. */
const DAYS_TO_EPOCH = 719468;

/** The number of a year on a scale that has a zero. */
export function astronomicalYear(year: number): number {
  return year < 0 ? year + 1 : year;
}

export function calendarYear(astronomical: number): number {
  return astronomical > 0 ? astronomical : astronomical - 1;
}

export function floorModulo(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  const counted = astronomicalYear(year);
  return counted % 4 === 0 && (counted % 100 !== 0 || counted % 400 === 0) ? 29 : 28;
}

// Years that start in March have their leap day last, and months whose lengths repeat every 153 days.

function daysBeforeMarchOf(astronomical: number): number {
  const leapDays = Math.floor(astronomical / 4) - Math.floor(astronomical / 100) + Math.floor(astronomical / 400);
  return astronomical * 365 + leapDays;
}

function daysFromMarch(months: number): number {
  return Math.floor((153 * months + 2) / 5);
}

/** Days since 1 January 1970. */
export function dayNumberOf({ year, month, day }: CalendarDate): number {
  const marchYear = astronomicalYear(year) - (month < 3 ? 1 : 0);
  return daysBeforeMarchOf(marchYear) + daysFromMarch((month + 9) % 12) + day - 1 - DAYS_TO_EPOCH;
}

export function dateOfDayNumber(dayNumber: number): CalendarDate {
  const days = dayNumber + DAYS_TO_EPOCH;
  const estimate = Math.floor((days / DAYS_IN_400_YEARS) * 400);
  const marchYear = daysBeforeMarchOf(estimate + 1) <= days ? estimate + 1 : estimate;
  const dayOfYear = days - daysBeforeMarchOf(marchYear);
  const months = Math.floor((5 * dayOfYear + 2) / 153);
  const month = ((months + 2) % 12) + 1;
  return { year: calendarYear(marchYear + (month < 3 ? 1 : 0)), month, day: dayOfYear - daysFromMarch(months) + 1 };
}

/** From 1 for Monday to 7 for Sunday. */
export function dayOfWeek(dayNumber: number): number {
  return floorModulo(dayNumber + 3, 7) + 1;
}
