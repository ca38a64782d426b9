import { fnReverse } from '../../runtime/index.ts';
import type { Axis, Expression, Node, Variable } from '../ir/nodes.ts';
import {
  ANY_COUNT,
  EMPTY_TYPE,
  hasOnly,
  isAtMostOne,
  Kind,
  mayHave,
  multiplyCounts,
  NODES,
  ONE,
  OPTIONAL,
  Order,
  type StaticType,
  staticType,
} from '../ir/static-type.ts';
import { certainKinds, possibleKinds } from './declared-types.ts';

const CHILDREN = Kind.element | Kind.text | Kind.comment | Kind.processingInstruction;
const PARENTS = Kind.element | Kind.document;
const FORWARD = Order.forward | Order.distinct;
const REVERSE = Order.reverse | Order.distinct;

const AXES: Readonly<Record<Axis, { from: number; gives: number; withSelf?: true; order: number }>> = {
  child: { from: PARENTS, gives: CHILDREN, order: FORWARD | Order.peers },
  descendant: { from: PARENTS, gives: CHILDREN, order: FORWARD },
  'descendant-or-self': { from: PARENTS, gives: CHILDREN, withSelf: true, order: FORWARD },
  attribute: { from: Kind.element, gives: Kind.attribute, order: FORWARD | Order.peers },
  namespace: { from: Kind.element, gives: Kind.namespace, order: FORWARD | Order.peers },
  self: { from: 0, gives: 0, withSelf: true, order: Order.all },
  'following-sibling': { from: CHILDREN, gives: CHILDREN, order: FORWARD | Order.peers },
  following: { from: NODES, gives: CHILDREN, order: FORWARD },
  parent: { from: NODES & ~Kind.document, gives: PARENTS, order: Order.all },
  ancestor: { from: NODES & ~Kind.document, gives: PARENTS, order: REVERSE },
  'ancestor-or-self': { from: NODES & ~Kind.document, gives: PARENTS, withSelf: true, order: REVERSE },
  'preceding-sibling': { from: CHILDREN, gives: CHILDREN, order: REVERSE | Order.peers },
  preceding: { from: NODES, gives: CHILDREN, order: REVERSE },
};

/** The kinds of node on an axis, before any test. */
export function kindsOnAxis(axis: Axis, origin: StaticType): number {
  const { from, gives, withSelf } = AXES[axis];
  return (mayHave(origin, from) ? gives : 0) | (withSelf ? origin.kinds & NODES : 0);
}

export function stepType({ origin, axis, test }: Node<'step'>): StaticType {
  if (origin.type.counts === 0) return origin.type;
  const kinds = kindsOnAxis(axis, origin.type) & possibleKinds(test);
  if (kinds === 0) return EMPTY_TYPE;
  if (axis === 'self') return staticType(kinds, hasOnly(origin.type, certainKinds(test)) ? ONE : OPTIONAL);
  const isNamedAttribute = axis === 'attribute' && test.localName !== null && test.namespaceURI !== null;
  const leaves = kinds & PARENTS ? 0 : Order.peers;
  return staticType(kinds, axis === 'parent' || isNamedAttribute ? OPTIONAL : ANY_COUNT, AXES[axis].order | leaves);
}

export function documentOrderType({ operand: { type } }: Node<'documentOrder'>): StaticType {
  // Dropping duplicates can leave one of many.
  const counts = isAtMostOne(type) ? type.counts : type.counts | ONE;
  return staticType(type.kinds, counts, FORWARD | (type.order & Order.peers));
}

/** How far the nodes of an expression lie from a variable's node. Each reach includes those before it. */
const Reach = {
  /** The node itself or its attributes. */
  own: 0,
  /** One fixed number of levels below it, so that different nodes reach different nodes. */
  level: 1,
  subtree: 2,
  anywhere: 3,
} as const;

const REACH_OF_AXIS: Readonly<Partial<Record<Axis, number>>> = {
  self: Reach.own,
  attribute: Reach.own,
  child: Reach.level,
  descendant: Reach.subtree,
  'descendant-or-self': Reach.subtree,
};

function reachOf(node: Expression, from: Variable): number {
  switch (node.kind) {
    case 'variable':
      return node.variable === from ? Reach.own : Reach.anywhere;
    case 'step':
      return Math.max(reachOf(node.origin, from), REACH_OF_AXIS[node.axis] ?? Reach.anywhere);
    case 'filter':
      return reachOf(node.input, from);
    case 'check':
    case 'documentOrder':
      return reachOf(node.operand, from);
    case 'let':
    case 'memoScope':
      return reachOf(node.body, from);
    case 'if':
      return node.whenFalse.type.kinds === 0 ? reachOf(node.whenTrue, from) : Reach.anywhere;
    case 'for':
      return Math.max(reachOf(node.input, from), reachOf(node.body, node.focus.item));
    case 'call': {
      const { builtin } = node.definition;
      const source = node.arguments[0];
      return builtin.selects && source !== null ? reachOf(source, from) : Reach.anywhere;
    }
    default:
      return Reach.anywhere;
  }
}

function loopOrder({ focus, input, body }: Node<'for'>): number {
  if (isAtMostOne(input.type)) return body.type.order;
  const shared = input.type.order & body.type.order;
  if (shared === 0 || !mayHave(body.type, NODES)) return 0;
  const reach = reachOf(body, focus.item);
  if (reach === Reach.anywhere) return 0;
  // Subtrees of peers do not overlap, so what holds within each and between them holds for the whole.
  if (input.type.order & Order.peers) return shared;
  if (reach === Reach.own && hasOnly(input.type, ~Kind.attribute)) return shared & FORWARD;
  return reach === Reach.level && hasOnly(input.type, ~Kind.attribute) ? shared & Order.distinct : 0;
}

export function loopType(node: Node<'for'>): StaticType {
  const { kinds, counts, fields } = node.body.type;
  return staticType(kinds, multiplyCounts(node.input.type.counts, counts), loopOrder(node), fields);
}

/** What a built-in that selects from its first argument keeps of that argument's order. */
export function selectionOrder({ definition: { builtin } }: Node<'call'>, order: number, keepsOrder: boolean): number {
  if (builtin === fnReverse) {
    const direction = (order & Order.forward ? Order.reverse : 0) | (order & Order.reverse ? Order.forward : 0);
    return direction | (order & (Order.peers | Order.distinct));
  }
  return keepsOrder ? order : order & Order.peers;
}
