import { typeName } from '../../runtime/values/describe.ts';
import { type ComplexType, type SchemaType, xs } from '../../runtime/values/types.ts';
import {
  type AttributeGroup,
  type AttributeType,
  Derivation,
  isEmptiable,
  type Particle,
  type Structure,
  simpleContentOf,
  structureOf,
  type UserComplexType,
} from '../components.ts';
import { contentModelFault } from '../constraints/content-models.ts';
import { restrictionFault } from '../constraints/restriction.ts';
import { isValidlyDerived } from '../derivation.ts';
import { isExpressible, union } from '../wildcards.ts';
import { addUses, prohibitedNames, readAttributeGroup } from './attributes.ts';
import type { SchemaElement } from './element.ts';
import { readParticle } from './particles.ts';
import { derivationElementOf, type Reader } from './reader.ts';
import { checkNotFinal, FACET_NAMES, headingOf, restrict } from './simple-types.ts';

// Part 1 §3.4.2.

interface Content {
  readonly content: ComplexType['content'];
  readonly particle: Particle | null;
}

const NO_ELEMENTS: Particle = { min: 1, max: 1, term: { kind: 'sequence', particles: [] } };

export function readComplexType(element: SchemaElement, reader: Reader): UserComplexType {
  const body = derivationElementOf(element) ?? element;
  const base = body === element ? xs.anyType : reader.lookUp('type', body, body.reference('base'));
  const derivation = body.kind === 'extension' ? 'extension' : 'restriction';
  checkNotFinal(base, derivation, body);
  const { content, particle } = element.first('simpleContent')
    ? { content: readSimpleContent(body, base, reader), particle: null }
    : readComplexContent(body, base, isMixed(element), reader);
  const structure: Structure = {
    derivation,
    isAbstract: element.flag('abstract'),
    block: element.derivations('block') & (Derivation.extension | Derivation.restriction),
    particle,
    ...readAttributes(body, base, reader),
  };
  const type: UserComplexType = { variety: 'complex', ...headingOf(element), base, content, structure };
  reader.checks.push(() => {
    const fault = particle && contentModelFault(particle, reader.schema);
    if (fault !== null) element.fail(fault);
    const excess = derivation === 'restriction' ? restrictionFault(type, base as ComplexType, reader.schema) : null;
    if (excess !== null) body.fail(`This is not a restriction of ${typeName(base)}: ${excess}`);
  });
  return reader.keep(type);
}

function isMixed(element: SchemaElement): boolean {
  const content = element.first('complexContent');
  return (content?.has('mixed') ? content : element).flag('mixed');
}

function readSimpleContent(body: SchemaElement, base: SchemaType, reader: Reader): AttributeType {
  const inherited = simpleContentOf(base);
  if (body.kind === 'extension') return inherited ?? body.fail(`${typeName(base)} does not have simple content`);
  if (base.variety !== 'complex') body.fail(`A complex type can extend the simple ${typeName(base)}, not restrict it`);
  const child = body.first('simpleType');
  const start = child === undefined ? inherited : (reader.read('type', child) as AttributeType);
  const { particle } = structureOf(base);
  const allowsText = inherited !== null || (base.content === 'mixed' && isEmptiable(particle as Particle));
  if (start === null || !allowsText) body.fail(`${typeName(base)} does not have simple content`);
  if (inherited !== null && !isValidlyDerived(start, inherited, 0)) {
    body.fail(`The type of the content is not derived from ${typeName(inherited)}`);
  }
  if (body.first(...FACET_NAMES) === undefined) return start;
  if (start.variety === 'anySimple') body.fail('No facet applies to xs:anySimpleType');
  return restrict(start, body, { name: null, identity: body.identity, final: 0 }, reader);
}

function readComplexContent(body: SchemaElement, base: SchemaType, isMixed: boolean, reader: Reader): Content {
  if (base.variety !== 'complex') body.fail(`Complex content cannot be derived from the simple ${typeName(base)}`);
  const own = readOwnParticle(body, reader) ?? (isMixed ? NO_ELEMENTS : null);
  const content = isMixed ? 'mixed' : 'element-only';
  if (body.kind !== 'extension' || base.content === 'empty') return { content: own ? content : 'empty', particle: own };
  const inherited = structureOf(base).particle;
  if (own === null) return { content: base.content, particle: inherited };
  if (inherited === null) body.fail(`Elements cannot be added to the simple content of ${typeName(base)}`);
  if (base.content !== content) body.fail(`An extension of ${typeName(base)} must be ${base.content}, as that is`);
  if (own === NO_ELEMENTS || inherited === NO_ELEMENTS)
    return { content, particle: own === NO_ELEMENTS ? inherited : own };
  if (own.term.kind === 'all' || inherited.term.kind === 'all') body.fail('An extension cannot add to an xs:all group');
  return { content, particle: { min: 1, max: 1, term: { kind: 'sequence', particles: [inherited, own] } } };
}

/** Null where the explicit content is empty. */
function readOwnParticle(body: SchemaElement, reader: Reader): Particle | null {
  const model = body.first('group', 'all', 'choice', 'sequence');
  if (model === undefined) return null;
  const particle = readParticle(model, reader);
  const isBlank = model.kind !== 'group' && model.children.length === 0;
  return particle.max === 0 || (isBlank && isEmptiable(particle)) ? null : particle;
}

function readAttributes(body: SchemaElement, base: SchemaType, reader: Reader): AttributeGroup {
  const own = readAttributeGroup(body, reader);
  if (base.variety !== 'complex') return own;
  const inherited = structureOf(base);
  const attributeUses = new Map(inherited.attributeUses);
  if (body.kind !== 'extension') {
    for (const name of [...prohibitedNames(body), ...own.attributeUses.keys()]) attributeUses.delete(name);
  }
  addUses(attributeUses, own.attributeUses.values(), body);
  const [first, second] = [own.attributeWildcard, body.kind === 'extension' ? inherited.attributeWildcard : null];
  const attributeWildcard = first !== null && second !== null ? union(first, second) : (first ?? second);
  if (attributeWildcard !== null && !isExpressible(attributeWildcard)) {
    body.fail('The union of the attribute wildcards cannot be expressed');
  }
  return { attributeUses, attributeWildcard };
}
