import type { Units } from '../analyse/analyse.ts';
import { planTailCalls, type TailCalls } from '../analyse/tail-calls.ts';
import type { Program } from '../ir/nodes.ts';
import { Names } from './estree.ts';
import { Numbering } from './numbering.ts';

/** Where the frames of calls are. For the heap, routines are generators: see runtime/core/heap-calls.ts. */
export type CallSpace = 'stack' | 'heap';

/** What all the code of a program must agree on, whether it is emitted at once or a unit at a time. */
export class Linkage {
  readonly program: Program;
  readonly callSpace: CallSpace;
  readonly tailCalls: TailCalls;
  readonly names = new Names();
  /** All that is kept for a run, by its index in `run.globals`. */
  readonly slots = new Numbering<object>();
  /** The routines, globals and constants, by their index in `linker.values`. Null if all code is in one scope. */
  readonly shared: Numbering<unknown> | null;

  constructor(program: Program, { routines }: Units, callSpace: CallSpace, shared: Numbering<unknown> | null = null) {
    this.program = program;
    this.callSpace = callSpace;
    this.tailCalls = planTailCalls(routines);
    this.shared = shared;
  }
}
