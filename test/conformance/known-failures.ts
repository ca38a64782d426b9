import { existsSync } from 'node:fs';
import { type JudgedCase, keyOf, readRows, writeRows } from './cases.ts';

const UNEXPLAINED = 'unexplained';

interface KnownFailure {
  readonly set: string;
  readonly name: string;
  readonly reason: string;
}

function readKnownFailures(file: string): Map<string, KnownFailure> {
  const rows = existsSync(file) ? readRows(file) : [];
  return new Map(rows.map(([set, name, reason]) => [keyOf({ set, name }), { set, name, reason }]));
}

/** A line for each case on which the run and the list disagree. */
export function checkKnownFailures(file: string, results: readonly JudgedCase[]): string[] {
  const known = readKnownFailures(file);
  return results.flatMap((result) => {
    const key = keyOf(result);
    if (result.outcome === 'pass') return known.has(key) ? [`listed, but passes: ${key}`] : [];
    if (!known.has(key)) return [`new failure: ${key}`];
    return known.get(key).reason ? [] : [`listed without a reason: ${key}`];
  });
}

/** Brings the list in line with the cases that ran, and leaves the others. Returns how many still need a reason. */
export function updateKnownFailures(file: string, results: readonly JudgedCase[]): number {
  const known = readKnownFailures(file);
  for (const { set, name, outcome } of results) {
    const key = keyOf({ set, name });
    if (outcome === 'pass') known.delete(key);
    else known.set(key, { set, name, reason: known.get(key)?.reason || UNEXPLAINED });
  }
  const failures = [...known.keys()].sort().map((key) => known.get(key));
  writeRows(
    file,
    failures.map(({ set, name, reason }) => [set, name, reason]),
  );
  return failures.filter(({ reason }) => reason === UNEXPLAINED).length;
}
