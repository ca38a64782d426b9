import { type Namespaces, namespaceForPrefix } from '../namespaces.ts';
import { parseBase64Binary, parseHexBinary } from './binary.ts';
import { parseDateTime } from './date-time-parser.ts';
import { Decimal } from './decimal.ts';
import { parseDuration } from './duration.ts';
import type { Payload } from './item.ts';
import { tryParseDouble, tryParseInteger } from './lexical.ts';
import { splitQName } from './names.ts';
import { QName } from './qname.ts';
import { MALFORMED, Refusal } from './refusal.ts';
import type { AtomicType, Family } from './types.ts';
import { collapseWhitespace, replaceWhitespace } from './whitespace.ts';

/** Applies the type's `whiteSpace` facet. */
export function normalizeFor(type: AtomicType, text: string): string {
  if (type.whitespace === 'preserve') return text;
  return type.whitespace === 'replace' ? replaceWhitespace(text) : collapseWhitespace(text);
}

/** The value that normalized text stands for in a family of types, by the rules of XSD 1.0. */
export function parsePayload(text: string, family: Family, namespaces: Namespaces): Payload | Refusal {
  switch (family) {
    case 'anyAtomicType':
    case 'untypedAtomic':
    case 'string':
      return text;
    case 'anyURI':
      return uriFault(text) ?? text;
    case 'boolean':
      if (text === 'true' || text === '1') return true;
      return text === 'false' || text === '0' ? false : MALFORMED;
    case 'integer':
      return tryParseInteger(text) ?? MALFORMED;
    case 'decimal':
      return Decimal.parse(text) ?? MALFORMED;
    case 'double':
      return tryParseDouble(text) ?? MALFORMED;
    case 'float': {
      const value = tryParseDouble(text);
      return value === null ? MALFORMED : Math.fround(value);
    }
    case 'duration':
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return parseDuration(text, family);
    case 'hexBinary':
      return parseHexBinary(text);
    case 'base64Binary':
      return parseBase64Binary(text);
    case 'QName':
    case 'NOTATION':
      return parseQName(text, namespaces);
    default:
      return parseDateTime(text, family);
  }
}

/** Most characters that a URI cannot have count as escaped, which leaves few ways for text not to be one. */
function uriFault(text: string): Refusal | null {
  if (/%(?![0-9a-fA-F]{2})/.test(text)) return new Refusal('FORG0001', 'two hexadecimal digits must follow "%"');
  const hasBadScheme = /^[^/?#:]*:/.test(text) && !/^[a-zA-Z][a-zA-Z0-9+.-]*:/.test(text);
  return hasBadScheme ? new Refusal('FORG0001', 'what stands before ":" is not a scheme') : null;
}

function parseQName(text: string, namespaces: Namespaces): QName | Refusal {
  const name = splitQName(text);
  if (name === null) return MALFORMED;
  const { prefix, localName } = name;
  const uri = namespaceForPrefix(namespaces, prefix) ?? '';
  if (uri === '' && prefix !== '') return new Refusal('FONS0004', `the prefix "${prefix}" is not declared`);
  return new QName(uri, localName, prefix);
}
