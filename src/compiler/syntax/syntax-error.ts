import type { Expectation } from '../../../generated/parser.js';

/** A name, a number or one other character. As a literal, its Unicode classes would slow every start. */
const TOKEN = String.raw`[\p{L}_][\p{L}\p{N}_.-]*(?::[\p{L}_][\p{L}\p{N}_.-]*)?|\d+|.`;
const CONTEXT_LENGTH = 30;

/** What could go on with a complete operand, which a message sums up as "an operator". */
const CONTINUATIONS = new Set(['"["', '"("', '"?"', '"/"', '"//"', '"!"', '"=>"', '"#"', '"::"', '"{"']);

/** `Unexpected "retrun" after "for $x in 1 to 3": expected an operator, "," or "return"` */
export function describeSyntaxError(text: string, offset: number, expected: readonly Expectation[]): string {
  if (text.trim() === '') return 'The text is empty: expected an expression';
  const token = new RegExp(TOKEN, 'suy').exec(text.slice(offset))?.[0];
  const found = token === undefined ? 'end of the text' : quote(token);
  const wanted = describeExpectations(expected);
  return `Unexpected ${found}${describeContext(text, offset)}${wanted === '' ? '' : `: expected ${wanted}`}`;
}

function quote(token: string): string {
  return token === '"' ? `'"'` : JSON.stringify(token);
}

function describeContext(text: string, offset: number): string {
  const before = text.slice(0, offset).trimEnd();
  const line = before.slice(before.lastIndexOf('\n') + 1).trimStart();
  if (line === '') return '';
  return ` after "${line.length > CONTEXT_LENGTH ? `…${line.slice(-CONTEXT_LENGTH)}` : line}"`;
}

function describeExpectations(expected: readonly Expectation[]): string {
  const all = new Set(expected.flatMap(describeExpectation));
  if (all.has('an expression')) return 'an expression';
  const kept = all.has('an operator') ? [...all].filter((text) => !CONTINUATIONS.has(text)) : [...all];
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(kept);
}

function describeExpectation(expectation: Expectation): string[] {
  if (expectation.type === 'literal') return [quote(expectation.text)];
  if (expectation.type === 'other') return [expectation.description];
  return expectation.type === 'end' ? ['the end'] : [];
}
