import { fnString } from '../../runtime/index.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, Node, Variable } from '../ir/nodes.ts';
import { isAtMostOne } from '../ir/static-type.ts';
import { type Evaluation, isLeaf, replaceChildren } from '../ir/traverse.ts';
import { argumentOf, directCall } from './rewrite.ts';
import { substitute } from './substitute.ts';
import { untyped } from './types.ts';

/** A node on the way from the body of a `let` to a use of its variable. */
interface Link {
  readonly node: Expression;
  readonly evaluation: Evaluation;
}

interface Uses {
  count: number;
  /** How many of them only want the string value. */
  asText: number;
  /** The links that lead to all of them. */
  shared: Link[];
}

function findUses(body: Expression, variable: Variable): Uses {
  const uses: Uses = { count: 0, asText: 0, shared: [] };
  const nodes: Expression[] = [];
  const evaluations: Evaluation[] = [];
  const record = (): void => {
    const parent = nodes.at(-2);
    if (parent?.kind === 'atomize' || (parent && argumentOf(parent, fnString))) uses.asText++;
    if (uses.count++ === 0) uses.shared = nodes.map((node, depth) => ({ node, evaluation: evaluations[depth] }));
    const parting = uses.shared.findIndex(({ node }, depth) => node !== nodes[depth]);
    if (parting >= 0) uses.shared.length = parting;
  };
  const visit = (node: Expression, evaluation: Evaluation): Expression => {
    // The recorded number of uses is never too low, so the search can end there.
    if (uses.count === variable.uses) return node;
    nodes.push(node);
    evaluations.push(evaluation);
    if (node.kind === 'variable' && node.variable === variable) record();
    else replaceChildren(node, visit);
    nodes.pop();
    evaluations.pop();
    return node;
  };
  visit(body, 'once');
  return uses;
}

/** The innermost node that has all the uses and is evaluated at most once, as an index into `shared`. */
function homeOf(shared: readonly Link[]): number {
  let home = 0;
  for (; home + 1 < shared.length; home++) {
    const { evaluation } = shared[home + 1];
    const parent = shared[home].node;
    const isSingleIteration = (parent.kind === 'for' || parent.kind === 'filter') && isAtMostOne(parent.input.type);
    if (evaluation === 'guarded' || (evaluation === 'repeated' && !isSingleIteration)) break;
  }
  return home;
}

function placeVariable(binding: Node<'let'>, report: (name: string) => void): Expression {
  const { variable, value, body } = binding;
  if (isLeaf(value)) {
    report('copy-variable');
    if (value.kind === 'variable') value.variable.uses += variable.uses;
    return substitute(body, variable, (use) => ({ ...value, at: use.at }));
  }
  const { count, asText, shared } = findUses(body, variable);
  if (value.kind === 'document' && count > 0 && asText === count) {
    report('text-variable');
    binding.value = untyped(directCall(fnString, value));
  }
  if (value.effects & Effect.acts || count === 0) return binding;
  let home = homeOf(shared);
  const isInlined = shared[home].node.kind === 'variable';
  // Short of the use itself, a move pays only as far as the last condition that it passes.
  while (!isInlined && home > 0 && shared[home].evaluation === 'once') home--;
  if (!isInlined && home === 0) return binding;
  report(isInlined ? 'inline-variable' : 'sink-variable');
  const { node } = shared[home];
  binding.body = node;
  binding.value.at ??= binding.at;
  const moved = isInlined ? binding.value : binding;
  if (home === 0) return moved;
  replaceChildren(shared[home - 1].node, (child) => (child === node ? moved : child));
  return body;
}

/**
 * Moves each variable as near to its uses as it can go without being evaluated more often:
 *   let $x := E return if (C) then f($x, $x) else F  =>  if (C) then let $x := E return f($x, $x) else F
 * A single use takes the value itself. So a branch that is not taken costs nothing, and raises no error.
 */
export function placeVariables(root: Expression, report: (name: string) => void): Expression {
  const visit = (node: Expression): Expression => {
    replaceChildren(node, visit);
    return node.kind === 'let' ? placeVariable(node, report) : node;
  };
  return visit(root);
}
