import { fail } from '../errors.ts';
import type { Integer } from './item.ts';

// Each operation tries doubles first: a result within the safe range is exact. Adding 0 turns -0 into 0.

const LARGEST = 9007199254740991;

/** The one representation of a whole number. */
export function integerOf(value: bigint): Integer {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

/** Drops the fraction of a finite number. */
export function truncateToInteger(value: number): Integer {
  const whole = Math.trunc(value) + 0;
  return Math.abs(whole) <= LARGEST ? whole : BigInt(whole);
}

export function failDivisionByZero(): never {
  return fail('FOAR0001', 'Division by zero');
}

export function addIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    if (Math.abs(sum) <= LARGEST) return sum;
  }
  return integerOf(BigInt(left) + BigInt(right));
}

export function subtractIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const difference = left - right;
    if (Math.abs(difference) <= LARGEST) return difference;
  }
  return integerOf(BigInt(left) - BigInt(right));
}

export function multiplyIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right + 0;
    if (Math.abs(product) <= LARGEST) return product;
  }
  return integerOf(BigInt(left) * BigInt(right));
}

export function integerDivideIntegers(left: Integer, right: Integer): Integer {
  if (right === 0) failDivisionByZero();
  if (typeof left === 'number' && typeof right === 'number') return Math.trunc(left / right) + 0;
  return integerOf(BigInt(left) / BigInt(right));
}

export function moduloIntegers(left: Integer, right: Integer): Integer {
  if (right === 0) failDivisionByZero();
  if (typeof left === 'number' && typeof right === 'number') return (left % right) + 0;
  return integerOf(BigInt(left) % BigInt(right));
}

export function negateInteger(value: Integer): Integer {
  return typeof value === 'number' ? 0 - value : -value;
}
