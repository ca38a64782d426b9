import { fail } from './errors.ts';

// Node ends a process whose heap is full, so a run must stop before that. Whatever can grow without end notes each
// step here, and every so often the heap is looked at. The heap is the thread's, and so is this state.

/** Raises an error unless there is room for this many more bytes. */
export type RoomCheck = (bytes: number) => void;

type Replacer = (match: string, ...groups: string[]) => string;

/** A prime, so that the steps of a loop's body all get their turn. */
const STEPS_BETWEEN_CHECKS = 4093;

/** For the larger copy that a growing array needs, or for the first one that is made of it. */
const BYTES_PER_ITEM = 24;

/** For the pieces that the engine holds while it replaces or splits. */
const BYTES_PER_MATCH = 64;

/** In characters. The matches in a shorter text are not worth counting. */
export const LONG_TEXT = 100_000;

/** V8 ends the process when an array has to grow past 112 million. */
const LONGEST_SEQUENCE = 100_000_000;

let check: RoomCheck | null = null;
let stepsLeft = STEPS_BETWEEN_CHECKS;

export function withRoomCheck<Result>(given: RoomCheck, action: () => Result): Result {
  const outer = check;
  check = given;
  try {
    return action();
  } finally {
    check = outer;
  }
}

/** Comes before a sequence is made whole. */
export function requireRoom(items: number): void {
  if (items > LONGEST_SEQUENCE) {
    fail('XPDY0130', `A sequence is too long to hold: the limit is ${LONGEST_SEQUENCE} items, and cannot be raised`);
  }
  requireBytes(items * BYTES_PER_ITEM);
}

/** Many small requests add up to a check. */
export function requireBytes(bytes: number): void {
  stepsLeft -= Math.trunc(bytes / BYTES_PER_ITEM);
  if (stepsLeft > 0) return;
  stepsLeft = STEPS_BETWEEN_CHECKS;
  check?.(bytes);
}

/** Comes before the engine replaces or collects each match of a global regex, none of them empty, in one step. */
export function requireRoomForMatches(text: string, every: RegExp): void {
  if (text.length < LONG_TEXT) return;
  let matches = 0;
  for (every.lastIndex = 0; every.test(text); ) matches++;
  requireBytes(matches * BYTES_PER_MATCH + text.length);
}

/** Comes before a picture, a regex or another text is taken apart character by character. */
export function requireRoomForParts(text: string): void {
  requireBytes(text.length * BYTES_PER_MATCH);
}

/** `text.replace` for a global regex and a text of any length. */
export function replaceEach(text: string, every: RegExp, replacement: string | Replacer): string {
  requireRoomForMatches(text, every);
  return text.replace(every, replacement as string);
}

/** One step that may keep memory. If it adds to a sequence, `length` is the length of that. */
export function noteGrowth(length = 0): void {
  if (--stepsLeft <= 0) requireRoom(length);
}
