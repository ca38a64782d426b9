import { countSiblings, fnCount, fnReverse } from '../../runtime/index.ts';
import { ELEMENT } from '../../runtime/tree/node.ts';
import { type NodeTest, nodeTest } from '../../runtime/values/sequence-type.ts';
import {
  constant,
  documentOrder,
  empty,
  filter,
  forEach,
  instanceOf,
  newFocus,
  or,
  reference,
  sequence,
  step,
} from '../ir/build.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, Node, Variable } from '../ir/nodes.ts';
import { isAtMostOne, isExactlyOne, mayHave, NUMERICS } from '../ir/static-type.ts';
import { mentions } from '../ir/traverse.ts';
import { usesPosition } from './control.ts';
import { argumentOf, changed, directCall, type Rewrite, rewrite, rewriteCall } from './rewrite.ts';

type Step = Node<'step'>;

export function isPositional({ focus, predicate }: Node<'filter'>): boolean {
  return usesPosition(focus) || mayHave(predicate.type, NUMERICS);
}

function isFrom({ origin }: Step, variable: Variable): boolean {
  return origin.kind === 'variable' && origin.variable === variable;
}

/** The path with its last step replaced, if that step is the `descendant-or-self::node()` of `//`. */
function replaceDoubleSlash(path: Expression, replace: (origin: Expression) => Expression): Expression | null {
  if (path.kind === 'step')
    return path.axis === 'descendant-or-self' && path.test.nodeKind === null ? replace(path.origin) : null;
  if (path.kind === 'documentOrder') return replaceDoubleSlash(path.operand, replace);
  if (path.kind !== 'for' && path.kind !== 'let') return null;
  const body = replaceDoubleSlash(path.body, replace);
  return body && changed(path, { body });
}

/** The step that an expression selects from, through predicates and subscripts. */
function selectedStep(node: Expression): Step | null {
  if (node.kind === 'step') return node;
  if (node.kind === 'filter') return selectedStep(node.input);
  const source = node.kind === 'call' && node.definition.builtin.selects ? node.arguments[0] : null;
  return source && node.kind === 'call' && !(node.effects & Effect.acts) ? selectedStep(source) : null;
}

/** Rebuilds a step with predicates around another input; null if a predicate depends on the position or the origin. */
function refilter(node: Expression, origin: Variable): ((input: Expression) => Expression) | null {
  if (node.kind === 'step') return (input) => input;
  if (node.kind !== 'filter' || isPositional(node) || mentions(node.predicate, origin)) return null;
  const inner = refilter(node.input, origin);
  return inner && ((input) => changed(node, { input: inner(input) }));
}

function fuseDoubleSlash({ focus, input, body }: Node<'for'>): Expression | null {
  const next = selectedStep(body);
  if (next === null || !isFrom(next, focus.item) || usesPosition(focus)) return null;
  if (next.axis === 'attribute') {
    const elements = replaceDoubleSlash(input, (origin) => step(origin, 'descendant-or-self', nodeTest(ELEMENT)));
    return elements && forEach(focus, documentOrder(elements), body);
  }
  const descendants =
    next.axis === 'child' ? replaceDoubleSlash(input, (origin) => step(origin, 'descendant', next.test)) : null;
  if (descendants === null) return null;
  const withPredicates = refilter(body, focus.item);
  if (withPredicates !== null) return withPredicates(documentOrder(descendants));
  const child = newFocus();
  return forEach(
    focus,
    documentOrder(forEach(child, descendants, step(reference(child.item), 'parent', nodeTest(null)))),
    body,
  );
}

/** The operands of a union, if all are bare steps from one variable. */
function stepsOfUnion(operand: Expression): Step[] | null {
  if (operand.kind !== 'sequence') return null;
  const steps = operand.items.map((item) => argumentOf(item, fnReverse) ?? item);
  const origin = steps[0]?.kind === 'step' ? steps[0].origin : null;
  const isSibling = (each: Expression): each is Step =>
    each.kind === 'step' && origin?.kind === 'variable' && isFrom(each, origin.variable);
  return origin !== null && steps.every(isSibling) ? steps : null;
}

function oneWalk(steps: Step[]): Expression {
  const [{ origin, axis, test }] = steps;
  if (steps.length === 1) return steps[0];
  const focus = newFocus();
  const matches = (each: NodeTest): Expression => instanceOf(reference(focus.item), { item: each, occurrence: '' });
  const nodeKind = steps.every((each) => each.test.nodeKind === test.nodeKind) ? test.nodeKind : null;
  return filter(focus, step(origin, axis, nodeTest(nodeKind)), steps.map((each) => matches(each.test)).reduce(or));
}

export const pathRewrites: readonly Rewrite[] = [
  // E//a[P]  =>  E/descendant::a[P];  E//a[1]  =>  E/descendant::a/../a[1];  E//@a  =>  E/descendant-or-self::*/@a
  rewrite('fuse-double-slash', 'documentOrder', ({ operand }) => {
    const fused = operand.kind === 'for' ? fuseDoubleSlash(operand) : null;
    return fused && documentOrder(fused);
  }),

  // E/a[P]  =>  (E/a)[P], which leaves the whole path to be kept or indexed
  rewrite('lift-predicate', 'for', (loop) => {
    const { focus, input, body } = loop;
    if (
      body.kind !== 'filter' ||
      isPositional(body) ||
      loop.effects & (Effect.acts | Effect.creates) ||
      isAtMostOne(input.type)
    )
      return null;
    if (
      mentions(body.predicate, focus.item, focus.position, focus.size) ||
      replaceDoubleSlash(input, (origin) => origin)
    )
      return null;
    return changed(body, { input: changed(loop, { body: body.input }) });
  }),

  // a | @b | c  =>  (@b, *[self::a or self::c]), which is in order as it stands
  rewrite('union-of-steps', 'documentOrder', ({ operand }) => {
    const steps = operand.kind === 'sequence' ? stepsOfUnion(operand) : null;
    if (steps === null) return null;
    if (steps.every(({ axis }) => axis === steps[0].axis)) return documentOrder(oneWalk(steps));
    const byAxis = ['attribute', 'child'].map((axis) => steps.filter((each) => each.axis === axis));
    if (byAxis[0].length + byAxis[1].length < steps.length) return null;
    return sequence(byAxis.filter(({ length }) => length > 0).map(oneWalk));
  }),

  // count(preceding-sibling::a)  =>  a count that goes on from that of the sibling before
  rewriteCall('count-siblings', [fnCount], (first) => {
    const siblings = argumentOf(first, fnReverse) ?? first;
    if (siblings.kind !== 'step' || !siblings.axis.endsWith('-sibling')) return null;
    const question = { test: siblings.test, isBefore: siblings.axis === 'preceding-sibling' };
    return directCall(countSiblings, siblings.origin, constant(question));
  }),

  // self::T  =>  the origin, where it is a T;  a step that can reach nothing  =>  ()
  rewrite('decide-step', 'step', ({ axis, origin, type }) => {
    if (type.kinds === 0 && !(origin.effects & (Effect.acts | Effect.fails))) return empty();
    return axis === 'self' && isExactlyOne(type) ? origin : null;
  }),
];
