import { canonicalXML, fromFirstDifference, withoutDeclaration } from '../conformance/canonical-xml.ts';

export interface Output {
  /** As it was timed. */
  readonly text: string;
  /** With `indent="no"`, so that all the whitespace in it is content. */
  readonly unindented: string;
}

/** The values of `generate-id()` in Saxon-HE, SaxonJS and xjit. */
const GENERATED_ID = /d\d+(?:[a-z]\d+)+(?![\da-z])/g;

/** `system-property('xsl:vendor')` as the value of an attribute. */
const VENDOR = /"(?:Saxonica|xjit)"/g;

const HTML_TAG = /<([^\s!?/>]+)((?:\s+[^\s=>]+(?:=(?:"[^"]*"|'[^']*'))?)*)\s*>/g;
const HTML_ATTRIBUTE = /([^\s=]+)(?:=(?:"([^"]*)"|'([^']*)'))?/g;
const NAMED_CHARACTERS = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };

/** Numbers the IDs in order of appearance, so that links must still lead to the same places. */
function renumberIds(text: string): string {
  const numbers = new Map<string, number>();
  return text.replace(GENERATED_ID, (id) => `id-${numbers.get(id) ?? numbers.set(id, numbers.size).get(id)}`);
}

/** Writes each character in one way. `<` and `&` stay escaped, since bare they would be markup. */
function resolveReferences(html: string): string {
  return html.replace(/&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi, (reference, hexadecimal, decimal, name) => {
    const character = name ? NAMED_CHARACTERS[name] : String.fromCodePoint(Number(decimal ?? `0x${hexadecimal}`));
    return { '<': '&lt;', '&': '&amp;' }[character] ?? character ?? reference;
  });
}

function canonicalHTML(html: string): string {
  const tags = html.replace(HTML_TAG, (_, name, attributes) => {
    const pairs = [...attributes.matchAll(HTML_ATTRIBUTE)].map(
      ([, key, double, single]) => ` ${key}="${double ?? single ?? key}"`,
    );
    return `<${name}${pairs.sort().join('')}>`;
  });
  return resolveReferences(tags);
}

function canonical(text: string): string {
  const doctype = /<!DOCTYPE[^>]*>\s*/i;
  const declared = text.match(doctype)?.[0].replace(/\s+/g, ' ').trim().toLowerCase() ?? '';
  // Only HTML 5 has this one, and the default version of HTML is the processor's choice.
  const kept = declared === '<!doctype html>' ? '' : declared;
  const body = withoutDeclaration(text).replace(doctype, '');
  try {
    return kept + canonicalXML(body);
  } catch {
    return kept + canonicalHTML(body);
  }
}

/** Saxon's html method also indents the lines within a text. */
function withoutIndentation(text: string): string {
  return text.replace(/[ \t\r\n]+(?=<)|(?<=>)[ \t\r\n]+/g, '').replace(/\n[ \t]*/g, '\n');
}

function difference(expected: string, actual: string, normalize: (text: string) => string): string | undefined {
  if (expected === actual) return undefined;
  const texts = [expected, actual].map((text) => renumberIds(normalize(text)).replace(VENDOR, '"vendor"'));
  if (texts[0] === texts[1]) return undefined;
  const [wanted, found] = fromFirstDifference(texts[0], texts[1]).map((text) => JSON.stringify(text.slice(0, 140)));
  return `differs from Saxon-HE: ${found} in place of ${wanted}`;
}

/**
 * How an output departs from Saxon-HE's, if it does. Free are the XML declaration, quotes, escapes, the order of
 * attributes, generated IDs, the vendor's name, HTML 5's DOCTYPE, and whitespace that `indent="yes"` adds.
 */
export function disagreement(expected: Output, actual: Output): string | undefined {
  return (
    difference(expected.unindented, actual.unindented, canonical) ??
    difference(expected.text, actual.text, (text) => withoutIndentation(canonical(text)))
  );
}
