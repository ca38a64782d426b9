import type { Heap } from './host.ts';

/** What V8 counts in its limit for young objects, which do not stay there. */
const YOUNG_GENERATION = 48 * 2 ** 20;

/** In kilobytes. Node itself takes half of it. */
const SMALL_PROCESS = 90_000;

let collectGarbage: (() => void) | undefined;

function v8(): typeof import('node:v8') {
  return process.getBuiltinModule('node:v8');
}

/** Only a context that is made while this flag is set has `gc`. */
function borrowCollector(): () => void {
  v8().setFlagsFromString('--expose-gc');
  const gc = process.getBuiltinModule('node:vm').runInNewContext('gc');
  v8().setFlagsFromString('--no-expose-gc');
  return gc;
}

export const heap: Heap = {
  isSmall: () => process.resourceUsage().maxRSS < SMALL_PROCESS,

  read() {
    const statistics = v8().getHeapStatistics();
    return { used: statistics.used_heap_size, size: statistics.heap_size_limit - YOUNG_GENERATION };
  },

  collect() {
    collectGarbage ??= globalThis.gc ?? borrowCollector();
    collectGarbage();
  },
};
