import type { DomNode, ForeignNode } from '../../runtime/dom/types.ts';
import type { DateTime } from '../../runtime/values/date-time.ts';
import type { Decimal } from '../../runtime/values/decimal.ts';
import type { Duration } from '../../runtime/values/duration.ts';
import type { QName } from '../../runtime/values/qname.ts';
import type { Name } from '../names.ts';

/** An atomic value in JavaScript. */
export type AtomicValue = string | boolean | number | bigint | Decimal | DateTime | Duration | Uint8Array | QName;

/**
 * What can be converted to a sequence: an atomic value, a `Date`, a node, a source, a view, a function, an array or
 * another iterable, a `Map` or a plain object, or nothing.
 */
export type InputValue = AtomicValue | object | null | undefined;

/** An item in JavaScript. */
export type OutputValue =
  | AtomicValue
  | DomNode
  | ForeignNode
  | OutputSequence[]
  | Map<AtomicValue, OutputSequence>
  | ((...values: InputValue[]) => OutputSequence);

/** A sequence where no type says how long it is: null, its one item, or an array of several. */
export type OutputSequence = OutputValue | null;

/** The implementation of an external function. It gets arguments of the types that it was declared with. */
export type ExternalFunction = (...values: never[]) => unknown;

/** Values by name. */
export type NamedValues = Readonly<Record<string, InputValue>> | ReadonlyMap<Name, InputValue>;

/** @internal */
export function entriesOf(values: NamedValues | undefined): Iterable<readonly [Name, InputValue]> {
  return values instanceof Map ? values : Object.entries(values ?? {});
}
