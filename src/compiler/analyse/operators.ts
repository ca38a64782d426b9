import { xs } from '../../runtime/values/types.ts';
import type { ArithmeticOperator, Node } from '../ir/nodes.ts';
import {
  ANY_COUNT,
  ATOMICS,
  DECIMALS,
  DOUBLES,
  FUNCTIONS,
  INTEGERS,
  Kind,
  MANY,
  mayHave,
  multiplyCounts,
  NODES,
  NUMERICS,
  ONE,
  type StaticType,
  staticType,
  ZERO,
} from '../ir/static-type.ts';
import { countsOf, kindOfType, possibleKinds, possibleKindsOfSimpleType } from './declared-types.ts';

const TEMPORAL = Kind.dateTime | Kind.date | Kind.time | Kind.duration;
const AS_DOUBLE = DOUBLES | Kind.untypedAtomic;
const AS_NUMBER = NUMERICS | Kind.untypedAtomic;
const STRING_VALUED = Kind.comment | Kind.processingInstruction | Kind.namespace;
export const ANNOTATED = Kind.element | Kind.attribute;

/** The kinds of the numbers among these, once untyped values are doubles and subtypes are their base types. */
export function baseNumericKinds(kinds: number): number {
  return (
    (kinds & AS_DOUBLE ? Kind.double : 0) |
    (kinds & INTEGERS ? Kind.integer : 0) |
    (kinds & (Kind.decimal | Kind.float))
  );
}

function numericResult(operator: ArithmeticOperator, left: number, right: number): number {
  if (!(left & AS_NUMBER && right & AS_NUMBER)) return 0;
  if (operator === 'idiv') return Kind.integer;
  const both = (kinds: number): boolean => (left & kinds) !== 0 && (right & kinds) !== 0;
  const one = (kinds: number): boolean => ((left | right) & kinds) !== 0;
  return (
    (one(AS_DOUBLE) ? Kind.double : 0) |
    (one(Kind.float) && both(DECIMALS | Kind.float) ? Kind.float : 0) |
    (both(DECIMALS) && (one(Kind.decimal) || operator === 'div') ? Kind.decimal : 0) |
    (both(INTEGERS) && operator !== 'div' ? Kind.integer : 0)
  );
}

function temporalResult(operator: ArithmeticOperator, left: number, right: number): number {
  if (operator === '+' || operator === '-') return left & TEMPORAL && right & TEMPORAL ? TEMPORAL : 0;
  if (operator === '*') return (left | right) & Kind.duration;
  return operator === 'div' && left & Kind.duration ? Kind.duration | Kind.decimal : 0;
}

/** One value, or none if an operand is empty. */
export function strictCounts(left: StaticType, right: StaticType): number {
  return ONE | ((left.counts | right.counts) & ZERO);
}

export function arithmeticType({
  operator,
  left: { type: left },
  right: { type: right },
}: Node<'arithmetic'>): StaticType {
  const kinds = numericResult(operator, left.kinds, right.kinds) | temporalResult(operator, left.kinds, right.kinds);
  return staticType(kinds, strictCounts(left, right));
}

export function atomizedType(type: StaticType, schemaAware: boolean): StaticType {
  if (!mayHave(type, NODES | FUNCTIONS)) return type;
  if (mayHave(type, Kind.array | (schemaAware ? ANNOTATED : 0))) {
    return staticType(ATOMICS, multiplyCounts(type.counts, ANY_COUNT));
  }
  const untyped = mayHave(type, NODES & ~STRING_VALUED) ? Kind.untypedAtomic : 0;
  return staticType((type.kinds & ATOMICS) | untyped | (mayHave(type, STRING_VALUED) ? Kind.string : 0), type.counts);
}

export function checkedType({ operand: { type }, required, converts }: Node<'check'>): StaticType {
  const { item } = required;
  const possible = possibleKinds(item);
  let kinds = type.kinds & possible;
  if (converts && item?.kind === 'atomic') {
    if (mayHave(type, Kind.untypedAtomic) && !(possible & Kind.untypedAtomic)) {
      if (item.type.variety === 'atomic') kinds |= kindOfType(item.type);
      else kinds |= item.type === xs.numeric ? Kind.double : possible;
    }
    if (mayHave(type, (DECIMALS | Kind.float) & ~possible)) kinds |= possible & (Kind.double | Kind.float);
    if (mayHave(type, Kind.anyURI & ~possible)) kinds |= possible & Kind.string;
  }
  if (converts && item?.kind === 'function' && item.signature !== null && kinds !== 0) kinds |= Kind.function;
  return staticType(kinds, type.counts & countsOf(required), type.order, type.fields);
}

export function castType({ operand, target }: Node<'cast'>): StaticType {
  const emptiness = operand.type.counts & ZERO;
  if (target.variety === 'atomic') return staticType(kindOfType(target), ONE | emptiness);
  const givesList = target.variety === 'list' || target.members.some(({ variety }) => variety !== 'atomic');
  return staticType(possibleKindsOfSimpleType(target), givesList ? ZERO | ONE | MANY : ONE | emptiness);
}
