import type { QName } from '../../runtime/values/qname.ts';
import type { Expression } from '../ir/nodes.ts';
import type { Emitter } from './emitter.ts';
import { type Code, literal } from './estree.ts';
import { js, statement } from './template.ts';

// Output that is known at compile time, and that the serializers therefore need not scan or join.

/** Printable ASCII and line feeds, but for what XML or HTML escapes in text. */
const PLAIN_TEXT = /^[\n -%'-;=?-~]*$/;
const PLAIN_NAME = /^[\w.-]+$/;

export function plainTextOf(value: Expression): string | null {
  return value.kind === 'literal' && typeof value.value === 'string' && PLAIN_TEXT.test(value.value)
    ? value.value
    : null;
}

/** An attribute that every method writes as `name="value"`. HTML shortens one whose value is its name. */
function plainAttribute(part: Expression): { readonly name: QName; readonly value: string } | null {
  if (part.kind !== 'attribute' || 'kind' in part.name || !PLAIN_NAME.test(part.name.eqName)) return null;
  const value = plainTextOf(part.value);
  const isPlain = value !== null && !/["\n]/.test(value) && value.toLowerCase() !== part.name.eqName.toLowerCase();
  return isPlain ? { name: part.name, value } : null;
}

/** Gives the element just started its leading literal attributes as one constant. Returns the rest of its content. */
export function pushLiteralAttributes(emitter: Emitter, content: Expression, out: Code): Expression {
  const parts = content.kind === 'sequence' ? content.items : [content];
  const count = parts.findIndex(({ kind }) => kind !== 'attribute');
  const attributes = parts.slice(0, count < 0 ? parts.length : count).map(plainAttribute);
  // A validator annotates the attributes that it is given, so it cannot share them.
  if (attributes.length === 0 || emitter.program.schemaAware || !attributes.every((each) => each !== null))
    return content;
  if (new Set(attributes.map(({ name }) => name.eqName)).size < attributes.length) return content;
  const markup = attributes.map(({ name, value }) => ` ${name.eqName}="${value}"`).join('');
  const pairs = (): Code[] =>
    attributes.map(({ name, value }) => js`[${emitter.constants.quote(name)}, ${literal(value)}]`);
  const list = emitter.constants.declare(`attributes ${markup}`, 'attributes', () =>
    emitter.runtime('literalAttributes', literal(markup), ...pairs()),
  );
  emitter.add(statement`${out}.attributes(${list});`);
  return {
    kind: 'sequence',
    at: content.at,
    type: content.type,
    effects: content.effects,
    items: parts.slice(attributes.length),
  };
}
