import { analyse, type Units } from './analyse/analyse.ts';
import { choosePushing } from './analyse/pushing.ts';
import { isRecursive } from './analyse/recursion.ts';
import { type Emitted, emit } from './emit/emit.ts';
import { type EmitOptions, Linkage } from './emit/linkage.ts';
import { Linker } from './emit/linker.ts';
import { type LoadedProgram, load } from './emit/load.ts';
import { print } from './emit/print.ts';
import type { Program } from './ir/nodes.ts';
import { optimise } from './optimise/optimise.ts';

export interface BackEndOptions extends EmitOptions {
  /** False compiles the IR as it was lowered. */
  readonly optimises: boolean;
}

export interface Compiled<Properties> extends LoadedProgram<Properties> {
  /** Makes the same program with its calls in the heap, and holds the IR for that. Null if it needs no such form. */
  readonly inHeap: (() => LoadedProgram<Properties>) | null;
}

export interface Translated {
  readonly program: Emitted;
  /** The same program with its calls in the heap. Null if they are there already, or cannot recurse. */
  inHeap(): Emitted | null;
}

/** In routines. A program with more is a library, such as DocBook XSL, of which a run reaches a small part. */
const MOST_EMITTED_AT_ONCE = 500;

/** The back end of all three languages. A front end parses and lowers, and ends here. */
export function compile<Properties>(program: Program, options: BackEndOptions): Compiled<Properties> {
  const units = refine(program, options);
  const { program: usual, source, locate } = link<Properties>(program, units, options);
  const mayLeaveStack = options.callSpace === 'stack' && units.routines.length > 0;
  const inHeap = mayLeaveStack ? () => link<Properties>(program, units, { ...options, callSpace: 'heap' }) : null;
  return { program: usual, source, locate, inHeap };
}

function link<Properties>(program: Program, units: Units, options: EmitOptions): LoadedProgram<Properties> {
  if (units.routines.length > MOST_EMITTED_AT_ONCE) return new Linker(program, units, options);
  return load(emit(new Linkage(program, units, options), units, print));
}

/** All but the printing and loading, for code that is to be kept as a module. */
export function translate(program: Program, options: BackEndOptions): Translated {
  const units = refine(program, options);
  const emitWith = (chosen: EmitOptions): Emitted => emit(new Linkage(program, units, chosen), units, (tree) => tree);
  return {
    program: emitWith(options),
    inHeap: () =>
      options.callSpace === 'stack' && isRecursive(units.routines) ? emitWith({ ...options, callSpace: 'heap' }) : null,
  };
}

function refine(program: Program, options: BackEndOptions): Units {
  const analysed = analyse(program);
  const units = options.optimises ? optimise(program, analysed) : analysed;
  choosePushing(units.routines);
  return units;
}
