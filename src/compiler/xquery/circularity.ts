import { reachesItself } from '../ir/cycles.ts';
import type { Global, Routine } from '../ir/nodes.ts';
import { walk } from '../ir/traverse.ts';
import type { QueryModule } from './module.ts';

type Definition = Global | Routine;

/** XQuery 1.0 §4.11 and §4.14. In later versions a cycle is an error only if a variable meets it at run time. */
export function checkCycles(modules: readonly QueryModule[]): void {
  const modulesUsedBy = (user: QueryModule): QueryModule[] => {
    const used = new Set(definitionsOf(user).flatMap(usedBy));
    return modules.filter(
      (module) => module !== user && definitionsOf(module).some((definition) => used.has(definition)),
    );
  };
  for (const module of modules) {
    const { scope, syntax, own } = module;
    if (syntax.target !== null && reachesItself(module, modulesUsedBy)) {
      scope.report('XQST0093', `The module "${syntax.target.uri}" depends on itself`, syntax.target.offset);
    }
    for (const { global } of own.variables.values()) {
      if (!reachesItself<Definition>(global, usedBy)) continue;
      scope.diagnostics.report('XQST0054', `The value of ${global.description} depends on itself`, global.at);
    }
  }
}

function definitionsOf({ own: { variables, functions } }: QueryModule): Definition[] {
  const globals = Array.from(variables.values(), ({ global }) => global);
  return [...globals, ...[...functions.values()].flatMap(({ routine }) => routine ?? [])];
}

function usedBy(definition: Definition): Definition[] {
  const used: Definition[] = [];
  walk('value' in definition ? definition.value : definition.body, (node) => {
    if (node.kind === 'global') used.push(node.global);
    else if (node.kind === 'invoke') used.push(node.routine);
  });
  return used;
}
