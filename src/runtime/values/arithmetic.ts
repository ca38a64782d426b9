import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Decimal } from './decimal.ts';
import { describeItem } from './describe.ts';
import {
  addIntegers,
  failDivisionByZero,
  integerDivideIntegers,
  integerOf,
  moduloIntegers,
  multiplyIntegers,
  negateInteger,
  subtractIntegers,
  truncateToInteger,
} from './integer.ts';
import { type Atomic, atomicOf, boxDouble, type Integer, payloadOf } from './item.ts';
import { doubleToString } from './lexical.ts';
import {
  boxDecimal,
  boxFloat,
  DECIMAL,
  DOUBLE,
  decimalOf,
  doubleOf,
  FLOAT,
  floatOf,
  INTEGER,
  isUntyped,
  numericRank,
  untypedAsDouble,
} from './numeric.ts';
import { addTemporal, divideTemporal, multiplyTemporal, subtractTemporal } from './temporal-arithmetic.ts';
import { xs } from './types.ts';

// The operator mapping of XPath 3.1 §B.2, for operands whose types are not known until run time.

function operandRank(value: Atomic): number {
  return isUntyped(value) ? DOUBLE : numericRank(value);
}

function commonRank(left: Atomic, right: Atomic): number {
  return Math.max(operandRank(left), operandRank(right));
}

function wholeOf(value: Atomic): Integer {
  return payloadOf(value) as Integer;
}

function divisorOf(value: Atomic): Decimal {
  const divisor = decimalOf(value);
  return divisor.sign === 0 ? failDivisionByZero() : divisor;
}

function failOperands(operator: string, left: Atomic, right: Atomic): never {
  return fail('XPTY0004', `"${operator}" is not defined for ${describeItem(left)} and ${describeItem(right)}`);
}

export function add(left: Atomic, right: Atomic): Atomic {
  if (typeof left === 'number' && typeof right === 'number') return addIntegers(left, right);
  switch (commonRank(left, right)) {
    case DOUBLE:
      return boxDouble(doubleOf(left) + doubleOf(right));
    case DECIMAL:
      return boxDecimal(decimalOf(left).plus(decimalOf(right)));
    case INTEGER:
      return addIntegers(wholeOf(left), wholeOf(right));
    case FLOAT:
      return boxFloat(floatOf(left) + floatOf(right));
    default:
      return addTemporal(untypedAsDouble(left), untypedAsDouble(right)) ?? failOperands('+', left, right);
  }
}

export function subtract(left: Atomic, right: Atomic, run: Execution): Atomic {
  if (typeof left === 'number' && typeof right === 'number') return subtractIntegers(left, right);
  switch (commonRank(left, right)) {
    case DOUBLE:
      return boxDouble(doubleOf(left) - doubleOf(right));
    case DECIMAL:
      return boxDecimal(decimalOf(left).minus(decimalOf(right)));
    case INTEGER:
      return subtractIntegers(wholeOf(left), wholeOf(right));
    case FLOAT:
      return boxFloat(floatOf(left) - floatOf(right));
    default:
      return subtractTemporal(untypedAsDouble(left), untypedAsDouble(right), run) ?? failOperands('-', left, right);
  }
}

export function multiply(left: Atomic, right: Atomic): Atomic {
  if (typeof left === 'number' && typeof right === 'number') return multiplyIntegers(left, right);
  switch (commonRank(left, right)) {
    case DOUBLE:
      return boxDouble(doubleOf(left) * doubleOf(right));
    case DECIMAL:
      return boxDecimal(decimalOf(left).times(decimalOf(right)));
    case INTEGER:
      return multiplyIntegers(wholeOf(left), wholeOf(right));
    case FLOAT:
      return boxFloat(floatOf(left) * floatOf(right));
    default:
      return multiplyTemporal(untypedAsDouble(left), untypedAsDouble(right)) ?? failOperands('*', left, right);
  }
}

export function divide(left: Atomic, right: Atomic): Atomic {
  switch (commonRank(left, right)) {
    case DOUBLE:
      return boxDouble(doubleOf(left) / doubleOf(right));
    case DECIMAL:
    case INTEGER:
      return boxDecimal(decimalOf(left).dividedBy(divisorOf(right)));
    case FLOAT:
      return boxFloat(floatOf(left) / floatOf(right));
    default:
      return divideTemporal(untypedAsDouble(left), untypedAsDouble(right)) ?? failOperands('div', left, right);
  }
}

export function integerDivide(left: Atomic, right: Atomic): Integer {
  switch (commonRank(left, right)) {
    case INTEGER:
      return integerDivideIntegers(wholeOf(left), wholeOf(right));
    case DOUBLE:
      return wholeQuotient(doubleOf(left), doubleOf(right), Number);
    case DECIMAL:
      return integerOf(decimalOf(left).wholeQuotient(divisorOf(right)));
    case FLOAT:
      return wholeQuotient(floatOf(left), floatOf(right), Math.fround);
    default:
      return failOperands('idiv', left, right);
  }
}

function wholeQuotient(dividend: number, divisor: number, toPrecision: (value: number) => number): Integer {
  if (divisor === 0) failDivisionByZero();
  const quotient = toPrecision(dividend / divisor);
  if (Number.isFinite(quotient)) return truncateToInteger(quotient);
  return fail('FOAR0002', `${doubleToString(dividend)} idiv ${doubleToString(divisor)} has no integer result`);
}

export function modulo(left: Atomic, right: Atomic): Atomic {
  switch (commonRank(left, right)) {
    case INTEGER:
      return moduloIntegers(wholeOf(left), wholeOf(right));
    case DOUBLE:
      return boxDouble(doubleOf(left) % doubleOf(right));
    case DECIMAL:
      return boxDecimal(decimalOf(left).remainder(divisorOf(right)));
    case FLOAT:
      return boxFloat(floatOf(left) % floatOf(right));
    default:
      return failOperands('mod', left, right);
  }
}

export function negate(value: Atomic): Atomic {
  switch (operandRank(value)) {
    case INTEGER:
      return negateInteger(wholeOf(value));
    case DOUBLE:
      return boxDouble(-doubleOf(value));
    case DECIMAL:
      return boxDecimal(decimalOf(value).negated());
    case FLOAT:
      return boxFloat(-doubleOf(value));
    default:
      return fail('XPTY0004', `Unary "-" is not defined for ${describeItem(value)}`);
  }
}

/** The operand as a value of its primitive numeric type, or of `xs:integer`. */
export function unaryPlus(value: Atomic): Atomic {
  const operand = untypedAsDouble(value);
  if (numericRank(operand) > DOUBLE) fail('XPTY0004', `Unary "+" is not defined for ${describeItem(value)}`);
  return typeof operand === 'object' ? atomicOf(xs[operand.type.family], operand.value) : operand;
}
