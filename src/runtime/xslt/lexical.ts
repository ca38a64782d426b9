// The lexical forms of attribute values, which a value template leaves to be read at run time.

const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const NCNAME = `[${NAME_START}][\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040]*`;
const EQNAME = /* @__PURE__ */ new RegExp(`^(?:Q\\{([^{}]*)\\}|(${NCNAME}):)?(${NCNAME})$`, 'u');

export interface NameParts {
  /** Null unless it was written as `Q{uri}local`. */
  readonly uri: string | null;
  readonly prefix: string;
  readonly localName: string;
}

/** Null if the text is no EQName. */
export function splitName(text: string): NameParts | null {
  const match = EQNAME.exec(text);
  if (match === null) return null;
  return { uri: match[1] === undefined ? null : trimSpace(match[1]), prefix: match[2] ?? '', localName: match[3] };
}

export function trimSpace(text: string): string {
  return text.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, '');
}

export function tokensOf(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

/** Null if the text is none of the six forms. */
export function parseBoolean(text: string): boolean | null {
  const token = trimSpace(text);
  if (token === 'yes' || token === 'true' || token === '1') return true;
  return token === 'no' || token === 'false' || token === '0' ? false : null;
}
