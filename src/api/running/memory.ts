import { type Heap, host } from '../../host/index.ts';
import { fail } from '../../runtime/errors.ts';
import { failLimit } from '../../runtime/limits.ts';
import { type RoomCheck, withRoomCheck } from '../../runtime/memory.ts';

/** V8 gives up on a heap that stays fuller than this share after its collections. */
const USABLE_SHARE = 0.8;

/** The use of the heap counts garbage too. That is collected only past this multiple of a bound, and so seldom. */
const GARBAGE_MARGIN = 1.125;

/** Whether `bytes` more would take the use of the heap further than `bound` above `base`. */
function isPast(heap: Heap, bytes: number, bound: number, base: number): boolean {
  if (bytes > bound) return true;
  if (heap.used() + bytes - base <= bound * GARBAGE_MARGIN) return false;
  heap.collect();
  return heap.used() + bytes - base > bound;
}

function checkHeap(bytes: number): void {
  const { heap } = host;
  if (heap === null) return;
  const size = heap.size(heap.used() + bytes);
  if (!isPast(heap, bytes, size * USABLE_SHARE, 0)) return;
  const advice = 'If that is no mistake, raise it with NODE_OPTIONS=--max-old-space-size=MEGABYTES';
  fail('XPDY0130', `Memory ran out: the limit is the size of the heap, ${Math.round(size / 2 ** 20)} MB. ${advice}`);
}

/** Growth is measured from the least use that a check has seen, which leaves out an input that was parsed before. */
function growthCheck(limit: number): RoomCheck {
  let least = Infinity;
  return (bytes) => {
    const { heap } = host;
    if (heap === null) return;
    least = Math.min(least, heap.used());
    if (isPast(heap, bytes, limit, least)) failLimit('maxMemory', limit, 'The run holds too much memory');
    checkHeap(bytes);
  };
}

/** Stops an action before it fills the heap, or once it has added `limit` bytes to it. */
export function withinMemory<Result>(limit: number, action: () => Result): Result {
  return withRoomCheck(limit === Infinity ? checkHeap : growthCheck(limit), action);
}
