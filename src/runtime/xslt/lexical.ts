import { splitQName } from '../values/names.ts';
import { splitOnWhitespace, trimWhitespace } from '../values/whitespace.ts';

// The lexical forms of attribute values, which a value template leaves to be read at run time.

export { splitOnWhitespace as tokensOf, trimWhitespace as trimSpace };

export interface NameParts {
  /** Null unless it was written as `Q{uri}local`. */
  readonly uri: string | null;
  readonly prefix: string;
  readonly localName: string;
}

/** Null if the text is no EQName. */
export function splitName(text: string): NameParts | null {
  const braced = /^Q\{([^{}]*)\}([^:]*)$/.exec(text);
  const name = splitQName(braced?.[2] ?? text);
  return name && { uri: braced && trimWhitespace(braced[1]), prefix: name.prefix, localName: name.localName };
}

/** Null if the text is none of the six forms. */
export function parseBoolean(text: string): boolean | null {
  const token = trimWhitespace(text);
  if (token === 'yes' || token === 'true' || token === '1') return true;
  return token === 'no' || token === 'false' || token === '0' ? false : null;
}
