// The declaration of parser.js, which `npm run generate` makes from grammar/xquery.peggy. This file is not generated.

export type StartRule = 'XPath' | 'XQuery' | 'Embedded' | 'SequenceTypeOnly' | 'Signature';

export interface ParseRequest {
  readonly startRule: StartRule;
  readonly version: '2.0' | '3.0' | '3.1';
  readonly chainsComparisons: boolean;
  /** Raises a static error that an action has found. */
  readonly fail: (code: string, message: string, offset: number) => never;
  /** The offset at which to start. */
  readonly start: number;
}

export type Expectation =
  | { readonly type: 'literal'; readonly text: string }
  | { readonly type: 'other'; readonly description: string }
  | { readonly type: 'class' | 'any' | 'end' };

export type Parser = (
  text: string,
  request: ParseRequest,
) => { readonly tree: unknown } | { readonly offset: number; readonly expected: readonly Expectation[] };

/** Makes a parser. It keeps nothing from one text to the next. */
export function parse(text: '', options: { readonly isNCName: (text: string) => boolean }): Parser;
