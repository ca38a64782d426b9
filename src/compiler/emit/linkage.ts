import type { Units } from '../analyse/analyse.ts';
import { planTailCalls, type TailCalls } from '../analyse/tail-calls.ts';
import type { Program } from '../ir/nodes.ts';
import { Names } from './estree.ts';
import { Numbering } from './numbering.ts';

/** Where the frames of calls are. For the heap, routines are generators: see runtime/core/heap-calls.ts. */
type CallSpace = 'stack' | 'heap';

export interface EmitOptions {
  readonly callSpace: CallSpace;
  /** Whether the size of each value from a built-in counts towards the next look at the heap. */
  readonly metersValues: boolean;
}

/** What all the code of a program must agree on, whether it is emitted at once or a unit at a time. */
export class Linkage {
  readonly program: Program;
  readonly options: EmitOptions;
  readonly tailCalls: TailCalls;
  readonly names = new Names();
  /** All that is kept for a run, by its index in `run.globals`. */
  readonly slots = new Numbering<object>();
  /** The routines, globals and constants, by their index in `linker.values`. Null if all code is in one scope. */
  readonly shared: Numbering<unknown> | null;

  constructor(program: Program, { routines }: Units, options: EmitOptions, shared: Numbering<unknown> | null = null) {
    this.program = program;
    this.options = options;
    this.tailCalls = planTailCalls(routines);
    this.shared = shared;
  }
}
