import * as runtime from '../../runtime/index.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression } from '../ir/nodes.ts';
import { hasOnly, mayHave, NODES, Order } from '../ir/static-type.ts';
import { usesPosition } from './control.ts';
import { isPositional } from './paths.ts';
import { argumentOf, changed, directCall, type Rewrite, rewrite, rewriteCall } from './rewrite.ts';

/**
 * The expression without the sorting that its consumer cannot see; null if it has none.
 * Duplicates are never let into a loop, where they would multiply the work.
 */
function unordered(node: Expression, allowsDuplicates: boolean): Expression | null {
  if (node.effects & Effect.acts) return null;
  switch (node.kind) {
    case 'documentOrder': {
      const { type } = node.operand;
      const canDrop = hasOnly(type, NODES) && (allowsDuplicates || type.order & Order.distinct);
      return canDrop ? (unordered(node.operand, allowsDuplicates) ?? node.operand) : null;
    }
    case 'call': {
      const reversed = argumentOf(node, runtime.fnReverse);
      return reversed && (unordered(reversed, allowsDuplicates) ?? reversed);
    }
    case 'atomize': {
      const operand = unordered(node.operand, allowsDuplicates);
      return operand && changed(node, { operand });
    }
    case 'sequence': {
      const items = node.items.map((item) => unordered(item, allowsDuplicates));
      return items.every((item) => item === null)
        ? null
        : changed(node, { items: items.map((item, index) => item ?? node.items[index]) });
    }
    case 'let': {
      const body = unordered(node.body, allowsDuplicates);
      return body && changed(node, { body });
    }
    case 'filter': {
      const input = isPositional(node) ? null : unordered(node.input, false);
      return input && changed(node, { input });
    }
    case 'for': {
      const input = usesPosition(node.focus) ? null : unordered(node.input, false);
      const body = unordered(node.body, allowsDuplicates);
      return (input ?? body) && changed(node, { input: input ?? node.input, body: body ?? node.body });
    }
    default:
      return null;
  }
}

function unorderedCondition(condition: Expression): Expression | null {
  return hasOnly(condition.type, NODES) ? unordered(condition, true) : null;
}

export const orderRewrites: readonly Rewrite[] = [
  // sorted(E)  =>  E or reverse(E), where the order of E is known
  rewrite('drop-sort', 'documentOrder', ({ operand }) => {
    if (!mayHave(operand.type, NODES)) return operand;
    if (!hasOnly(operand.type, NODES)) return null;
    if (operand.type.order & Order.forward) return operand;
    return operand.type.order & Order.reverse ? directCall(runtime.fnReverse, operand) : null;
  }),

  // sorted(for $x in sorted(E) return F)  =>  sorted(for $x in E return F), where E has no duplicates
  rewrite('sort-once', 'documentOrder', (sort) => {
    const operand = hasOnly(sort.operand.type, NODES) ? unordered(sort.operand, true) : null;
    return operand && changed(sort, { operand });
  }),

  // count(sorted(E))  =>  count(E), where E has no duplicates;  exists(sorted(E))  =>  exists(E)
  rewriteCall('unordered-argument', [runtime.fnCount, runtime.fnExists, runtime.fnEmpty], (first, call) => {
    const items = unordered(first, call.definition.builtin !== runtime.fnCount);
    return items && changed(call, { arguments: [items] });
  }),

  // not(sorted(E))  =>  not(E), and likewise for the other conditions
  rewriteCall('unordered-boolean', [runtime.fnBoolean, runtime.fnNot], (first, call) => {
    const condition = unorderedCondition(first);
    return condition && changed(call, { arguments: [condition] });
  }),
  rewrite('unordered-if', 'if', (choice) => {
    const condition = unorderedCondition(choice.condition);
    return condition && changed(choice, { condition });
  }),
  rewrite('unordered-predicate', 'filter', (filter) => {
    const predicate = unorderedCondition(filter.predicate);
    return predicate && changed(filter, { predicate });
  }),
  rewrite('unordered-logical', 'logical', (logical) => {
    const [left, right] = [unorderedCondition(logical.left), unorderedCondition(logical.right)];
    return (left ?? right) && changed(logical, { left: left ?? logical.left, right: right ?? logical.right });
  }),

  // sorted(A) = B  =>  A = B
  rewrite('unordered-comparison', 'compare', (compare) => {
    if (compare.style !== 'general') return null;
    const [left, right] = [unordered(compare.left, true), unordered(compare.right, true)];
    return (left ?? right) && changed(compare, { left: left ?? compare.left, right: right ?? compare.right });
  }),
];
