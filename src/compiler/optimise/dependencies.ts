import { rootDocument } from '../../runtime/index.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { argumentOf } from './rewrite.ts';

/** What the value of an expression varies with. */
export interface Dependencies {
  /** Bit 0 for the call of the routine, and bit n for the iteration of the loop at depth n. */
  readonly loops: number;
  /** The variables of which it uses only the root of the tree, as `/a/b` does of the context item. */
  readonly roots: readonly Variable[];
}

export const INDEPENDENT: Dependencies = { loops: 0, roots: [] };

/** Loops deeper than this share its bit, and nothing leaves them. */
export const DEEPEST_LOOP = 30;

const ON_LOOP = Array.from({ length: DEEPEST_LOOP + 1 }, (_, depth) => ({
  loops: 1 << depth,
  roots: INDEPENDENT.roots,
}));

export function onLoop(depth: number): Dependencies {
  return ON_LOOP[depth];
}

export function combine(left: Dependencies, right: Dependencies): Dependencies {
  if (right === INDEPENDENT || right === left) return left;
  if (left === INDEPENDENT) return right;
  const roots = right.roots.length === 0 ? left.roots : [...new Set([...left.roots, ...right.roots])];
  return { loops: left.loops | right.loops, roots };
}

/** The variable whose root an expression is. */
export function rootedAt(node: Expression): Variable | null {
  let operand = argumentOf(node, rootDocument);
  while (operand?.kind === 'check') operand = operand.operand;
  return operand?.kind === 'variable' ? operand.variable : null;
}
