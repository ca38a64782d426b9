import type { Heap } from './host.ts';

/** What V8 counts in its limit for young objects, which do not stay there. */
const YOUNG_GENERATION = 48 * 2 ** 20;

/** No heap that Node can work in is full at this use. Below it, a short run is spared the loading of `node:v8`. */
const SMALL_USE = 24 * 2 ** 20;

let v8: typeof import('node:v8') | undefined;
let collectGarbage: (() => void) | undefined;

function loadV8(): typeof import('node:v8') {
  v8 ??= process.getBuiltinModule('node:v8');
  return v8;
}

/** Only a context that is made while this flag is set has `gc`. */
function borrowCollector(): () => void {
  loadV8().setFlagsFromString('--expose-gc');
  const gc = process.getBuiltinModule('node:vm').runInNewContext('gc');
  loadV8().setFlagsFromString('--no-expose-gc');
  return gc;
}

export const heap: Heap = {
  used: () => v8?.getHeapStatistics().used_heap_size ?? process.memoryUsage().heapUsed,
  size: (wanted) => (wanted < SMALL_USE ? Infinity : loadV8().getHeapStatistics().heap_size_limit - YOUNG_GENERATION),

  collect() {
    collectGarbage ??= globalThis.gc ?? borrowCollector();
    collectGarbage();
  },
};
