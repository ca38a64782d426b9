import { replaceEach } from '../runtime/memory.ts';
import { NON_XML_CHARACTER } from '../runtime/values/codepoints.ts';
import { NAME_CHARACTERS, NAME_START_CHARACTERS } from '../runtime/values/names.ts';

// The productions of XML 1.0 that the DTD and references are read by.

// The lengths are bounded because the regular expression engine takes stack for each character of these classes.
export const NAME = `[:${NAME_START_CHARACTERS}][${NAME_CHARACTERS}:]{0,50000}`;
export const NAME_TOKEN = `[${NAME_CHARACTERS}:]{1,50000}`;
/** What stands between `&` and `;`. */
export const REFERENCE = `#\\d+|#x[\\da-fA-F]+|${NAME}`;

/** The offset of the first character that XML 1.0 does not allow, or -1. */
export function findForbiddenCharacter(text: string): number {
  return text.search(NON_XML_CHARACTER);
}

/** The character that `#10` or `#xA` refers to, if XML 1.0 allows it. */
export function referencedCharacter(reference: string): string | undefined {
  const code = Number(`0${reference.slice(1)}`);
  if (code > 0x10ffff) return undefined;
  const character = String.fromCodePoint(code);
  return findForbiddenCharacter(character) < 0 ? character : undefined;
}

export function predefinedEntity(name: string): string | undefined {
  switch (name) {
    case 'amp':
      return '&';
    case 'lt':
      return '<';
    case 'gt':
      return '>';
    case 'quot':
      return '"';
    case 'apos':
      return "'";
    default:
      return undefined;
  }
}

/** XML 1.0 §3.3.3, for attributes of any type but CDATA. */
export function collapseSpaces(value: string): string {
  return value.includes(' ') ? replaceEach(value, / {2,}/g, ' ').replace(/^ | $/g, '') : value;
}
