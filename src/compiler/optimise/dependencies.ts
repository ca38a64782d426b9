import { rootDocument } from '../../runtime/index.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { argumentOf } from './rewrite.ts';

/** What the value of an expression varies with. */
export interface Dependencies {
  /** Bit 0 for the call of the routine, and bit n for the iteration of the loop at depth n. */
  readonly loops: number;
  /** Variables through which it reaches only what many calls share: the root, as in `/a/b`, or the parent in `../a`. */
  readonly anchors: readonly Variable[];
}

export const INDEPENDENT: Dependencies = { loops: 0, anchors: [] };

/** Loops deeper than this share its bit, and nothing leaves them. */
export const DEEPEST_LOOP = 30;

const ON_LOOP = Array.from({ length: DEEPEST_LOOP + 1 }, (_, depth) => ({
  loops: 1 << depth,
  anchors: INDEPENDENT.anchors,
}));

export function onLoop(depth: number): Dependencies {
  return ON_LOOP[depth];
}

export function combine(left: Dependencies, right: Dependencies): Dependencies {
  if (right === INDEPENDENT || right === left) return left;
  if (left === INDEPENDENT) return right;
  const anchors = right.anchors.length === 0 ? left.anchors : [...new Set([...left.anchors, ...right.anchors])];
  return { loops: left.loops | right.loops, anchors };
}

/** The variable whose root an expression is. */
export function rootedAt(node: Expression): Variable | null {
  let operand = argumentOf(node, rootDocument);
  while (operand?.kind === 'check') operand = operand.operand;
  return operand?.kind === 'variable' ? operand.variable : null;
}
