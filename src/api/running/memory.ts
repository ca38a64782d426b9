import { type Heap, host } from '../../host/index.ts';
import { XProcessException } from '../../runtime/errors.ts';
import { failLimit } from '../../runtime/limits.ts';
import { type RoomCheck, withRoomCheck } from '../../runtime/memory.ts';

/** V8 gives up on a heap that stays fuller than this share after its collections. */
const USABLE_SHARE = 0.8;

/** The use of the heap counts garbage too. That is collected only past this multiple of `maxMemory`, and so seldom. */
const GARBAGE_MARGIN = 1.125;

/** Or past this share of the heap. The margin is narrow, since a run is slow there and must be refused within a second. */
const COLLECTED_SHARE = 0.84;

/** In bytes. A small process has room for this much without a look at its heap. */
const SMALL_REQUEST = 1_000_000;

export const HEAP_ADVICE = 'If that is no mistake, raise it with NODE_OPTIONS=--max-old-space-size=MEGABYTES';

/** The errors of runs that have filled the heap. */
const exhaustions = /* @__PURE__ */ new WeakSet<object>();

function failExhausted(size: number): never {
  const message = `Memory ran out: the limit is the size of the heap, ${Math.round(size / 2 ** 20)} MB. ${HEAP_ADVICE}`;
  const error = new XProcessException('XPDY0130', message);
  exhaustions.add(error);
  throw error;
}

/** Left to itself, V8 would finish a collection that began while the run's data was alive, and find the heap full. */
function emptyAfter(error: Error, heap: Heap): void {
  // Until a stack has been read, it holds the objects of its frames.
  void error.stack;
  heap.collect();
  heap.collect();
}

/** `maxMemory` is measured from the least use that a check has seen, which leaves out an input that was parsed before. */
function roomCheck(heap: Heap, maxMemory: number): RoomCheck {
  let least = Infinity;
  return (bytes) => {
    if (maxMemory === Infinity && bytes < SMALL_REQUEST && heap.isSmall()) return;
    const { used, size } = heap.read();
    least = Math.min(least, used);
    const usable = size * USABLE_SHARE;
    if (used + bytes <= Math.min(size * COLLECTED_SHARE, least + maxMemory * GARBAGE_MARGIN)) return;
    if (bytes <= Math.min(usable, maxMemory)) heap.collect();
    const kept = heap.read().used;
    least = Math.min(least, kept);
    const needed = kept + bytes;
    if (needed - least > maxMemory) failLimit('maxMemory', maxMemory, 'The run holds too much memory');
    if (needed > usable) failExhausted(size);
  };
}

/** Stops an action before it fills the heap, or once it has added `maxMemory` bytes to it. */
export function withinMemory<Result>(maxMemory: number, action: () => Result): Result {
  const { heap } = host;
  if (heap === null) return action();
  try {
    return withRoomCheck(roomCheck(heap, maxMemory), action);
  } catch (error) {
    if (exhaustions.has(error as Error)) emptyAfter(error as Error, heap);
    throw error;
  }
}
