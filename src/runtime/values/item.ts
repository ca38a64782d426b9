import type { XNode } from '../tree/node.ts';
import type { DateTime } from './date-time.ts';
import type { Decimal } from './decimal.ts';
import type { Duration } from './duration.ts';
import type { FunctionItem } from './function-item.ts';
import type { QName } from './qname.ts';
import { type AtomicType, xs } from './types.ts';

/** A number while it is a safe integer, a bigint beyond that and only then. Never -0. */
export type Integer = number | bigint;

/**
 * What an atomic value holds, by the family of its type:
 * string for string, untypedAtomic and anyURI; Integer for integer; number for float and double;
 * DateTime for the eight date and time types; Duration for the three durations; bytes for both binary types;
 * QName for QName and NOTATION.
 */
export type Payload = string | boolean | number | bigint | Decimal | DateTime | Duration | Uint8Array | QName;

/** An atomic value of any type but exactly `xs:string`, `xs:boolean` or `xs:integer`, which are never boxed. */
export class Boxed<Value extends Payload = Payload> {
  readonly type: AtomicType;
  readonly value: Value;

  /** The value must be valid for the type. */
  constructor(type: AtomicType, value: Value) {
    this.type = type;
    this.value = value;
  }
}

/** A bare string is an `xs:string`, a boolean an `xs:boolean`, and a number or bigint an `xs:integer`. */
export type Atomic = string | boolean | Integer | Boxed;

export type Item = Atomic | XNode | FunctionItem;

/** Sequences are shared freely, so nobody changes one that they did not just make. */
export type Sequence = readonly Item[];

export const EMPTY: readonly never[] = [];

export function isAtomic(item: Item): item is Atomic {
  return typeof item !== 'object' || item instanceof Boxed;
}

export function typeOf(value: Atomic): AtomicType {
  if (typeof value === 'object') return value.type;
  if (typeof value === 'string') return xs.string;
  return typeof value === 'boolean' ? xs.boolean : xs.integer;
}

export function payloadOf(value: Atomic): Payload {
  return typeof value === 'object' ? value.value : value;
}

/** The value of a type with a payload that is already known to be valid for it. */
export function atomicOf(type: AtomicType, payload: Payload): Atomic {
  const isBare = type === xs.string || type === xs.integer || type === xs.boolean;
  return isBare ? (payload as Atomic) : new Boxed(type, payload);
}

export function boxDouble(value: number): Boxed<number> {
  return new Boxed(xs.double, value);
}

export function boxUntyped(value: string): Boxed<string> {
  return new Boxed(xs.untypedAtomic, value);
}
