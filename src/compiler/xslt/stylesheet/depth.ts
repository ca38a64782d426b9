import { failLimit } from '../../../runtime/limits.ts';
import type { XNode } from '../../../runtime/tree/node.ts';

/** The levels of the outermost element and of its declarations. */
const OUTER_LEVELS = 2;

/** Refuses a module that nests too deeply. It takes no stack, and comes before all the passes that do. */
export function checkDepth(root: XNode, maxExpressionDepth: number): void {
  const ancestors: XNode[] = [];
  let element: XNode | null = root;
  while (element !== null) {
    if (ancestors.push(element) > maxExpressionDepth + OUTER_LEVELS) {
      const location = element.tree.locations?.get(element);
      failLimit('maxExpressionDepth', maxExpressionDepth, 'Instructions are nested too deeply', location);
    }
    element = element.firstElement;
    while (element === null && ancestors.length > 1) element = (ancestors.pop() as XNode).nextElement;
  }
}
