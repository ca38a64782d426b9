import type { Builtin } from '../../runtime/functions/builtin.ts';
import * as runtime from '../../runtime/index.ts';
import type { Node } from '../ir/nodes.ts';
import {
  ANY_COUNT,
  ATOMICS,
  DOUBLE_TYPE,
  hasOnly,
  Kind,
  MANY,
  mayBeEmpty,
  NEVER,
  NUMERICS,
  ONE,
  Order,
  STRINGS,
  type StaticType,
  staticType,
  withCounts,
  ZERO,
} from '../ir/static-type.ts';
import { receivedType } from './declared-types.ts';
import { atomizedType, baseNumericKinds } from './operators.ts';
import { selectionOrder } from './paths.ts';

const AS_NUMBER = NUMERICS | Kind.untypedAtomic;

/** The kinds that an XPath 1.0 operand turns into a double. */
export const COMPATIBLE_OPERANDS = AS_NUMBER | STRINGS | Kind.boolean | Kind.derivedBoolean;

type Refinement = (first: StaticType, declared: StaticType, node: Node<'call'>, schemaAware: boolean) => StaticType;

const sameLength: Refinement = (first, declared) => withCounts(declared, first.counts & declared.counts);
const sameNumericType: Refinement = (first) => staticType(baseNumericKinds(first.kinds), first.counts & ~MANY);

const extreme: Refinement = (first, declared) => {
  const counts = ONE | (first.counts & ZERO);
  return hasOnly(first, Kind.untypedAtomic | Kind.double)
    ? withCounts(DOUBLE_TYPE, counts)
    : withCounts(declared, counts);
};

const sum: Refinement = (first, declared, node) => {
  if (!hasOnly(first, AS_NUMBER)) return declared;
  const zero = mayBeEmpty(first) ? (node.arguments[1]?.type ?? staticType(Kind.integer, ONE)) : NEVER;
  // The sum of one value is that value, with its own subtype.
  return staticType(baseNumericKinds(first.kinds) | (first.kinds & NUMERICS) | zero.kinds, ONE | (zero.counts & ZERO));
};

/** The operations that check nothing, and only tell analysis what a test has shown. */
export const ASSUMPTIONS: readonly Builtin[] = [
  runtime.assumeNode,
  runtime.assumeElement,
  runtime.assumeAttribute,
  runtime.assumeText,
  runtime.assumeDocument,
];

const narrowed: Refinement = (first, declared) => staticType(first.kinds & declared.kinds, ONE);

/** Results that are known better than the signature says, given the first argument. */
const REFINEMENTS = new Map<Builtin, Refinement>([
  [runtime.fnHead, (first, declared) => withCounts(declared, (first.counts & ZERO) | (first.counts & ~ZERO ? ONE : 0))],
  ...ASSUMPTIONS.map((assumption) => [assumption, narrowed] as const),
  [runtime.fnReverse, sameLength],
  [runtime.fnUnordered, sameLength],
  [runtime.fnZeroOrOne, sameLength],
  [runtime.fnOneOrMore, sameLength],
  [runtime.fnRoot, sameLength],
  [runtime.fnData, (first, _declared, _node, schemaAware) => atomizedType(first, schemaAware)],
  [runtime.fnDistinctValues, (first, declared) => staticType(first.kinds & ATOMICS, declared.counts)],
  [runtime.fnAbs, sameNumericType],
  [runtime.fnCeiling, sameNumericType],
  [runtime.fnFloor, sameNumericType],
  [runtime.fnRound, sameNumericType],
  [runtime.fnRoundHalfToEven, sameNumericType],
  [runtime.fnMin, extreme],
  [runtime.fnMax, extreme],
  [runtime.fnSum, sum],
  [runtime.indexItems, (first) => staticType(Kind.opaque, ONE, 0, [first])],
  [runtime.itemsWithKeys, (index) => withCounts(index.fields?.[0] ?? NEVER, ANY_COUNT)],
  [
    runtime.firstAsOperand,
    (first, _declared, _node, schemaAware) =>
      staticType(Kind.double | (atomizedType(first, schemaAware).kinds & ~COMPATIBLE_OPERANDS), ONE),
  ],
]);

const KEEP_ORDER: ReadonlySet<Builtin> = new Set<Builtin>([
  runtime.fnTail,
  runtime.fnSubsequence,
  runtime.fnRemove,
  runtime.fnOneOrMore,
  runtime.fnUnordered,
]);

export function callType(node: Node<'call'>, schemaAware: boolean): StaticType {
  const { builtin, result } = node.definition;
  if (result === null) return NEVER;
  const first = node.arguments[0]?.type;
  let type = receivedType(result, schemaAware);
  const ordered = builtin.ordered ? Order.forward | Order.distinct : 0;
  if (builtin.selects && first !== undefined) {
    const order = ordered | selectionOrder(node, first.order, KEEP_ORDER.has(builtin));
    type = staticType(first.kinds, type.counts, order, first.fields);
  } else if (builtin.ordered) {
    type = staticType(type.kinds, type.counts, ordered);
  }
  return first === undefined ? type : (REFINEMENTS.get(builtin)?.(first, type, node, schemaAware) ?? type);
}
