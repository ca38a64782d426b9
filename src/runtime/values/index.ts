export { add, divide, integerDivide, modulo, multiply, negate, subtract, unaryPlus } from './arithmetic.ts';
export { XdmArray } from './array.ts';
export { AtomicTable } from './atomic-table.ts';
export { atomize, atomizeItem, isNilled, stringOfItem } from './atomize.ts';
export { effectiveBooleanValue, itemBooleanValue } from './boolean.ts';
export { castAtomic, castToList, castToSimple, isCastable } from './cast.ts';
export { generalEquals, generalOrder, isSameValue, valueEquals, valueOrder } from './comparison.ts';
export { compatibleCompare } from './compatible-comparison.ts';
export {
  applyConversionRules,
  checkItem,
  checkSequence,
  convertItem,
  convertSequence,
  failAbsent,
  failCardinality,
} from './conversion.ts';
export { DateTime } from './date-time.ts';
export { Decimal } from './decimal.ts';
export { describeItem, sequenceTypeToString } from './describe.ts';
export { Duration } from './duration.ts';
export { Closure } from './function-item.ts';
export {
  addIntegers,
  integerDivideIntegers,
  integerOf,
  moduloIntegers,
  multiplyIntegers,
  negateInteger,
  subtractIntegers,
} from './integer.ts';
export { atomicOf, Boxed, boxDouble, boxUntyped, EMPTY, isAtomic, payloadOf } from './item.ts';
export { atomicToString, doubleToString, numberOfString, parseDouble } from './lexical.ts';
export { XdmMap } from './map.ts';
export { matchesItemType, matchesNodeTest, matchesSequenceType } from './matching.ts';
export { doubleOf, isNumeric, numberOf } from './numeric.ts';
export { QName } from './qname.ts';
export { sortKeyComparator } from './sorting.ts';
export { xs } from './types.ts';
