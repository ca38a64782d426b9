import { replaceEach } from '../memory.ts';
import { type Collation, compareCodepoints, findCodepoints } from './collation.ts';

export const HTML_ASCII_COLLATION_URI = 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive';

function fold(text: string): string {
  return replaceEach(text, /[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** F&O 3.1 §5.3.4. Folding keeps every offset, so a match in the folded text is one in the original. */
export const htmlASCIICollation: Collation = {
  uri: HTML_ASCII_COLLATION_URI,
  compare: (left, right) => compareCodepoints(fold(left), fold(right)),
  equals: (left, right) => left.length === right.length && fold(left) === fold(right),
  key: fold,
  contains: (text, part) => fold(text).includes(fold(part)),
  startsWith: (text, part) => fold(text).startsWith(fold(part)),
  endsWith: (text, part) => fold(text).endsWith(fold(part)),
  find: (text, part) => findCodepoints(fold(text), fold(part)),
};
