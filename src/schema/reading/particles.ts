import { splitOnWhitespace } from '../../runtime/values/whitespace.ts';
import type { ModelGroup, Particle, Term, Wildcard } from '../components.ts';
import type { SchemaElement } from './element.ts';
import type { Reader } from './reader.ts';

const ONLY_WITH_NAME = ['name', 'type', 'form', 'nillable', 'default', 'fixed', 'block'];
const DECLARATION_CONTENT = ['simpleType', 'complexType', 'key', 'keyref', 'unique'];

export function readGroupDefinition(element: SchemaElement, reader: Reader): ModelGroup {
  return readModelGroup(element.children[0], reader);
}

export function readParticle(element: SchemaElement, reader: Reader): Particle {
  const { min, max } = readOccurrences(element);
  const term = readTerm(element, reader);
  if (term.kind === 'all' && max !== 1) element.fail('An xs:all group must have maxOccurs="1"');
  return { min, max, term };
}

export function readOccurrences(element: SchemaElement): { min: number; max: number } {
  const min = Number(element.token('minOccurs') ?? 1);
  const max = element.token('maxOccurs') === 'unbounded' ? Infinity : Number(element.token('maxOccurs') ?? 1);
  if (min > max) element.fail(`minOccurs is ${min}, which is more than maxOccurs, ${max}`);
  return { min, max };
}

function readTerm(element: SchemaElement, reader: Reader): Term {
  switch (element.kind) {
    case 'any':
      return readWildcard(element);
    case 'group':
      return reader.lookUp('group', element, element.reference('ref'));
    case 'element':
      element.forbidTogether('ref', ...ONLY_WITH_NAME, ...DECLARATION_CONTENT);
      if (element.has('ref')) return reader.lookUp('element', element, element.reference('ref'));
      return element.has('name') ? reader.read('element', element) : element.fail('xs:element needs "name" or "ref"');
    default:
      return readModelGroup(element, reader);
  }
}

function readModelGroup(element: SchemaElement, reader: Reader): ModelGroup {
  const kind = element.kind as ModelGroup['kind'];
  const particles = element.children.map((child) => {
    const particle = readParticle(child, reader);
    if (particle.term.kind === 'all') child.fail(`An xs:all group cannot be part of ${element.label}`);
    if (kind === 'all' && particle.max > 1) child.fail('An element in xs:all can occur once at most');
    return particle;
  });
  return { kind, particles: particles.filter(({ max }) => max > 0) };
}

export function readWildcard(element: SchemaElement): Wildcard {
  const { targetNamespace } = element.document;
  const process = (element.token('processContents') ?? 'strict') as Wildcard['process'];
  const text = element.token('namespace') ?? '##any';
  const isNegated = text === '##any' || text === '##other';
  const keywords = new Map([
    ['##any', []],
    ['##other', [targetNamespace, '']],
    ['##targetNamespace', [targetNamespace]],
    ['##local', ['']],
  ]);
  const namespaces = splitOnWhitespace(text).flatMap((token) => keywords.get(token) ?? [token]);
  return { kind: 'wildcard', isNegated, namespaces: [...new Set(namespaces)], process };
}
