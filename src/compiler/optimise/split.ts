import { prefersPush } from '../analyse/pushing.ts';
import { sequence } from '../ir/build.ts';
import type { Expression, Node, Routine } from '../ir/nodes.ts';
import { ANY_COUNT, either, NEVER, withCounts } from '../ir/static-type.ts';
import { contains, replaceChildren } from '../ir/traverse.ts';
import { outline } from './outline.ts';

/** In nodes. V8 optimises no function past 60 KB of bytecode, and is slow on those that come near it. */
const PART_SIZE = 500;

function isTiedToLoop(item: Expression): boolean {
  return contains(item, ({ kind }) => kind === 'nextIteration' || kind === 'break');
}

function outlineRun(items: Expression[], add: (routine: Routine) => void): Expression {
  const type = items.reduce((all, item) => either(all, withCounts(item.type, ANY_COUNT)), NEVER);
  const effects = items.reduce((all, item) => all | item.effects, 0);
  const { routine, call } = outline(Object.assign(sequence(items), { type, effects }), 'part', true);
  add(routine);
  return call();
}

/** Moves runs of the instructions of a very long sequence constructor into routines of their own. */
export function splitLongSequences(root: Expression, add: (routine: Routine) => void): Expression {
  const sizes = new Map<Expression, number>();
  let size = 0;

  const split = (node: Node<'sequence'>): void => {
    const parts: Expression[] = [];
    let run: Expression[] = [];
    let runSize = 0;
    // The last item stays, since it may be a tail call.
    for (const item of node.items.slice(0, -1)) {
      run.push(item);
      runSize += sizes.get(item) as number;
      if (runSize < PART_SIZE) continue;
      parts.push(outlineRun(run, add));
      size -= runSize;
      [run, runSize] = [[], 0];
    }
    node.items = [...parts, ...run, ...node.items.slice(-1)];
  };

  const visit = (node: Expression): Expression => {
    const before = size++;
    replaceChildren(node, node.kind === 'sequence' ? measure : visit);
    if (node.kind === 'sequence' && size - before > 2 * PART_SIZE && prefersPush(node) && !isTiedToLoop(node))
      split(node);
    return node;
  };

  const measure = (item: Expression): Expression => {
    const before = size;
    sizes.set(visit(item), size - before);
    return item;
  };

  return visit(root);
}
