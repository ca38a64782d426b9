import { analyse, type Units } from './analyse/analyse.ts';
import { choosePushing } from './analyse/pushing.ts';
import { type Emitted, emit } from './emit/emit.ts';
import { Linkage } from './emit/linkage.ts';
import { Linker } from './emit/linker.ts';
import { type LoadedProgram, load } from './emit/load.ts';
import { print } from './emit/print.ts';
import type { Program } from './ir/nodes.ts';
import { optimise } from './optimise/optimise.ts';

export type { LoadedProgram };

export interface BackEndOptions {
  /** False compiles the IR as it was lowered. */
  readonly optimises: boolean;
}

/** In routines. A program with more is a library, such as DocBook XSL, of which a run reaches a small part. */
const MOST_EMITTED_AT_ONCE = 500;

/** The back end of all three languages. A front end parses and lowers, and ends here. */
export function compile<Properties>(program: Program, options: BackEndOptions): LoadedProgram<Properties> {
  const units = refine(program, options);
  if (units.routines.length > MOST_EMITTED_AT_ONCE) return new Linker(program, units);
  return load(emit(new Linkage(program, units), units, print));
}

/** All but the printing and loading, for code that is to be kept as a module. */
export function translate(program: Program, options: BackEndOptions): Emitted {
  const units = refine(program, options);
  return emit(new Linkage(program, units), units, (tree) => tree);
}

function refine(program: Program, options: BackEndOptions): Units {
  const analysed = analyse(program);
  const units = options.optimises ? optimise(program, analysed) : analysed;
  choosePushing(units.routines);
  return units;
}
