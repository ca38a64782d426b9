import type { Units } from '../analyse/analyse.ts';
import { Effect } from '../ir/effects.ts';
import type { Node, Routine, Variable } from '../ir/nodes.ts';

/** The parameters whose values matter: those that are used for more than being passed to others that do not. */
function liveParameters(routines: readonly Routine[], invocations: readonly Node<'invoke'>[]): Set<Variable> {
  const timesPassed = new Map<Variable, number>();
  const sources = new Map<Variable, Variable[]>();
  const live = new Set<Variable>();
  for (const { routine, arguments: values } of invocations) {
    values.forEach((value, index) => {
      const parameter = routine.parameters[index].variable;
      // Reading a global is what finds a circular one.
      if (value !== null && (value.effects & Effect.acts || value.kind === 'global')) live.add(parameter);
      if (value?.kind !== 'variable') return;
      timesPassed.set(value.variable, (timesPassed.get(value.variable) ?? 0) + 1);
      const passed = sources.get(parameter);
      if (passed === undefined) sources.set(parameter, [value.variable]);
      else passed.push(value.variable);
    });
  }
  for (const { parameters } of routines) {
    for (const { variable, fallback } of parameters) {
      // A fallback that always fails is how a parameter is required.
      const fallbackMatters = fallback !== null && (fallback.effects & Effect.acts || fallback.type.counts === 0);
      if (fallbackMatters || variable.uses > (timesPassed.get(variable) ?? 0)) live.add(variable);
    }
  }
  for (const parameter of live) {
    for (const source of sources.get(parameter) ?? []) live.add(source);
  }
  return live;
}

/**
 * Removes unused parameters with their arguments. Most templates use neither position() nor last(), and
 * once those are not passed, the loop that applies the templates needs no counter and no array.
 */
export function dropUnusedParameters({ routines, invocations }: Units, report: (name: string) => void): void {
  const live = liveParameters(routines, invocations);
  for (const invocation of invocations) {
    const { parameters } = invocation.routine;
    invocation.arguments = invocation.arguments.filter((_, index) => live.has(parameters[index].variable));
  }
  for (const routine of routines) {
    const parameters = routine.parameters.filter(({ variable }) => live.has(variable));
    if (parameters.length < routine.parameters.length) report('drop-parameter');
    routine.parameters = parameters;
  }
}
