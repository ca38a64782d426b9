import { analyse } from './analyse/analyse.ts';
import { choosePushing } from './analyse/pushing.ts';
import { emit } from './emit/emit.ts';
import { type LoadedProgram, load } from './emit/load.ts';
import type { Program } from './ir/nodes.ts';
import { optimise } from './optimise/optimise.ts';

export type { LoadedProgram };

export interface BackEndOptions {
  /** False compiles the IR as it was lowered. */
  readonly optimises: boolean;
}

/** The back end of all three languages. A front end parses and lowers, and ends here. */
export function compile<Properties>(program: Program, options: BackEndOptions): LoadedProgram<Properties> {
  const analysed = analyse(program);
  const units = options.optimises ? optimise(program, analysed) : analysed;
  choosePushing(units.routines);
  return load(emit(program, units));
}
