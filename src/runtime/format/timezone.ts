import type { DateTime } from '../values/date-time.ts';
import { isNamePresentation, type Marker } from './date-picture.ts';
import { writeDigits } from './digit-pattern.ts';
import type { Place } from './place.ts';

// Functions and Operators §9.8.4.6.

/** From -12:00 to +12:00. */
const MILITARY_LETTERS = 'YXWVUTSRQPONZABCDEFGHIKLM';

export function formatTimezone(value: DateTime, marker: Marker, place: Place): string {
  const { timezone } = value;
  const { presentation } = marker;
  if (timezone === null) return presentation === 'Z' ? 'J' : '';
  let name: string | undefined;
  if (presentation === 'Z') name = MILITARY_LETTERS[timezone / 60 + 12];
  if (isNamePresentation(presentation)) name = place.timezoneName(value);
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
