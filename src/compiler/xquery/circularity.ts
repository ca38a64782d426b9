import type { Expression, Global, Routine } from '../ir/nodes.ts';
import { walk } from '../ir/traverse.ts';
import type { QueryModule } from './module.ts';

/** XQuery 1.0 §4.14. In later versions a cycle is an error only if it is met at run time. */
export function checkVariableCycles({ own, scope }: QueryModule): void {
  for (const { global } of own.variables.values()) {
    if (!dependenciesOf(global.value).has(global)) continue;
    scope.diagnostics.report('XQST0054', `The value of ${global.description} depends on itself`, global.at);
  }
}

function dependenciesOf(root: Expression): Set<Global | Routine> {
  const reached = new Set<Global | Routine>();
  const visit = (node: Expression): void => {
    if (node.kind === 'global') reached.add(node.global);
    else if (node.kind === 'invoke') reached.add(node.routine);
  };
  walk(root, visit);
  for (const target of reached) walk('value' in target ? target.value : target.body, visit);
  return reached;
}
