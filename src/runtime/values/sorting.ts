import type { Collation } from '../collation/collation.ts';
import type { Execution } from '../execution.ts';
import { failUnordered, tryOrder } from './comparison.ts';
import { type Atomic, payloadOf } from './item.ts';
import { DOUBLE, doubleOf, FLOAT, floatOf, isNaNValue, NOT_NUMERIC, numericRank } from './numeric.ts';

export interface SortKeyOptions {
  readonly collation: Collation;
  readonly descending: boolean;
  /** Whether absent keys, and NaN next to them, come after all others in ascending order. */
  readonly emptyGreatest: boolean;
  /** Raised for keys that have no order between them. */
  readonly errorCode: string;
}

/** Compares the keys at two indexes. */
export type IndexComparator = (left: number, right: number) => number;

type Column = readonly (Atomic | null)[];

/** Looks at a whole column of sort keys once, and picks the quickest comparison that is right for it. */
export function sortKeyComparator(keys: Column, options: SortKeyOptions, run: Execution): IndexComparator {
  const ordinary = ordinaryComparator(keys, options, run);
  const hasGaps = keys.some((key) => gapOf(key) !== 0);
  const ascending = hasGaps ? withGaps(ordinary, keys, options.emptyGreatest) : ordinary;
  return options.descending ? (left, right) => ascending(right, left) : ascending;
}

/** How far a key stands apart from the ordinary ones. */
function gapOf(key: Atomic | null): number {
  if (key === null) return 2;
  return isNaNValue(key) ? 1 : 0;
}

function withGaps(ordinary: IndexComparator, keys: Column, emptyGreatest: boolean): IndexComparator {
  const gaps = keys.map((key) => (emptyGreatest ? gapOf(key) : -gapOf(key)));
  return (left, right) => (gaps[left] === 0 && gaps[right] === 0 ? ordinary(left, right) : gaps[left] - gaps[right]);
}

/** For keys that are neither absent nor NaN. */
function ordinaryComparator(keys: Column, { collation, errorCode }: SortKeyOptions, run: Execution): IndexComparator {
  const present = keys.filter((key) => key !== null);
  if (present.every((key) => typeof payloadOf(key) === 'string')) {
    const texts = keys.map((key) => payloadOf(key ?? '') as string);
    return (left, right) => collation.compare(texts[left], texts[right]);
  }
  const rank = present.reduce((greatest: number, key) => Math.max(greatest, numericRank(key)), 0);
  if (rank === DOUBLE || rank === FLOAT || present.every((key) => typeof key === 'number')) {
    const promote = rank === FLOAT ? floatOf : doubleOf;
    const numbers = keys.map((key) => promote(key ?? 0));
    // The difference of two equal infinities is NaN.
    return (left, right) => numbers[left] - numbers[right] || 0;
  }
  const order = (left: Atomic, right: Atomic): number =>
    tryOrder(left, right, collation, run) ?? failUnordered(left, right, errorCode);
  if (rank === NOT_NUMERIC) {
    // A sort need not compare every key, but one that does not fit is an error all the same.
    for (let index = 1; index < present.length; index++) order(present[0], present[index]);
  }
  return (left, right) => order(keys[left] as Atomic, keys[right] as Atomic);
}
