import type { Execution } from '../execution.ts';
import { limitError } from '../limits.ts';
import { noteGrowth } from '../memory.ts';
import { isCatchable, markUncatchable, TailCall } from './control.ts';

// The stack holds a few thousand calls. For more, a program is emitted with its routines as generators, whose frames
// are in the heap: a routine yields each call that it makes, and is resumed with the result.

type Call = Generator<Call, unknown, unknown>;

/** A routine counts the call itself, so that the error has the place of that. */
export function nestedCall(run: Execution, call: Call): Call {
  const { maxCallDepth } = run.environment;
  if (run.callDepth < maxCallDepth) return call;
  const error = limitError('maxCallDepth', maxCallDepth, 'Calls recurse too deeply');
  markUncatchable(error);
  throw error;
}

/** Runs a call from code that is no generator. */
export function completeCall(run: Execution, first: Call): unknown {
  const base = run.callDepth;
  const open = [first];
  let outcome: unknown;
  let hasFailed = false;
  while (open.length > 0) {
    const call = open[open.length - 1];
    let step: IteratorResult<Call, unknown>;
    run.callDepth = base + open.length;
    noteGrowth();
    try {
      step = hasFailed ? call.throw(outcome) : call.next(outcome);
    } catch (error) {
      if (!isCatchable(error)) throw error;
      open.pop();
      outcome = error;
      hasFailed = true;
      continue;
    }
    hasFailed = false;
    outcome = step.value;
    if (!step.done) open.push(step.value);
    else if (outcome instanceof TailCall) open[open.length - 1] = outcome.target(...outcome.values) as Call;
    else open.pop();
  }
  run.callDepth = base;
  if (hasFailed) throw outcome;
  return outcome;
}
