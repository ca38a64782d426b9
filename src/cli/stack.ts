// A run gets as much stack as its recursion needs for the depth that is promised, and no more: endless recursion
// takes time and memory in proportion to the stack. The need is read from an overflow of the ordinary stack.

/** What a stack overflow shows of its recursion. */
export interface Overflow {
  /** Whether it came from compiling. */
  readonly isStatic: boolean;
  /** How often its most frequent call is on the stack. */
  readonly levels: number;
  /** The names of the generated functions that recur. */
  readonly cycle: string;
}

/** Node's own stack, in megabytes like the others. */
export const ORDINARY_STACK = 1;
/** For a recursion that has not been measured. */
export const GENEROUS_STACK = 128;
/** Several times what the default of maxExpressionDepth needs. */
const COMPILING_STACK = 32;
const LEAST_DEEP_STACK = 16;
const GREATEST_STACK = 256;

/** 100,000, and a margin for frames that change their size once V8 has optimised them. */
const LEVELS_WANTED = 140_000;

/** More than the ordinary stack can hold. */
const FRAMES_TRACED = 20_000;

/** Enough to tell one recursion from another. */
const FRAMES_SAMPLED = 300;

/** From now on, this thread's stack overflows can be told apart, and those of an ordinary stack measured. */
export function traceOverflows(stackSize = ORDINARY_STACK): void {
  Error.stackTraceLimit = stackSize > ORDINARY_STACK ? FRAMES_SAMPLED : FRAMES_TRACED;
}

export function measureOverflow({ stack = '' }: Error, isStatic: boolean): Overflow {
  const counts = new Map<string, number>();
  for (const frame of stack.split('\n')) counts.set(frame, (counts.get(frame) ?? 0) + 1);
  const levels = Math.max(...counts.values());
  const recurring = [...counts].filter(([, count]) => count > levels / 3).map(([frame]) => frame.split(' (')[0].trim());
  return { isStatic, levels, cycle: [...new Set(recurring)].sort().join() };
}

export function stackSizeFor({ isStatic, levels }: Overflow): number {
  if (isStatic) return COMPILING_STACK;
  const size = Math.ceil((ORDINARY_STACK * LEVELS_WANTED) / levels);
  return Math.min(Math.max(size, LEAST_DEEP_STACK), GREATEST_STACK);
}
