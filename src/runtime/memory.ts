import { fail } from './errors.ts';

// Node ends a process whose heap is full, so a run must stop before that. Whatever can grow without end notes each
// step here, and every so often the heap is looked at. The heap is the thread's, and so is this state.

/** Raises an error unless there is room for this many more bytes. */
export type RoomCheck = (bytes: number) => void;

/** A prime, so that the steps of a loop's body all get their turn. */
const STEPS_BETWEEN_CHECKS = 4093;

/** For the larger copy that a growing array needs, or for the first one that is made of it. */
const BYTES_PER_ITEM = 24;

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
  if (items < stepsLeft) {
    stepsLeft -= items;
  } else {
    stepsLeft = STEPS_BETWEEN_CHECKS;
    check?.(items * BYTES_PER_ITEM);
  }
}

/** One step that may keep memory. If it adds to a sequence, `length` is the length of that. */
export function noteGrowth(length = 0): void {
  if (--stepsLeft <= 0) requireRoom(length);
}
