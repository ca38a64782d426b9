import { typeName } from '../../runtime/values/describe.ts';
import { atomicToString } from '../../runtime/values/lexical.ts';
import type { Family, SimpleType, Whitespace } from '../../runtime/values/types.ts';
import { BOUNDS, DIGITS, type Facets, facetsOf, LENGTHS, type Measure } from '../facets.ts';
import type { SchemaElement } from '../reading/element.ts';
import { compareValues } from '../value-space.ts';

// The constraints on facets, from Part 2 §4.1.5 and §4.3.

const MEASURED: readonly Family[] = ['string', 'anyURI', 'hexBinary', 'base64Binary', 'QName', 'NOTATION'];

export function isApplicable(facet: string, type: SimpleType): boolean {
  const isAmong = (names: readonly string[]): boolean => names.includes(facet);
  if (type.variety === 'union') return facet === 'pattern' || facet === 'enumeration';
  if (type.variety === 'list' || MEASURED.includes(type.family)) return !isAmong(BOUNDS) && !isAmong(DIGITS);
  if (type.family === 'boolean') return facet === 'pattern' || facet === 'whiteSpace';
  return isAmong(DIGITS) ? type.family === 'decimal' || type.family === 'integer' : !isAmong(LENGTHS);
}

type Relation = '<' | '<=' | '=' | '>=' | '>';

/** How a facet must stand to the same facet of the base type, or to its twin. */
const NARROWING: readonly [Measure, Relation, Measure][] = [
  ['length', '=', 'length'],
  ['minLength', '>=', 'minLength'],
  ['maxLength', '<=', 'maxLength'],
  ['totalDigits', '<=', 'totalDigits'],
  ['fractionDigits', '<=', 'fractionDigits'],
  ['minInclusive', '>=', 'minInclusive'],
  ['minInclusive', '>', 'minExclusive'],
  ['minExclusive', '>=', 'minExclusive'],
  ['minExclusive', '>=', 'minInclusive'],
  ['minExclusive', '<', 'maxExclusive'],
  ['maxExclusive', '>', 'minExclusive'],
  ['maxInclusive', '<=', 'maxInclusive'],
  ['maxInclusive', '<', 'maxExclusive'],
  ['maxExclusive', '<=', 'maxExclusive'],
  ['maxExclusive', '<=', 'maxInclusive'],
];

/** How the facets of one type must stand to each other, whether they are inherited or not. */
const CONSISTENCY: readonly [Measure, Relation, Measure][] = [
  ['minLength', '<=', 'maxLength'],
  ['minLength', '<=', 'length'],
  ['length', '<=', 'maxLength'],
  ['fractionDigits', '<=', 'totalDigits'],
  ['minInclusive', '<=', 'maxInclusive'],
  ['minInclusive', '<', 'maxExclusive'],
  ['minExclusive', '<', 'maxInclusive'],
  ['minExclusive', '<=', 'maxExclusive'],
];

const RIVALS: readonly [Measure, Measure][] = [
  ['length', 'minLength'],
  ['length', 'maxLength'],
  ['minInclusive', 'minExclusive'],
  ['maxInclusive', 'maxExclusive'],
];

const WHITESPACE_ORDER: readonly Whitespace[] = ['preserve', 'replace', 'collapse'];

export function checkFacets(
  own: Facets,
  whitespace: Whitespace | undefined,
  base: SimpleType,
  at: SchemaElement,
): void {
  const inherited = facetsOf(base);
  const check = (first: Facets, [name, relation, other]: [Measure, Relation, Measure], second: Facets): void => {
    const [left, right] = [first[name], second[other]];
    if (left === undefined || right === undefined || !contradicts(compareValues(left, right), relation)) return;
    const limit = `${other} ${atomicToString(right)}${second === inherited ? ` of ${typeName(base)}` : ''}`;
    at.fail(`The ${name} ${atomicToString(left)} must be ${relation} the ${limit}`);
  };
  for (const [name, rival] of RIVALS) {
    const repeatsBase = name === 'length' && own[rival] === inherited[rival];
    if (name in own && rival in own && !repeatsBase)
      at.fail(`A restriction cannot have both xs:${name} and xs:${rival}`);
  }
  for (const rule of NARROWING) check(own, rule, inherited);
  for (const name of inherited.fixed as Measure[]) check(own, [name, '=', name], inherited);
  const all = { ...inherited, ...own };
  for (const rule of CONSISTENCY) check(all, rule, all);

  const before = base.variety === 'atomic' ? base.whitespace : 'collapse';
  const change = WHITESPACE_ORDER.indexOf(whitespace ?? before) - WHITESPACE_ORDER.indexOf(before);
  if (change < 0 || (change > 0 && inherited.fixed?.includes('whiteSpace'))) {
    at.fail(`The whiteSpace of ${typeName(base)} is "${before}", and cannot become "${whitespace}"`);
  }
}

/** Values that have no order between them contradict only equality. */
function contradicts(order: number, relation: Relation): boolean {
  if (Number.isNaN(order)) return relation === '=';
  return !relation.includes(order === 0 ? '=' : order < 0 ? '<' : '>');
}
