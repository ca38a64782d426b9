import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { isAbsoluteURI, resolveURI } from '../uri.ts';
import { CODEPOINT_COLLATION_URI, type Collation, codepointCollation } from './collation.ts';
import { type Comparer, comparingCollation } from './comparing.ts';
import { HTML_ASCII_COLLATION_URI, htmlASCIICollation } from './html-ascii.ts';
import { ucaCollation } from './uca.ts';

/** One of the collations that F&O 3.1 §5.3 defines, by its absolute URI. */
export function builtInCollation(uri: string): Collation | undefined {
  if (uri === CODEPOINT_COLLATION_URI) return codepointCollation;
  return uri === HTML_ASCII_COLLATION_URI ? htmlASCIICollation : ucaCollation(uri);
}

/** A bound collation comes before a built-in one, but the code point collation cannot be rebound. */
export function resolveCollation(run: Execution, uri: string, base: string | null, code = 'FOCH0002'): Collation {
  if (uri === CODEPOINT_COLLATION_URI) return codepointCollation;
  const absolute = base === null || isAbsoluteURI(uri) ? uri : resolveURI(uri, base);
  return (
    run.environment.boundCollation(absolute) ??
    builtInCollation(absolute) ??
    fail(code, `The collation ${absolute} is neither supported nor bound`)
  );
}

export function collationFromCollator(uri: string, collator: Intl.Collator): Collation {
  return comparingCollation(uri, collator.compare, true);
}

/** Such a collation cannot serve `fn:contains` and its kin. */
export function collationFromFunction(uri: string, compare: Comparer): Collation {
  return comparingCollation(uri, compare, false);
}
