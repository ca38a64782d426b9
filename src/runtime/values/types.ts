import { XS_NAMESPACE } from '../namespaces.ts';
import { QName } from './qname.ts';

/** The primitive types, and the derived ones that have operators or a representation of their own. */
export type Family =
  | 'anyAtomicType'
  | 'untypedAtomic'
  | 'string'
  | 'anyURI'
  | 'boolean'
  | 'integer'
  | 'decimal'
  | 'float'
  | 'double'
  | 'duration'
  | 'yearMonthDuration'
  | 'dayTimeDuration'
  | 'dateTime'
  | 'date'
  | 'time'
  | 'gYearMonth'
  | 'gYear'
  | 'gMonthDay'
  | 'gDay'
  | 'gMonth'
  | 'hexBinary'
  | 'base64Binary'
  | 'QName'
  | 'NOTATION';

interface TypeDefinition {
  /** Null for an anonymous type. */
  readonly name: QName | null;
  /** Null for `xs:anyType` alone. */
  readonly base: SchemaType | null;
}

export interface AtomicType extends TypeDefinition {
  readonly variety: 'atomic';
  readonly family: Family;
}

export interface UnionType extends TypeDefinition {
  readonly variety: 'union';
  readonly members: readonly SimpleType[];
}

export interface ListType extends TypeDefinition {
  readonly variety: 'list';
  readonly itemType: AtomicType | UnionType;
}

export interface AnySimpleType extends TypeDefinition {
  readonly variety: 'anySimple';
}

export interface ComplexType extends TypeDefinition {
  readonly variety: 'complex';
}

export type SimpleType = AtomicType | UnionType | ListType;
export type SchemaType = SimpleType | AnySimpleType | ComplexType;

function defineBuiltInTypes() {
  const named = (local: string): QName => new QName(XS_NAMESPACE, local, 'xs');
  const anyType: ComplexType = { variety: 'complex', name: named('anyType'), base: null };
  const untyped: ComplexType = { variety: 'complex', name: named('untyped'), base: anyType };
  const anySimpleType: AnySimpleType = { variety: 'anySimple', name: named('anySimpleType'), base: anyType };
  const atomic = (local: string, base: SchemaType, family: Family): AtomicType => ({
    variety: 'atomic',
    name: named(local),
    base,
    family,
  });
  const anyAtomicType = atomic('anyAtomicType', anySimpleType, 'anyAtomicType');
  const family = (local: Family, base: AtomicType = anyAtomicType): AtomicType => atomic(local, base, local);
  const derived = (local: string, base: AtomicType): AtomicType => atomic(local, base, base.family);
  const list = (local: string, itemType: AtomicType): ListType => ({
    variety: 'list',
    name: named(local),
    base: anySimpleType,
    itemType,
  });
  const union = (local: string, members: SimpleType[]): UnionType => ({
    variety: 'union',
    name: named(local),
    base: anySimpleType,
    members,
  });

  const string = family('string');
  const normalizedString = derived('normalizedString', string);
  const token = derived('token', normalizedString);
  const Name = derived('Name', token);
  const NCName = derived('NCName', Name);
  const NMTOKEN = derived('NMTOKEN', token);
  const IDREF = derived('IDREF', NCName);
  const ENTITY = derived('ENTITY', NCName);
  const decimal = family('decimal');
  const float = family('float');
  const double = family('double');
  const integer = family('integer', decimal);
  const nonPositiveInteger = derived('nonPositiveInteger', integer);
  const nonNegativeInteger = derived('nonNegativeInteger', integer);
  const long = derived('long', integer);
  const int = derived('int', long);
  const short = derived('short', int);
  const unsignedLong = derived('unsignedLong', nonNegativeInteger);
  const unsignedInt = derived('unsignedInt', unsignedLong);
  const unsignedShort = derived('unsignedShort', unsignedInt);
  const duration = family('duration');

  return {
    anyType,
    untyped,
    anySimpleType,
    anyAtomicType,
    untypedAtomic: family('untypedAtomic'),
    string,
    normalizedString,
    token,
    language: derived('language', token),
    Name,
    NCName,
    NMTOKEN,
    ID: derived('ID', NCName),
    IDREF,
    ENTITY,
    NMTOKENS: list('NMTOKENS', NMTOKEN),
    IDREFS: list('IDREFS', IDREF),
    ENTITIES: list('ENTITIES', ENTITY),
    anyURI: family('anyURI'),
    boolean: family('boolean'),
    decimal,
    float,
    double,
    integer,
    nonPositiveInteger,
    negativeInteger: derived('negativeInteger', nonPositiveInteger),
    nonNegativeInteger,
    positiveInteger: derived('positiveInteger', nonNegativeInteger),
    long,
    int,
    short,
    byte: derived('byte', short),
    unsignedLong,
    unsignedInt,
    unsignedShort,
    unsignedByte: derived('unsignedByte', unsignedShort),
    numeric: union('numeric', [double, float, decimal]),
    error: union('error', []),
    duration,
    yearMonthDuration: family('yearMonthDuration', duration),
    dayTimeDuration: family('dayTimeDuration', duration),
    dateTime: family('dateTime'),
    date: family('date'),
    time: family('time'),
    gYearMonth: family('gYearMonth'),
    gYear: family('gYear'),
    gMonthDay: family('gMonthDay'),
    gDay: family('gDay'),
    gMonth: family('gMonth'),
    hexBinary: family('hexBinary'),
    base64Binary: family('base64Binary'),
    QName: family('QName'),
    NOTATION: family('NOTATION'),
  };
}

/** The built-in types by local name. */
export const xs = /* @__PURE__ */ defineBuiltInTypes();

export function builtInType(name: QName): SchemaType | undefined {
  if (name.namespaceURI !== XS_NAMESPACE || !Object.hasOwn(xs, name.localName)) return undefined;
  return xs[name.localName as keyof typeof xs];
}

/** XPath 3.1 §2.5.5: by restriction or extension, or as a member of a union that has no facets of its own. */
export function derivesFrom(type: SchemaType, ancestor: SchemaType): boolean {
  for (let step: SchemaType | null = type; step !== null; step = step.base) {
    if (step === ancestor) return true;
  }
  const isPureUnion = ancestor.variety === 'union' && ancestor.base === xs.anySimpleType;
  return isPureUnion && ancestor.members.some((member) => derivesFrom(type, member));
}
