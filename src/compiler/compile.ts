import { analyse, type Units } from './analyse/analyse.ts';
import { choosePushing } from './analyse/pushing.ts';
import { type Emitted, emit } from './emit/emit.ts';
import { type LoadedProgram, load } from './emit/load.ts';
import { print } from './emit/print.ts';
import type { Program } from './ir/nodes.ts';
import { optimise } from './optimise/optimise.ts';

export type { LoadedProgram };

export interface BackEndOptions {
  /** False compiles the IR as it was lowered. */
  readonly optimises: boolean;
}

/** The back end of all three languages. A front end parses and lowers, and ends here. */
export function compile<Properties>(program: Program, options: BackEndOptions): LoadedProgram<Properties> {
  return load(emit(program, refine(program, options), (tree) => print(tree)));
}

/** All but the printing and loading, for code that is to be kept as a module. */
export function translate(program: Program, options: BackEndOptions): Emitted {
  return emit(program, refine(program, options), (tree) => tree);
}

function refine(program: Program, options: BackEndOptions): Units {
  const analysed = analyse(program);
  const units = options.optimises ? optimise(program, analysed) : analysed;
  choosePushing(units.routines);
  return units;
}
