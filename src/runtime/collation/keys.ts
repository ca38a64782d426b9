import type { Execution } from '../execution.ts';
import type { Collation } from './collation.ts';

/** A string that has been given a key. */
interface Ranked {
  readonly text: string;
  readonly key: Uint8Array;
}

function rankingsOfRun(): Map<string, Ranked[]> {
  return new Map();
}

/**
 * Bytes that compare as the text does under the collation. `Intl` has no sort keys, so where the collation has none,
 * a run keeps the strings that it has met in order, and gives a new one a key between those of its neighbours.
 */
export function collationKey(run: Execution, text: string, collation: Collation): Uint8Array {
  const ownKey = collation.key(text);
  if (ownKey !== null) return new TextEncoder().encode(ownKey);
  const rankings = run.local(rankingsOfRun);
  const ranking = rankings.get(collation.uri) ?? [];
  rankings.set(collation.uri, ranking);
  let low = 0;
  let high = ranking.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = collation.compare(text, ranking[middle].text);
    if (order === 0) return ranking[middle].key;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  const key = keyBetween(ranking[low - 1]?.key, ranking[low]?.key);
  ranking.splice(low, 0, { text, key });
  return key;
}

/** Keys are fractions in base 256 that never end in a zero, so there is always room between two. */
function keyBetween(before: Uint8Array | undefined, after: Uint8Array | undefined): Uint8Array {
  const digits: number[] = [];
  let limit = after;
  for (let index = 0; ; index++) {
    const least = before?.[index] ?? 0;
    const most = limit?.[index] ?? 256;
    if (most - least > 1) {
      // Sorted input always adds at one end, where halving the gap would lengthen the keys quickly.
      if (before !== undefined && after === undefined) return Uint8Array.from([...digits, least + 1]);
      if (before === undefined && after !== undefined) return Uint8Array.from([...digits, most - 1]);
      return Uint8Array.from([...digits, (least + most) >> 1]);
    }
    digits.push(least);
    if (most > least) limit = undefined;
  }
}
