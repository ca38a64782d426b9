import { SaxesParser, type SaxesTagNS } from 'saxes';

const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
const XML_DECLARATION = /^\uFEFF?<\?xml\s[^>]*\?>(\r?\n)?/;
const DOCTYPE = /^((?:\s|<!--.*?-->|<\?.*?\?>)*)<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>\s*/s;

export interface Token {
  readonly kind: 'start' | 'end' | 'text' | 'other';
  readonly depth: number;
  text: string;
}

export const withoutDeclaration = (xml: string): string => xml.replace(XML_DECLARATION, '');
export const isWhitespace = (text: string): boolean => !/[^ \t\r\n]/.test(text);

const escaped = (text: string) => text.replace(/[&<"\r]/g, (character) => `&#${character.charCodeAt(0)};`);

function startTag(tag: SaxesTagNS, inherited: Record<string, string>, ignorePrefixes: boolean): string {
  const nameOf = ({ name, uri, local }) => (ignorePrefixes ? `{${uri}}${local}` : name);
  const attributes = Object.values(tag.attributes)
    .filter(({ uri }) => uri !== XMLNS_NAMESPACE)
    .map((attribute) => ` ${nameOf(attribute)}="${escaped(attribute.value)}"`);
  const declarations = Object.entries(ignorePrefixes ? {} : tag.ns)
    .filter(([prefix, uri]) => prefix !== 'xml' && (inherited[prefix] ?? '') !== uri)
    .map(([prefix, uri]) => ` xmlns${prefix && `:${prefix}`}="${escaped(uri)}"`);
  return `<${nameOf(tag)}${declarations.sort().join('')}${attributes.sort().join('')}>`;
}

/** The pieces of a document or fragment, each in one spelling. Throws if it is not well formed. */
export function canonicalTokens(xml: string, ignorePrefixes = false): Token[] {
  const tokens: Token[] = [];
  const scopes: Record<string, string>[] = [{}];
  const add = (kind: Token['kind'], text: string) => tokens.push({ kind, text, depth: scopes.length - 1 });
  const addText = (text: string) => {
    if (tokens.at(-1)?.kind === 'text') tokens.at(-1).text += escaped(text);
    else if (text !== '') add('text', escaped(text));
  };
  const parser = new SaxesParser({ xmlns: true, fragment: true });
  parser.on('opentag', (tag) => {
    add('start', startTag(tag, scopes.at(-1), ignorePrefixes));
    scopes.push({ ...scopes.at(-1), ...tag.ns });
  });
  parser.on('closetag', (tag) => {
    scopes.pop();
    add('end', `</${ignorePrefixes ? tag.local : tag.name}>`);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('comment', (text) => add('other', `<!--${text}-->`));
  parser.on('processinginstruction', ({ target, body }) => add('other', `<?${target} ${body}?>`));
  parser.write(withoutDeclaration(xml).replace(DOCTYPE, '$1')).close();
  return tokens;
}

/**
 * Equal for two texts just when their Canonical XML is: prefixes, namespaces in scope, comments and whitespace all
 * count, except for whitespace around the one element of a well-formed document.
 */
export function canonicalXML(xml: string, ignorePrefixes = false): string {
  const tokens = canonicalTokens(xml, ignorePrefixes);
  const outermost = (kind: Token['kind']) => tokens.filter((token) => token.depth === 0 && token.kind === kind);
  const isDocument = outermost('start').length === 1 && outermost('text').every(({ text }) => isWhitespace(text));
  const kept = isDocument ? tokens.filter(({ kind, depth }) => kind !== 'text' || depth > 0) : tokens;
  return kept.map(({ text }) => text).join('');
}

/** Two texts that differ, each from shortly before the first difference. */
export function fromFirstDifference(one: string, other: string): [string, string] {
  let index = 0;
  while (index < one.length && one[index] === other[index]) index++;
  const start = index - 60;
  return start <= 0 ? [one, other] : [`…${one.slice(start)}`, `…${other.slice(start)}`];
}
