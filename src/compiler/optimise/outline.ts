import { invoke, newRoutine, reference } from '../ir/build.ts';
import { Cloner } from '../ir/clone.ts';
import type { Expression, Routine, Variable } from '../ir/nodes.ts';
import { variablesBoundBy, walk } from '../ir/traverse.ts';

export interface Outlined {
  readonly routine: Routine;
  /** A new call of it, for a place where the expression could stand. */
  call(): Expression;
}

/** Makes a routine of an expression, with a parameter for each variable that it uses from outside. */
export function outline(original: Expression, role: string, pushes: boolean): Outlined {
  const bound = new Set<Variable>();
  walk(original, (node) => {
    for (const variable of variablesBoundBy(node)) bound.add(variable);
  });
  const cloner = new Cloner();
  const body = cloner.clone(original);
  const free = [...cloner.variables].filter(([variable]) => !bound.has(variable));
  const parameters = free.map(([, variable]) => ({ variable, fallback: null }));
  const routine = newRoutine(role, null, original.at, parameters, pushes);
  Object.assign(routine, { body, type: original.type, effects: original.effects });
  return {
    routine,
    call: () =>
      invoke(
        routine,
        free.map(([variable]) => reference(variable)),
      ),
  };
}
