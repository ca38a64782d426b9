import { CODEPOINT_COLLATION_URI } from '../../runtime/collation/collation.ts';
import {
  fnBoolean,
  fnCount,
  fnEmpty,
  fnExists,
  fnGenerateId,
  fnNot,
  fnNumber,
  haveSameIdentity,
} from '../../runtime/index.ts';
import { NO_NAMESPACES } from '../../runtime/namespaces.ts';
import { xs } from '../../runtime/values/types.ts';
import { atomizedType } from '../analyse/operators.ts';
import { atomize, forEach, newFocus, node, reference } from '../ir/build.ts';
import type { ComparisonOperator, Expression, Node } from '../ir/nodes.ts';
import { hasOnly, isExactlyOne, Kind, mayHave, NUMERICS, STRING_LIKE, type StaticType } from '../ir/static-type.ts';
import { argumentOf, changed, directCall, type Rewrite, rewrite } from './rewrite.ts';

const BOOLEANS = Kind.boolean | Kind.derivedBoolean;

function mapItems(items: Expression, convert: (item: Expression) => Expression): Expression {
  const focus = newFocus();
  return forEach(focus, items, convert(reference(focus.item)));
}

function isOneBoolean(type: StaticType): boolean {
  return isExactlyOne(type) && type.kinds === Kind.boolean;
}

/** Any integer compares with a safe one as it would if both were doubles. */
function areCounts(any: Expression, safe: Expression): boolean {
  return any.type.kinds === Kind.integer && safe.kind === 'literal' && typeof safe.value === 'number';
}

/** XPath 3.1 §3.7.2, as far as the types of the operands say which rule applies. */
function resolveCompatible(compare: Node<'compare'>, schemaAware: boolean): Expression | null {
  const { left, right, operator } = compare;
  const general = (convert: (operand: Expression) => Expression): Expression =>
    changed(compare, { style: 'general', left: convert(left), right: convert(right) });
  if (areCounts(left, right) || areCounts(right, left)) return general((operand) => operand);
  if (isOneBoolean(left.type) || isOneBoolean(right.type)) return general((operand) => directCall(fnBoolean, operand));
  if (mayHave(left.type, BOOLEANS) || mayHave(right.type, BOOLEANS)) return null;
  const [first, second] = [atomizedType(left.type, schemaAware), atomizedType(right.type, schemaAware)];
  if (hasOnly(first, STRING_LIKE) && hasOnly(second, STRING_LIKE) && (operator === 'eq' || operator === 'ne'))
    return general(atomize);
  if ((operator === 'eq' || operator === 'ne') && !hasOnly(first, NUMERICS) && !hasOnly(second, NUMERICS)) return null;
  return general((operand) => mapItems(atomize(operand), (item) => directCall(fnNumber, item)));
}

/** The comparisons of a count with 0 and with 1 that ask only whether there are items. */
const ASKS_EXISTENCE: Readonly<Record<number, Partial<Record<ComparisonOperator, boolean>>>> = {
  0: { gt: true, ne: true, eq: false, le: false },
  1: { ge: true, lt: false },
};

export const comparisonRewrites: readonly Rewrite[] = [
  // count(E) > 0  =>  exists(E)
  rewrite('count-to-exists', 'compare', ({ left, right, operator }) => {
    const items = argumentOf(left, fnCount);
    const exists =
      right.kind === 'literal' && typeof right.value === 'number' ? ASKS_EXISTENCE[right.value]?.[operator] : undefined;
    return items === null || exists === undefined ? null : directCall(exists ? fnExists : fnEmpty, items);
  }),

  // generate-id(A) = generate-id(B)  =>  A is B
  rewrite('compare-identity', 'compare', ({ left, right, operator, collation }) => {
    const [first, second] = [argumentOf(left, fnGenerateId), argumentOf(right, fnGenerateId)];
    if (
      first === null ||
      second === null ||
      collation !== CODEPOINT_COLLATION_URI ||
      (operator !== 'eq' && operator !== 'ne')
    )
      return null;
    const isSame = directCall(haveSameIdentity, first, second);
    return operator === 'eq' ? isSame : directCall(fnNot, isSame);
  }),

  // A = B by XPath 1.0's rules  =>  A = B on booleans, strings or numbers
  rewrite('resolve-compatible', 'compare', (compare, { schemaAware }) =>
    compare.style === 'compatible' ? resolveCompatible(compare, schemaAware) : null,
  ),

  // @a > 5  =>  xs:double(@a) > 5, so that the cast can leave a loop with its operand
  rewrite('cast-untyped-operand', 'compare', (compare) => {
    const { left, right, style } = compare;
    const cast = (operand: Expression): Expression =>
      mapItems(operand, (item) => node('cast', { operand: item, target: xs.double, namespaces: NO_NAMESPACES }));
    const meetsNumbers = (operand: Expression, other: Expression): boolean =>
      style === 'general' &&
      operand.type.kinds === Kind.untypedAtomic &&
      other.kind !== 'literal' &&
      other.type.kinds !== 0 &&
      hasOnly(other.type, NUMERICS);
    if (meetsNumbers(left, right)) return changed(compare, { left: cast(left) });
    return meetsNumbers(right, left) ? changed(compare, { right: cast(right) }) : null;
  }),
];
