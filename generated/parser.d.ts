// The declaration of parser.js, which `npm run generate` makes from grammar/xquery.peggy. This file is not generated.

export type StartRule = 'XPath' | 'XQuery' | 'Embedded' | 'SequenceTypeOnly' | 'Signature';

export interface ParseOptions {
  readonly startRule: StartRule;
  readonly version: '2.0' | '3.0' | '3.1';
  /** Raises a static error that an action has found. */
  readonly fail: (code: string, message: string, offset: number) => never;
  readonly isNCName: (text: string) => boolean;
  /** The offset at which to start. */
  readonly peg$currPos?: number;
}

export type Expectation =
  | { readonly type: 'literal'; readonly text: string }
  | { readonly type: 'other'; readonly description: string }
  | { readonly type: 'class' | 'any' | 'end' };

declare class ParserError extends SyntaxError {
  readonly expected: readonly Expectation[];
  readonly location: { readonly start: { readonly offset: number } };
}

export { ParserError as SyntaxError };

export function parse(text: string, options: ParseOptions): unknown;
