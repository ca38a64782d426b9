/** What is known of a value before it exists. Every part is a set of possibilities, held as bits. */
export interface StaticType {
  /** The kinds of item that it may hold. */
  readonly kinds: number;
  /** The lengths that it may have. None at all means that the expression never returns. */
  readonly counts: number;
  /** What is certain of the arrangement of its nodes. */
  readonly order: number;
  /** For tuples, the types of their fields; for an index, that of its items. */
  readonly fields: readonly StaticType[] | null;
}

/** `string`, `boolean`, `integer` and `double` mean exactly that type: subtypes have the `derived` kinds. */
export const Kind = {
  document: 1 << 0,
  element: 1 << 1,
  attribute: 1 << 2,
  text: 1 << 3,
  comment: 1 << 4,
  processingInstruction: 1 << 5,
  namespace: 1 << 6,
  untypedAtomic: 1 << 7,
  string: 1 << 8,
  derivedString: 1 << 9,
  anyURI: 1 << 10,
  boolean: 1 << 11,
  derivedBoolean: 1 << 12,
  integer: 1 << 13,
  derivedInteger: 1 << 14,
  decimal: 1 << 15,
  float: 1 << 16,
  double: 1 << 17,
  derivedDouble: 1 << 18,
  QName: 1 << 19,
  dateTime: 1 << 20,
  date: 1 << 21,
  time: 1 << 22,
  duration: 1 << 23,
  otherAtomic: 1 << 24,
  map: 1 << 25,
  array: 1 << 26,
  function: 1 << 27,
  opaque: 1 << 28,
} as const;

export const NODES = Kind.untypedAtomic - 1;
export const ATOMICS = Kind.map - Kind.untypedAtomic;
export const FUNCTIONS = Kind.map | Kind.array | Kind.function;
export const ITEMS = NODES | ATOMICS | FUNCTIONS;
export const STRINGS = Kind.string | Kind.derivedString;
/** The kinds whose payload is a string. */
export const STRING_LIKE = STRINGS | Kind.untypedAtomic | Kind.anyURI;
export const INTEGERS = Kind.integer | Kind.derivedInteger;
export const DECIMALS = INTEGERS | Kind.decimal;
export const DOUBLES = Kind.double | Kind.derivedDouble;
export const NUMERICS = DECIMALS | Kind.float | DOUBLES;

export const ZERO = 1;
export const ONE = 2;
export const MANY = 4;
export const OPTIONAL = ZERO | ONE;
export const ANY_COUNT = ZERO | ONE | MANY;

export const Order = {
  /** In document order, without duplicates. */
  forward: 1,
  /** In reverse document order, without duplicates. */
  reverse: 2,
  /** No node is an ancestor of another. */
  peers: 4,
  /** Without duplicates. */
  distinct: 8,
  all: 15,
} as const;

export function staticType(
  kinds: number,
  counts: number,
  order = 0,
  fields: readonly StaticType[] | null = null,
): StaticType {
  if (kinds === 0 || (counts & (ONE | MANY)) === 0) return counts & ZERO ? EMPTY_TYPE : NEVER;
  return { kinds, counts, order: counts & MANY ? order : Order.all, fields };
}

export const NEVER: StaticType = { kinds: 0, counts: 0, order: Order.all, fields: null };
export const EMPTY_TYPE: StaticType = { kinds: 0, counts: ZERO, order: Order.all, fields: null };
export const ANY_TYPE = staticType(ITEMS, ANY_COUNT);
export const BOOLEAN_TYPE = staticType(Kind.boolean, ONE);
export const STRING_TYPE = staticType(Kind.string, ONE);
export const INTEGER_TYPE = staticType(Kind.integer, ONE);
export const DOUBLE_TYPE = staticType(Kind.double, ONE);
export const OPAQUE_TYPE = staticType(Kind.opaque, ONE);

export function hasOnly(type: StaticType, kinds: number): boolean {
  return (type.kinds & ~kinds) === 0;
}

export function mayHave(type: StaticType, kinds: number): boolean {
  return (type.kinds & kinds) !== 0;
}

export function isExactlyOne(type: StaticType): boolean {
  return type.counts === ONE;
}

export function isAtMostOne(type: StaticType): boolean {
  return (type.counts & MANY) === 0;
}

export function mayBeEmpty(type: StaticType): boolean {
  return (type.counts & ZERO) !== 0;
}

export function withCounts(type: StaticType, counts: number): StaticType {
  return counts === type.counts ? type : staticType(type.kinds, counts, type.order, type.fields);
}

/** The type of each of the items. */
export function itemTypeOf(type: StaticType): StaticType {
  return withCounts(type, ONE);
}

/** The type of a value that is one or the other. */
export function either(left: StaticType, right: StaticType): StaticType {
  if (includes(left, right)) return left;
  const fields = left.fields?.map((field, index) => either(field, right.fields?.[index] ?? NEVER)) ?? right.fields;
  return staticType(left.kinds | right.kinds, left.counts | right.counts, left.order & right.order, fields);
}

/** Whether every value of the inner type is a value of the outer one. */
export function includes(outer: StaticType, inner: StaticType): boolean {
  if (inner.kinds & ~outer.kinds || inner.counts & ~outer.counts || outer.order & ~inner.order) return false;
  return inner.fields?.every((field, index) => includes(outer.fields?.[index] ?? NEVER, field)) ?? true;
}

/** The lengths of one sequence followed by another. */
export function addCounts(left: number, right: number): number {
  const bothHaveItems = left & ~ZERO && right & ~ZERO;
  return (left & ZERO ? right : 0) | (right & ZERO ? left : 0) | (bothHaveItems ? MANY : 0);
}

/** The lengths of a loop whose body has the lengths `each`. */
export function multiplyCounts(loop: number, each: number): number {
  const several = loop & MANY ? addCounts(each, each) : 0;
  return (loop & ZERO) | (loop & ONE ? each : 0) | several;
}
