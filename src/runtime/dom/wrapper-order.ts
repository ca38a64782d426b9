import { ATTRIBUTE, NAMESPACE } from '../tree/node.ts';
import type { Wrapper } from './wrapper.ts';

/** The ends of the stretch of a node's children that have ranks. It grows only as far as comparisons need. */
export interface SiblingRanks {
  first: Wrapper | null;
  last: Wrapper | null;
}

/** How far to look for an end of the siblings before ranking them. */
const NEAR = 8;

/** Document order within one foreign tree, in time that follows the distance between the nodes, not the tree's size. */
export function compareWrappers(one: Wrapper, other: Wrapper): number {
  let left = one;
  let right = other;
  if (left.parent !== right.parent) {
    const difference = left.depth - right.depth;
    for (let steps = difference; steps > 0; steps--) left = left.parent as Wrapper;
    for (let steps = difference; steps < 0; steps++) right = right.parent as Wrapper;
    if (left === right) return difference;
    while (left.parent !== right.parent) {
      left = left.parent as Wrapper;
      right = right.parent as Wrapper;
    }
  }
  return left === right ? 0 : groupOf(left) - groupOf(right) || compareSiblings(left, right);
}

function groupOf({ kind }: Wrapper): number {
  if (kind === NAMESPACE) return 0;
  return kind === ATTRIBUTE ? 1 : 2;
}

function compareSiblings(left: Wrapper, right: Wrapper): number {
  if (left.rank !== null && right.rank !== null) return left.rank - right.rank;
  const { extras } = left.parent as Wrapper;
  if (extras.childRanks === undefined) {
    const order = orderNearStart(left, right);
    if (order !== 0) return order;
    left.rank = 0;
    extras.childRanks = { first: left, last: left };
  }
  return rankOf(left, extras.childRanks) - rankOf(right, extras.childRanks);
}

/** Settles the common case of a heading and one of many records, however far apart they are. Zero if it cannot. */
function orderNearStart(left: Wrapper, right: Wrapper): number {
  let beforeLeft: Wrapper | null = left;
  let beforeRight: Wrapper | null = right;
  for (let steps = 0; steps < NEAR; steps++) {
    beforeLeft = beforeLeft.previous;
    beforeRight = beforeRight.previous;
    if (beforeLeft === null || beforeRight === left) return -1;
    if (beforeRight === null || beforeLeft === right) return 1;
  }
  return 0;
}

function rankOf(wrapper: Wrapper, ranks: SiblingRanks): number {
  while (wrapper.rank === null && (ranks.first !== null || ranks.last !== null)) {
    ranks.first &&= ranked(ranks.first.previous, (ranks.first.rank as number) - 1);
    ranks.last &&= ranked(ranks.last.next, (ranks.last.rank as number) + 1);
  }
  // Only a node that was moved in the middle of a run is never met.
  return wrapper.rank ?? 0;
}

function ranked(wrapper: Wrapper | null, rank: number): Wrapper | null {
  if (wrapper !== null) wrapper.rank = rank;
  return wrapper;
}
