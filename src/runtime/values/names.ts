// The name productions of XML 1.0, fifth edition, and of Namespaces in XML.

/** The characters that start an NCName, as the inside of a character class for a regex with the `u` flag. */
export const NAME_START_CHARACTERS =
  'A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

/** The characters of an NCName, in the same form. */
export const NAME_CHARACTERS = `\\u0300-\\u036F\\-.0-9\\u00B7\\u203F-\\u2040${NAME_START_CHARACTERS}`;

const NCNAME = /* @__PURE__ */ new RegExp(`^[${NAME_START_CHARACTERS}][${NAME_CHARACTERS}]*$`, 'u');
const NAME = /* @__PURE__ */ new RegExp(`^[:${NAME_START_CHARACTERS}][${NAME_CHARACTERS}:]*$`, 'u');
const NMTOKEN = /* @__PURE__ */ new RegExp(`^[${NAME_CHARACTERS}:]+$`, 'u');

export function isNCName(text: string): boolean {
  return NCNAME.test(text);
}

export function isName(text: string): boolean {
  return NAME.test(text);
}

export function isNmtoken(text: string): boolean {
  return NMTOKEN.test(text);
}

export function isQName(text: string): boolean {
  return splitQName(text) !== null;
}

export function isLanguageTag(text: string): boolean {
  return /^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$/.test(text);
}

export interface LexicalQName {
  /** '' where there is none. */
  readonly prefix: string;
  readonly localName: string;
}

/** Null if the text is not a lexical QName. Whitespace around it is not allowed. */
export function splitQName(text: string): LexicalQName | null {
  const colon = text.indexOf(':');
  if (colon < 0) return isNCName(text) ? { prefix: '', localName: text } : null;
  const prefix = text.slice(0, colon);
  const localName = text.slice(colon + 1);
  return isNCName(prefix) && isNCName(localName) ? { prefix, localName } : null;
}
