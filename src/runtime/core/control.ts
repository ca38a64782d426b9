import { fail, XProcessException } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { noteGrowth } from '../memory.ts';

/** A call that a routine leaves for its caller to make, so that mutual recursion uses no stack. */
export class TailCall {
  readonly target: (...values: unknown[]) => unknown;
  readonly values: unknown[];

  constructor(target: (...values: unknown[]) => unknown, values: unknown[]) {
    this.target = target;
    this.values = values;
  }
}

export function finishTailCalls(first: unknown): unknown {
  let result = first;
  while (result instanceof TailCall) {
    noteGrowth();
    result = result.target(...result.values);
  }
  return result;
}

/** Those of endless recursion, and of global variables, which a `try` around the reference misses (XSLT 3.0 §8.3). */
const uncatchable = /* @__PURE__ */ new WeakSet<object>();

export function markUncatchable(error: unknown): void {
  if (error instanceof XProcessException) uncatchable.add(error);
}

export function isCatchable(error: unknown): error is XProcessException {
  return error instanceof XProcessException && !uncatchable.has(error);
}

/** The error for a `catch` clause to handle. Anything else is thrown on. */
export function catchable(error: unknown, locate: (error: XProcessException) => void): XProcessException {
  if (!isCatchable(error)) throw error;
  locate(error);
  return error;
}

export function evaluateGlobal(
  run: Execution,
  slot: number,
  evaluate: (run: Execution) => unknown,
  description: string,
  circularityCode: string,
): unknown {
  const { globals, pendingGlobals } = run;
  if (globals[slot] !== undefined) return globals[slot];
  if (pendingGlobals.includes(slot)) fail(circularityCode, `The value of ${description} depends on itself`);
  pendingGlobals.push(slot);
  try {
    globals[slot] = evaluate(run);
    return globals[slot];
  } catch (error) {
    markUncatchable(error);
    throw error;
  } finally {
    pendingGlobals.pop();
  }
}
