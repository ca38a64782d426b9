export const CODEPOINT_COLLATION_URI = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

/** A stretch of a string, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A way to compare strings (F&O 3.1 §5.3). The four searches raise FOCH0004 where it has no collation units. */
export interface Collation {
  readonly uri: string;
  /** Negative, zero or positive. */
  compare(left: string, right: string): number;
  equals(left: string, right: string): boolean;
  /** A string whose code points compare as the text does here. Null, for every text, if there are no such keys. */
  key(text: string): string | null;
  contains(text: string, part: string): boolean;
  startsWith(text: string, part: string): boolean;
  endsWith(text: string, part: string): boolean;
  /** The first minimal match of `part`. */
  find(text: string, part: string): Span | null;
}

/** JavaScript's own order puts surrogates before U+E000, although they stand for characters after U+FFFF. */
export function compareCodepoints(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const leftUnit = left.charCodeAt(index);
    const rightUnit = right.charCodeAt(index);
    if (leftUnit === rightUnit) continue;
    if (leftUnit < 0xd800 || rightUnit < 0xd800) return leftUnit - rightUnit;
    return (left.codePointAt(index) as number) - (right.codePointAt(index) as number);
  }
  return left.length - right.length;
}

export function findCodepoints(text: string, part: string): Span | null {
  const start = text.indexOf(part);
  return start < 0 ? null : { start, end: start + part.length };
}

export const codepointCollation: Collation = {
  uri: CODEPOINT_COLLATION_URI,
  compare: compareCodepoints,
  equals: (left, right) => left === right,
  key: (text) => text,
  contains: (text, part) => text.includes(part),
  startsWith: (text, part) => text.startsWith(part),
  endsWith: (text, part) => text.endsWith(part),
  find: findCodepoints,
};
