import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import { analyse, type Units } from '../analyse/analyse.ts';
import type { Expression, Program, Routine } from '../ir/nodes.ts';
import { replaceInRoutine } from '../ir/traverse.ts';
import { InvariantKeeper } from './invariants.ts';
import { dropUnusedParameters } from './parameters.ts';
import { Simplifier } from './simplify.ts';
import { placeVariables } from './variables.ts';

/** Optimises an analysed program in place, and analyses it again. `report` hears the name of each rewrite that fires. */
export function optimise(program: Program, units: Units, report: (name: string) => void = () => {}): Units {
  const replaceRoots = (replace: (root: Expression, runsOnce: boolean) => Expression): void => {
    program.main = replace(program.main, true);
    for (const global of units.globals) global.value = replace(global.value, true);
    for (const routine of units.routines) replaceInRoutine(routine, (root) => replace(root, false));
  };
  const { simplify } = new Simplifier({ schemaAware: program.schemaAware, resultTypes: resultTypesOf(units) }, report);
  const invariants = new InvariantKeeper(report);

  const roots: Expression[] = [];
  replaceRoots((root) => {
    roots.push(root);
    return root;
  });
  dropUnusedParameters(units, roots, report);
  replaceRoots((root, runsOnce) => {
    const simplified = simplify(placeVariables(simplify(root), report));
    return invariants.keepIn(simplified, runsOnce);
  });
  return analyse(program);
}

function resultTypesOf({ routines }: Units): Map<Routine, SequenceType> {
  const types = new Map<Routine, SequenceType>();
  for (const routine of routines) {
    if (routine.body.kind === 'check') types.set(routine, routine.body.required);
  }
  return types;
}
