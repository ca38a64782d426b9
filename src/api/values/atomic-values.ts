import { NO_NAMESPACES } from '../../runtime/namespaces.ts';
import { tryCast } from '../../runtime/values/cast.ts';
import { DateTime } from '../../runtime/values/date-time.ts';
import { Decimal } from '../../runtime/values/decimal.ts';
import { Duration } from '../../runtime/values/duration.ts';
import { integerOf } from '../../runtime/values/integer.ts';
import { type Atomic, Boxed, boxDouble, typeOf } from '../../runtime/values/item.ts';
import { boxDecimal } from '../../runtime/values/numeric.ts';
import { QName } from '../../runtime/values/qname.ts';
import { type AtomicType, derivesFrom, type Family, type UnionType, xs } from '../../runtime/values/types.ts';

/**
 * The atomic value for a JavaScript value, or undefined if it is of no such kind. It has the declared type where
 * the value fits that, and otherwise its natural type, which is left for the caller to reject.
 */
export function atomicFromJavaScript(value: unknown, declared: AtomicType | UnionType | null): Atomic | undefined {
  const natural = naturalAtomic(value);
  if (natural === undefined || declared === null || derivesFrom(typeOf(natural), declared)) return natural;
  if (declared.variety !== 'atomic' || !standsFor(value, declared.family, typeOf(natural).family)) return natural;
  const isExact = typeof value === 'number' && declared.family === 'decimal';
  const cast = tryCast(isExact ? boxDecimal(new Decimal(value)) : natural, declared, NO_NAMESPACES);
  return Array.isArray(cast) ? cast[0] : natural;
}

function naturalAtomic(value: unknown): Atomic | undefined {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return boxDouble(value);
  if (typeof value === 'bigint') return integerOf(value);
  if (value instanceof Decimal) return boxDecimal(value);
  if (value instanceof Date) return new Boxed(xs.dateTime, DateTime.fromDate(value));
  if (value instanceof DateTime || value instanceof Duration) return new Boxed(xs[value.kind], value);
  if (value instanceof Uint8Array) return new Boxed(xs.base64Binary, new Uint8Array(value));
  return value instanceof QName ? new Boxed(xs.QName, value) : undefined;
}

/** Whether a value may be taken as one of a family: JavaScript has fewer types than XML Schema. */
function standsFor(value: unknown, family: Family, natural: Family): boolean {
  if (family === natural) return true;
  if (typeof value === 'string') return family === 'anyURI' || family === 'untypedAtomic';
  if (typeof value === 'number') {
    if (family === 'integer') return Number.isInteger(value);
    return family === 'float' || (family === 'decimal' && Number.isFinite(value));
  }
  if (natural === 'integer' || natural === 'decimal') return ['decimal', 'float', 'double'].includes(family);
  if (value instanceof Date) return family === 'date' || family === 'time';
  return natural === 'base64Binary' && family === 'hexBinary';
}
