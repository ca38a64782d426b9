import type { SourceLocation } from '../../runtime/errors.ts';

/** XQuery 1.0 goes with '2.0'. */
export type XPathVersion = '2.0' | '3.0' | '3.1';

/** What the parser must know of a text. Every `Scope` is one. */
export interface Source {
  readonly version: XPathVersion;
  /** Whether `a = b < c` is allowed, as in XPath 1.0. */
  readonly chainsComparisons?: boolean;
  /** The place of an offset into the text. */
  readonly locate: (offset: number) => SourceLocation | null;
}

/** Maps the offsets of a whole text to lines and columns. */
export function locatorOf(text: string, systemId: string | null): (offset: number) => SourceLocation {
  const lineStarts = [0];
  for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) lineStarts.push(end + 1);
  return (offset) => {
    let low = 0;
    let high = lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { systemId, line: low + 1, column: offset - lineStarts[low] + 1 };
  };
}
