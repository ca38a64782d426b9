import { XS_NAMESPACE } from '../namespaces.ts';
import { type Constraint, integerRange, lexicalForm, NOT_EMPTY } from './constraints.ts';
import { isLanguageTag, isName, isNCName, isNmtoken } from './names.ts';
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

/** The values of the `whiteSpace` facet. */
export type Whitespace = 'preserve' | 'replace' | 'collapse';

interface TypeDefinition {
  /** Null for an anonymous type. */
  readonly name: QName | null;
  /** Null for `xs:anyType` alone. */
  readonly base: SchemaType | null;
  readonly constraint?: Constraint;
  /** Only a schema's types have one. Two readings of a schema make different objects with the same identities. */
  readonly identity?: string;
}

export interface AtomicType extends TypeDefinition {
  readonly variety: 'atomic';
  readonly family: Family;
  readonly whitespace: Whitespace;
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
  /** It decides the typed value of an element. */
  readonly content: 'empty' | 'mixed' | 'element-only' | SimpleType | AnySimpleType;
}

export type SimpleType = AtomicType | UnionType | ListType;
export type SchemaType = SimpleType | AnySimpleType | ComplexType;

function defineBuiltInTypes() {
  const named = (local: string): QName => new QName(XS_NAMESPACE, local, 'xs');
  const anyType: ComplexType = { variety: 'complex', name: named('anyType'), base: null, content: 'mixed' };
  const untyped: ComplexType = { variety: 'complex', name: named('untyped'), base: anyType, content: 'mixed' };
  const anySimpleType: AnySimpleType = { variety: 'anySimple', name: named('anySimpleType'), base: anyType };
  const atomic = (
    local: string,
    base: SchemaType,
    family: Family,
    whitespace: Whitespace = 'collapse',
    constraint?: Constraint,
  ): AtomicType => ({ variety: 'atomic', name: named(local), base, family, whitespace, constraint });
  const anyAtomicType = atomic('anyAtomicType', anySimpleType, 'anyAtomicType', 'preserve');
  const family = (local: Family, base: AtomicType = anyAtomicType): AtomicType => atomic(local, base, local);
  const derived = (local: string, base: AtomicType, constraint = base.constraint): AtomicType =>
    atomic(local, base, base.family, 'collapse', constraint);
  const signed = (bits: bigint): Constraint => integerRange(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
  const unsigned = (bits: bigint): Constraint => integerRange(0, 2n ** bits - 1n);
  const list = (local: string, itemType: AtomicType): ListType => ({
    variety: 'list',
    name: named(local),
    base: anySimpleType,
    itemType,
    constraint: NOT_EMPTY,
  });
  const union = (local: string, members: SimpleType[]): UnionType => ({
    variety: 'union',
    name: named(local),
    base: anySimpleType,
    members,
  });

  const string = atomic('string', anyAtomicType, 'string', 'preserve');
  const normalizedString = atomic('normalizedString', string, 'string', 'replace');
  const token = derived('token', normalizedString);
  const Name = derived('Name', token, lexicalForm(isName, 'an XML name'));
  const NCName = derived('NCName', Name, lexicalForm(isNCName, 'an XML name without a colon'));
  const NMTOKEN = derived('NMTOKEN', token, lexicalForm(isNmtoken, 'an XML name token'));
  const IDREF = derived('IDREF', NCName);
  const ENTITY = derived('ENTITY', NCName);
  const decimal = family('decimal');
  const float = family('float');
  const double = family('double');
  const integer = family('integer', decimal);
  const nonPositiveInteger = derived('nonPositiveInteger', integer, integerRange(-Infinity, 0));
  const nonNegativeInteger = derived('nonNegativeInteger', integer, integerRange(0, Infinity));
  const long = derived('long', integer, signed(64n));
  const int = derived('int', long, signed(32n));
  const short = derived('short', int, signed(16n));
  const unsignedLong = derived('unsignedLong', nonNegativeInteger, unsigned(64n));
  const unsignedInt = derived('unsignedInt', unsignedLong, unsigned(32n));
  const unsignedShort = derived('unsignedShort', unsignedInt, unsigned(16n));
  const duration = family('duration');

  return {
    anyType,
    untyped,
    anySimpleType,
    anyAtomicType,
    untypedAtomic: atomic('untypedAtomic', anyAtomicType, 'untypedAtomic', 'preserve'),
    string,
    normalizedString,
    token,
    language: derived('language', token, lexicalForm(isLanguageTag, 'a language tag')),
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
    negativeInteger: derived('negativeInteger', nonPositiveInteger, integerRange(-Infinity, -1)),
    nonNegativeInteger,
    positiveInteger: derived('positiveInteger', nonNegativeInteger, integerRange(1, Infinity)),
    long,
    int,
    short,
    byte: derived('byte', short, signed(8n)),
    unsignedLong,
    unsignedInt,
    unsignedShort,
    unsignedByte: derived('unsignedByte', unsignedShort, unsigned(8n)),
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

/** The local name of the nearest built-in type. */
export function builtInNameOf(given: SchemaType): string {
  let type = given;
  while (type.name?.namespaceURI !== XS_NAMESPACE) type = type.base as SchemaType;
  return type.name.localName;
}

/** XPath 3.1 §2.5.5: by restriction or extension, or as a member of a union that has no facets of its own. */
export function derivesFrom(type: SchemaType, ancestor: SchemaType): boolean {
  const { identity } = ancestor;
  for (let step: SchemaType | null = type; step !== null; step = step.base) {
    if (step === ancestor || (identity !== undefined && step.identity === identity)) return true;
  }
  return isPureUnion(ancestor) && ancestor.members.some((member) => derivesFrom(type, member));
}

/** XPath 3.1 §2.5: a union without facets, of atomic types and other such unions. */
export function isPureUnion(type: SchemaType): type is UnionType {
  if (type.variety !== 'union' || type.constraint !== undefined) return false;
  return type.members.every((member) => member.variety === 'atomic' || isPureUnion(member));
}

/** Whether its values can hold QNames, and so depend on the namespaces in scope. */
export function isNamespaceSensitive(type: SchemaType): boolean {
  switch (type.variety) {
    case 'atomic':
      return type.family === 'QName' || type.family === 'NOTATION';
    case 'list':
      return isNamespaceSensitive(type.itemType);
    case 'union':
      return type.members.some(isNamespaceSensitive);
    default:
      return type.variety === 'complex' && typeof type.content !== 'string' && isNamespaceSensitive(type.content);
  }
}

export function hasSimpleContent(annotation: SchemaType | null): boolean {
  return annotation !== null && (annotation.variety !== 'complex' || typeof annotation.content !== 'string');
}
