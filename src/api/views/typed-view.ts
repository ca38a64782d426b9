import { XProcessException } from '../../runtime/errors.ts';
import { COMMENT, ELEMENT, isNode, NAMESPACE, PROCESSING_INSTRUCTION } from '../../runtime/tree/node.ts';
import { atomizeItem, stringOfItem } from '../../runtime/values/atomize.ts';
import { castAtomic } from '../../runtime/values/cast.ts';
import type { DateTime } from '../../runtime/values/date-time.ts';
import type { Decimal } from '../../runtime/values/decimal.ts';
import { describeItem } from '../../runtime/values/describe.ts';
import type { Duration } from '../../runtime/values/duration.ts';
import { type Atomic, type Integer, isAtomic, type Payload, payloadOf, typeOf } from '../../runtime/values/item.ts';
import { decimalOf } from '../../runtime/values/numeric.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { type AtomicType, builtInNameOf, type SchemaType, xs } from '../../runtime/values/types.ts';
import type { XTypeConstants } from '../types/constants.ts';
import { XNodeView, XViewException } from './node-view.ts';

/** The typed getters of an item. Each atomizes a node and casts as XPath does, or throws `XViewException`. */
export abstract class TypedView extends XNodeView {
  /** Whether the item is an atomic value. */
  isAtomic(): boolean {
    return isAtomic(this.item);
  }

  /** Whether the item is a node. One that is neither a node nor atomic is a map, an array or a function. */
  isNode(): boolean {
    return isNode(this.item);
  }

  /** The built-in type of an atomic value or of a node's content, or the nearest that its type derives from. */
  getValueType(): XTypeConstants.Type {
    return builtInNameOf(this.valueType()).toUpperCase() as XTypeConstants.Type;
  }

  /** The name of the exact type, or null if that is anonymous. */
  getValueTypeName(): QName | null {
    return this.valueType().name;
  }

  /** The string value of a node or of an atomic value. */
  getStringValue(): string {
    return viewing(() => stringOfItem(this.item));
  }

  /** The value as an `xs:integer`. */
  getIntegerValue(): bigint {
    return BigInt(this.as<Integer>(xs.integer));
  }

  /** The value as an `xs:anyURI`. */
  getAnyURIValue(): string {
    return this.as(xs.anyURI);
  }

  /** The value as an `xs:boolean`. */
  getBooleanValue(): boolean {
    return this.as(xs.boolean);
  }

  /** The value as an `xs:double`. */
  getDoubleValue(): number {
    return this.as(xs.double);
  }

  /** The value as an `xs:float`. */
  getFloatValue(): number {
    return this.as(xs.float);
  }

  /** The value as an `xs:long`: a number while that is exact, else a bigint. */
  getLongValue(): number | bigint {
    return this.as(xs.long);
  }

  /** The value as an `xs:int`. */
  getIntValue(): number {
    return this.as(xs.int);
  }

  /** The value as an `xs:short`. */
  getShortValue(): number {
    return this.as(xs.short);
  }

  /** The value as an `xs:byte`. */
  getByteValue(): number {
    return this.as(xs.byte);
  }

  /** The value as an `xs:decimal`. */
  getDecimalValue(): Decimal {
    return decimalOf(this.cast(xs.decimal));
  }

  /** The value as an `xs:base64Binary`. */
  getBase64BinaryValue(): Uint8Array {
    return this.as<Uint8Array>(xs.base64Binary).slice();
  }

  /** The value as an `xs:hexBinary`. */
  getHexBinaryValue(): Uint8Array {
    return this.as<Uint8Array>(xs.hexBinary).slice();
  }

  /** The value as an `xs:QName`. */
  getQNameValue(): QName {
    return this.as(xs.QName);
  }

  /** The value as an `xs:dateTime`. */
  getDateTimeValue(): DateTime {
    return this.as(xs.dateTime);
  }

  /** The value as an `xs:date`. */
  getDateValue(): DateTime {
    return this.as(xs.date);
  }

  /** The value as an `xs:time`. */
  getTimeValue(): DateTime {
    return this.as(xs.time);
  }

  /** The value as an `xs:gYearMonth`. */
  getGYearMonthValue(): DateTime {
    return this.as(xs.gYearMonth);
  }

  /** The value as an `xs:gYear`. */
  getGYearValue(): DateTime {
    return this.as(xs.gYear);
  }

  /** The value as an `xs:gMonthDay`. */
  getGMonthDayValue(): DateTime {
    return this.as(xs.gMonthDay);
  }

  /** The value as an `xs:gMonth`. */
  getGMonthValue(): DateTime {
    return this.as(xs.gMonth);
  }

  /** The value as an `xs:gDay`. */
  getGDayValue(): DateTime {
    return this.as(xs.gDay);
  }

  /** The value as an `xs:duration`. */
  getDurationValue(): Duration {
    return this.as(xs.duration);
  }

  /** The value as an `xs:dayTimeDuration`. */
  getDayTimeDurationValue(): Duration {
    return this.as(xs.dayTimeDuration);
  }

  /** The value as an `xs:yearMonthDuration`. */
  getYearMonthDurationValue(): Duration {
    return this.as(xs.yearMonthDuration);
  }

  /** The name of an `xs:NOTATION`. */
  getNotationValue(): QName {
    const value = this.atomicValue();
    if (typeOf(value).family === 'NOTATION') return payloadOf(value) as QName;
    throw new XViewException(`An xs:NOTATION is needed, but the item is ${describeItem(this.item)}`);
  }

  /** @internal */
  atomicValues(): readonly Atomic[] {
    return viewing(() => atomizeItem(this.item));
  }

  /** @internal */
  atomicValue(): Atomic {
    const values = this.atomicValues();
    if (values.length === 1) return values[0];
    throw new XViewException(`One value is needed, but ${describeItem(this.item)} has ${values.length}`);
  }

  private cast(type: AtomicType): Atomic {
    return viewing(() => castAtomic(this.atomicValue(), type));
  }

  private as<Value extends Payload>(type: AtomicType): Value {
    return payloadOf(this.cast(type)) as Value;
  }

  private valueType(): SchemaType {
    if (isAtomic(this.item)) return typeOf(this.item);
    if (!isNode(this.item)) throw new XViewException(`No schema type describes ${describeItem(this.item)}`);
    const { kind, annotation } = this.item;
    if (kind === COMMENT || kind === PROCESSING_INSTRUCTION || kind === NAMESPACE) return xs.string;
    return annotation ?? (kind === ELEMENT ? xs.untyped : xs.untypedAtomic);
  }
}

function viewing<Value>(get: () => Value): Value {
  try {
    return get();
  } catch (cause) {
    throw cause instanceof XProcessException ? new XViewException(cause.message, { cause }) : cause;
  }
}
