import { XS_NAMESPACE } from '../runtime/namespaces.ts';
import { codepointLength } from '../runtime/values/codepoints.ts';
import type { Constraint } from '../runtime/values/constraints.ts';
import { Decimal } from '../runtime/values/decimal.ts';
import { type Atomic, payloadOf } from '../runtime/values/item.ts';
import { atomicToString, quote } from '../runtime/values/lexical.ts';
import type { SchemaType, SimpleType } from '../runtime/values/types.ts';
import { compareValues, valueKey } from './value-space.ts';

// The constraining facets of XML Schema 1.0 Part 2 §4.3.

export const LENGTHS = ['length', 'minLength', 'maxLength'] as const;
export const DIGITS = ['totalDigits', 'fractionDigits'] as const;
export const BOUNDS = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'] as const;

export type Measure = (typeof LENGTHS)[number] | (typeof DIGITS)[number] | (typeof BOUNDS)[number];

/** The facets that are one ordered value each. */
export type Measures = { [Name in Measure]?: Atomic };

export interface Facets extends Measures {
  /** A value must match one of these. */
  patterns?: readonly { readonly source: string; readonly expression: RegExp }[];
  enumeration?: readonly (readonly Atomic[])[];
  /** The names of those that derived types cannot change. */
  fixed?: readonly string[];
}

/** Its facets are those of this step of derivation alone. */
export type UserSimpleType = SimpleType & { readonly final: number; readonly facets: Facets };

const signed = (bits: bigint): Facets => ({ minInclusive: -(2n ** (bits - 1n)), maxInclusive: 2n ** (bits - 1n) - 1n });
const unsigned = (bits: bigint): Facets => ({ maxInclusive: 2n ** bits - 1n });

const BUILT_IN_FACETS: Readonly<Record<string, Facets>> = {
  integer: { fractionDigits: 0, fixed: ['fractionDigits'] },
  nonPositiveInteger: { maxInclusive: 0 },
  negativeInteger: { maxInclusive: -1 },
  nonNegativeInteger: { minInclusive: 0 },
  positiveInteger: { minInclusive: 1 },
  long: signed(64n),
  int: signed(32n),
  short: signed(16n),
  byte: signed(8n),
  unsignedLong: unsigned(64n),
  unsignedInt: unsigned(32n),
  unsignedShort: unsigned(16n),
  unsignedByte: unsigned(8n),
  NMTOKENS: { minLength: 1 },
  IDREFS: { minLength: 1 },
  ENTITIES: { minLength: 1 },
};

/** The facets of a type, with those that it inherits. */
export function facetsOf(type: SchemaType): Facets {
  if (type.base === null) return {};
  const inherited = facetsOf(type.base);
  const builtIn = type.name?.namespaceURI === XS_NAMESPACE ? BUILT_IN_FACETS[type.name.localName] : undefined;
  const own = (type as Partial<UserSimpleType>).facets ?? builtIn ?? {};
  return { ...inherited, ...own, fixed: [...(inherited.fixed ?? []), ...(own.fixed ?? [])] };
}

/** The constraint of a type that restricts `base` by some facets. */
export function constraintOf(base: SimpleType, facets: Facets): Constraint | undefined {
  const { patterns, enumeration } = facets;
  const constraints = [
    base.constraint,
    patterns && patternConstraint(patterns),
    enumeration && enumerationConstraint(enumeration),
    ...LENGTHS.map((name) => (name in facets ? lengthConstraint(name, Number(facets[name]), base) : undefined)),
    ...DIGITS.map((name) => (name in facets ? digitsConstraint(name, Number(facets[name])) : undefined)),
    ...BOUNDS.map((name) => (name in facets ? boundConstraint(name, facets[name] as Atomic) : undefined)),
  ].filter((constraint) => constraint !== undefined);
  if (constraints.length === 0) return undefined;
  return constraints.reduce((first, second) => (items, text) => first(items, text) ?? second(items, text));
}

function patternConstraint(patterns: NonNullable<Facets['patterns']>): Constraint {
  const reason = `it must match the pattern ${patterns.map(({ source }) => quote(source)).join(' or ')}`;
  return (_, text) => {
    for (const { expression } of patterns) if (expression.test(text)) return null;
    return reason;
  };
}

const VALUES_LISTED = 12;

function enumerationConstraint(values: readonly (readonly Atomic[])[]): Constraint {
  const keys = new Set(values.map(valueKey));
  const listed = values.slice(0, VALUES_LISTED).map((items) => quote(items.map(atomicToString).join(' ')));
  const others = values.length > VALUES_LISTED ? ` and ${values.length - VALUES_LISTED} more` : '';
  const reason = `it must be one of ${listed.join(', ')}${others}`;
  return (items) => (keys.has(valueKey(items)) ? null : reason);
}

function lengthConstraint(name: (typeof LENGTHS)[number], limit: number, base: SimpleType): Constraint | undefined {
  // §4.3.1.3: names have no length.
  if (base.variety === 'atomic' && (base.family === 'QName' || base.family === 'NOTATION')) return undefined;
  const least = name === 'maxLength' ? 0 : limit;
  const greatest = name === 'minLength' ? Infinity : limit;
  const required = { length: '', minLength: 'at least ', maxLength: 'at most ' }[name] + limit;
  return (items) => {
    const length = base.variety === 'list' ? items.length : lengthOf(items[0]);
    return length >= least && length <= greatest ? null : `its length must be ${required}, not ${length}`;
  };
}

function lengthOf(item: Atomic): number {
  const value = payloadOf(item);
  return typeof value === 'string' ? codepointLength(value) : (value as Uint8Array).length;
}

function digitsConstraint(name: (typeof DIGITS)[number], limit: number): Constraint {
  const reason = `it may have at most ${limit} digits${name === 'fractionDigits' ? ' after the point' : ''}`;
  return (items) => {
    const value = payloadOf(items[0]);
    if (name === 'fractionDigits' && !(value instanceof Decimal && value.scale > limit)) return null;
    const [whole, fraction = ''] = value.toString().replace(/^-?0?/, '').split('.');
    return fraction.length + (name === 'totalDigits' ? whole.length : 0) <= limit ? null : reason;
  };
}

const RELATIONS: Readonly<Record<(typeof BOUNDS)[number], [string, (order: number) => boolean]>> = {
  minInclusive: ['at least', (order) => order >= 0],
  minExclusive: ['greater than', (order) => order > 0],
  maxInclusive: ['at most', (order) => order <= 0],
  maxExclusive: ['less than', (order) => order < 0],
};

function boundConstraint(name: (typeof BOUNDS)[number], bound: Atomic): Constraint {
  const [relation, holds] = RELATIONS[name];
  const reason = `it must be ${relation} ${atomicToString(bound)}`;
  return (items) => (holds(compareValues(items[0], bound)) ? null : reason);
}
