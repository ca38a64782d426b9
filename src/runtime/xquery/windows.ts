import type { Builtin } from '../functions/builtin.ts';
import type { Sequence } from '../values/item.ts';

/** Positions from 1, both inclusive. */
type Window = [start: number, end: number];

interface WindowKind {
  readonly isSliding: boolean;
  /** Whether a window that never meets its end condition is dropped. */
  readonly onlyEnd: boolean;
}

type StartTest = (start: number) => boolean;
type EndTest = (start: number, end: number) => boolean;

/** XQuery 3.1 §3.12.4 */
export const findWindows = {
  signature: `xjit:find-windows($items as item()*, $kind as xjit:opaque,
    $starts as xjit:opaque, $ends as xjit:opaque := absent) as xjit:opaque*`,
  body: ({ length }: Sequence, kind: WindowKind, starts: StartTest, ends?: EndTest): Window[] =>
    ends === undefined ? windowsBetweenStarts(length, starts) : windowsWithEnds(length, kind, starts, ends),
} satisfies Builtin;

function windowsBetweenStarts(length: number, starts: StartTest): Window[] {
  const windows: Window[] = [];
  for (let start = 1; start <= length; start++) {
    if (!starts(start)) continue;
    if (windows.length > 0) windows[windows.length - 1][1] = start - 1;
    windows.push([start, length]);
  }
  return windows;
}

function windowsWithEnds(
  length: number,
  { isSliding, onlyEnd }: WindowKind,
  starts: StartTest,
  ends: EndTest,
): Window[] {
  const windows: Window[] = [];
  for (let start = 1; start <= length; start++) {
    if (!starts(start)) continue;
    let end = start;
    while (end <= length && !ends(start, end)) end++;
    if (end <= length || !onlyEnd) windows.push([start, Math.min(end, length)]);
    if (!isSliding) start = end;
  }
  return windows;
}

export const windowStart = {
  signature: 'xjit:window-start($window as xjit:opaque) as xs:integer',
  safe: true,
  body: (window: Window): number => window[0],
} satisfies Builtin;

export const windowEnd = {
  signature: 'xjit:window-end($window as xjit:opaque) as xs:integer',
  safe: true,
  body: (window: Window): number => window[1],
} satisfies Builtin;

export const itemsBetween = {
  signature: 'xjit:items-between($items as item()*, $start as xs:integer, $end as xs:integer) as item()+',
  safe: true,
  selects: true,
  body: (items: Sequence, start: number, end: number): Sequence => items.slice(start - 1, end),
} satisfies Builtin;
