import { parse, type StartRule } from '../../../generated/parser.js';
import { fail } from '../../runtime/errors.ts';
import { isNCName } from '../../runtime/values/names.ts';
import type * as ast from './ast.ts';
import type { Module } from './prolog.ts';
import type { Source } from './source.ts';
import { describeSyntaxError } from './syntax-error.ts';

const parser = parse('', { isNCName });

// Each of these throws an `XProcessException` for the first syntax error.

export function parseXPath(text: string, source: Source): ast.Expression {
  return parseAs('XPath', text, source);
}

/** The text must have its line ends normalized. */
export function parseXQuery(text: string, source: Source): Module {
  return parseAs('XQuery', text, source);
}

export interface Embedded {
  /** Null if the braces hold only white space and comments. */
  readonly expression: ast.Expression | null;
  /** The offset after the closing brace. */
  readonly end: number;
}

/** Parses one `{…}` of a value template. `start` is the offset after the opening brace. */
export function parseEmbeddedXPath(text: string, start: number, source: Source): Embedded {
  return parseAs('Embedded', text, source, start);
}

export function parseSequenceTypeSyntax(text: string, source: Source): ast.SequenceType {
  return parseAs('SequenceTypeOnly', text, source);
}

export function parseSignatureSyntax(text: string): ast.Signature {
  return parseAs('Signature', text, { version: '3.1', locate: () => null });
}

function parseAs<Result>(startRule: StartRule, text: string, source: Source, start = 0): Result {
  const failAt = (code: string, message: string, offset: number): never =>
    fail(code, message, { location: source.locate(offset) ?? undefined });
  const { version, chainsComparisons = false } = source;
  const outcome = parser(text, { startRule, version, chainsComparisons, fail: failAt, start });
  if ('tree' in outcome) return outcome.tree as Result;
  return failAt('XPST0003', describeSyntaxError(text, outcome.offset, outcome.expected), outcome.offset);
}
