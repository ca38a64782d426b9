import { XProcessException } from '../../runtime/errors.ts';
import { compileSchemaPattern } from '../../runtime/regex/regex.ts';
import { typeName } from '../../runtime/values/describe.ts';
import { type Atomic, payloadOf } from '../../runtime/values/item.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { Refusal } from '../../runtime/values/refusal.ts';
import { type SchemaType, type SimpleType, type Whitespace, xs } from '../../runtime/values/types.ts';
import { splitOnWhitespace } from '../../runtime/values/whitespace.ts';
import { type AttributeType, Derivation, finalOf } from '../components.ts';
import { checkFacets, isApplicable } from '../constraints/facets.ts';
import { BOUNDS, constraintOf, DIGITS, type Facets, LENGTHS, type UserSimpleType } from '../facets.ts';
import { describeRefusal, parseValue } from '../value-space.ts';
import type { SchemaElement } from './element.ts';
import type { Reader } from './reader.ts';

type Heading = Pick<UserSimpleType, 'name' | 'identity' | 'final'>;

export function headingOf(element: SchemaElement): Heading {
  const name = element.isGlobal ? element.name : null;
  return { name, identity: element.identity, final: element.derivations('final') };
}

export function readSimpleType(element: SchemaElement, reader: Reader): SimpleType {
  const [derivation] = element.children;
  const heading = headingOf(element);
  if (derivation.kind === 'restriction') {
    const base = reader.simpleTypeOf(derivation, 'base') ?? derivation.fail('xs:restriction needs a base type');
    return restrict(usable(base, 'restriction', derivation), derivation, heading, reader);
  }
  const variety = derivation.kind === 'list' ? readList(derivation, reader) : readUnion(derivation, reader);
  return reader.keep({ ...heading, base: xs.anySimpleType, facets: {}, ...variety });
}

function readList(element: SchemaElement, reader: Reader) {
  const type = reader.simpleTypeOf(element, 'itemType') ?? element.fail('xs:list needs an item type');
  const itemType = usable(type, 'list', element);
  if (itemType.variety === 'list' || hasList(itemType)) element.fail('The items of a list cannot be lists');
  return { variety: 'list', itemType } as const;
}

function hasList(type: SimpleType): boolean {
  return type.variety === 'list' || (type.variety === 'union' && type.members.some(hasList));
}

function readUnion(element: SchemaElement, reader: Reader) {
  const names = splitOnWhitespace(element.text('memberTypes') ?? '');
  const members = [
    ...names.map((name) => reader.lookUp('type', element, element.resolve(name))),
    ...element.children.map((child) => reader.read('type', child)),
  ].map((member) => usable(member, 'union', element));
  if (members.length === 0) element.fail('xs:union needs member types');
  return { variety: 'union', members } as const;
}

function usable(type: SchemaType, method: 'restriction' | 'list' | 'union', element: SchemaElement): SimpleType {
  if (type.variety === 'complex' || type.variety === 'anySimple' || type === xs.anyAtomicType) {
    element.fail(`A simple type cannot be derived from ${typeName(type)} by ${method}`);
  }
  checkNotFinal(type, method, element);
  return type;
}

export function checkNotFinal(type: SchemaType, method: keyof typeof Derivation, element: SchemaElement): void {
  if ((finalOf(type) & Derivation[method]) !== 0) element.fail(`${typeName(type)} is final for ${method}`);
}

export const FACET_NAMES: readonly string[] = [
  ...LENGTHS,
  ...DIGITS,
  ...BOUNDS,
  'whiteSpace',
  'pattern',
  'enumeration',
];

/** The type that restricts `base` by the facets among the children of an element. */
export function restrict(base: SimpleType, element: SchemaElement, heading: Heading, reader: Reader): UserSimpleType {
  const facets = readFacets(base, element, reader);
  const whitespace = element.first('whiteSpace')?.token('value') as Whitespace | undefined;
  checkFacets(facets, whitespace, base, element);
  const type: UserSimpleType = { ...base, ...heading, base, facets, constraint: constraintOf(base, facets) };
  return reader.keep(type.variety === 'atomic' && whitespace !== undefined ? { ...type, whitespace } : type);
}

function readFacets(base: SimpleType, element: SchemaElement, reader: Reader): Facets {
  const children = element.all(...FACET_NAMES);
  const facets: Facets = { fixed: children.filter((child) => child.flag('fixed')).map(({ kind }) => kind) };
  for (const child of children) {
    const { kind } = child;
    if (!isApplicable(kind, base)) child.fail(`${child.label} does not apply to ${typeName(base)}`);
    if (kind === 'pattern' || kind === 'enumeration') continue;
    if (child !== element.first(kind)) child.fail(`A restriction can have only one ${child.label}`);
    const count = [...LENGTHS, ...DIGITS].find((name) => name === kind);
    if (count !== undefined) [facets[count]] = readValue(child, xs.integer);
    const bound = BOUNDS.find((name) => name === kind);
    if (bound !== undefined) [facets[bound]] = readValue(child, builtInAncestor(base));
  }
  if (element.first('pattern')) facets.patterns = element.all('pattern').map(readPattern);
  if (element.first('enumeration')) {
    facets.enumeration = element.all('enumeration').map((child) => readEnumerated(child, base, reader));
  }
  return facets;
}

function builtInAncestor(type: SimpleType): SimpleType {
  return type.identity === undefined ? type : builtInAncestor(type.base as SimpleType);
}

function readEnumerated(element: SchemaElement, base: SimpleType, reader: Reader): Atomic[] {
  const items = readValue(element, base);
  if (base.variety === 'atomic' && base.family === 'NOTATION') {
    reader.lookUp('notation', element, payloadOf(items[0]) as QName);
  }
  return items;
}

export function readValue(element: SchemaElement, type: AttributeType, attribute = 'value'): Atomic[] {
  const text = element.text(attribute) as string;
  const items = parseValue(text, type, element.node.namespaces);
  if (!(items instanceof Refusal)) return items;
  return element.fail(`In the attribute "${attribute}" of ${element.label}, ${describeRefusal(text, type, items)}`);
}

function readPattern(element: SchemaElement): { source: string; expression: RegExp } {
  const source = element.text('value') as string;
  try {
    return { source, expression: compileSchemaPattern(source) };
  } catch (error) {
    if (error instanceof XProcessException) element.fail(error.message);
    throw error;
  }
}
