import { readFileSync, writeFileSync } from 'node:fs';

/** A line of a scope list. */
export interface Case {
  readonly set: string;
  readonly name: string;
  readonly group: string;
}

export interface Verdict {
  readonly outcome: 'pass' | 'wrong-code' | 'fail';
  /** These three explain a case that did not pass. */
  readonly program?: string;
  readonly expected?: string;
  readonly actual?: string;
}

export type JudgedCase = Case & Verdict;

export interface Selection {
  readonly only?: RegExp;
  readonly group?: string;
  /** The outcomes of an earlier run, of which those that did not pass are wanted. */
  readonly failed?: string;
}

export const keyOf = ({ set, name }: Pick<Case, 'set' | 'name'>): string => `${set} ${name}`;

export function readRows(file: string): string[][] {
  const lines = readFileSync(file, 'utf8').split(/\r?\n/);
  return lines.filter((line) => line !== '').map((line) => line.split('\t'));
}

export function writeRows(file: string, rows: readonly string[][]): void {
  writeFileSync(file, rows.map((row) => `${row.join('\t')}\n`).join(''));
}

export function selectCases(scopeList: string, { only, group, failed }: Selection): Case[] {
  let cases = readRows(scopeList).map(([set, name, group]) => ({ set, name, group }));
  if (group !== undefined) cases = cases.filter((each) => each.group === group);
  if (only !== undefined) cases = cases.filter((each) => only.test(keyOf(each)));
  if (failed === undefined) return cases;
  const failures = readRows(failed).filter(([, , , outcome]) => outcome !== 'pass');
  const wanted = new Set(failures.map(([set, name]) => keyOf({ set, name })));
  return cases.filter((each) => wanted.has(keyOf(each)));
}
