import type { SourceLocation } from '../../runtime/errors.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import { analyse, type Units } from '../analyse/analyse.ts';
import type { Expression, Program, Routine } from '../ir/nodes.ts';
import { replaceInRoutine } from '../ir/traverse.ts';
import { deferVariables } from './defer.ts';
import { inlineRoutines, isInlinable } from './inline.ts';
import { InvariantKeeper } from './invariants.ts';
import { dropUnusedParameters } from './parameters.ts';
import { shareRepeats } from './sharing.ts';
import { Simplifier } from './simplify.ts';
import { splitLongSequences } from './split.ts';
import { placeVariables } from './variables.ts';

type Pass = (root: Expression, at: SourceLocation | null, runsOnce: boolean) => Expression;

/** Optimises an analysed program in place, and analyses it again. `report` hears the name of each rewrite that fires. */
export function optimise(program: Program, units: Units, report: (name: string) => void = () => {}): Units {
  const routines = [...units.routines];
  const apply = (pass: Pass): void => {
    program.main = pass(program.main, null, true);
    for (const global of units.globals) global.value = pass(global.value, global.at, true);
    for (const routine of routines) replaceInRoutine(routine, (root) => pass(root, routine.at, false));
  };
  const { simplify } = new Simplifier({ schemaAware: program.schemaAware, resultTypes: resultTypesOf(units) }, report);
  const invariants = new InvariantKeeper(report);
  const adding =
    (name: string) =>
    (routine: Routine): void => {
      report(name);
      routines.push(routine);
    };

  dropUnusedParameters(units, report);
  apply((root) => placeVariables(simplify(root), report));
  const inlinable = new Set(routines.filter(isInlinable));
  apply((root, at) =>
    simplify(inlineRoutines(splitLongSequences(root, adding('split-sequence')), at, inlinable, report)),
  );
  apply((root, _, runsOnce) =>
    shareRepeats(invariants.keepIn(deferVariables(root, adding('defer-variable')), runsOnce), report),
  );
  return analyse(program);
}

function resultTypesOf({ routines }: Units): Map<Routine, SequenceType> {
  const types = new Map<Routine, SequenceType>();
  for (const routine of routines) {
    if (routine.body.kind === 'check') types.set(routine, routine.body.required);
  }
  return types;
}
