import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import type { XNode } from '../tree/node.ts';
import { matchesNodeTest } from '../values/matching.ts';
import type { NodeTest } from '../values/sequence-type.ts';

// For positional predicates in patterns.

export type Side = 'preceding' | 'following';

/** One place in a pattern that counts. */
interface Counter {
  readonly test: NodeTest;
  readonly side: Side;
}

interface Tally {
  readonly node: XNode;
  readonly count: number;
}

function latestTallies(): Map<Counter, Tally> {
  return new Map();
}

/** How many siblings on one side of a node pass the test that it passes. */
export const countSiblings = {
  signature: 'xjit:count-siblings($node as node(), $counter as xjit:opaque) as xs:integer',
  needs: ['execution'],
  safe: true,
  body(run: Execution, node: XNode, counter: Counter): number {
    const tallies = run.local(latestTallies);
    const count = countFrom(tallies.get(counter), node, counter) ?? countAll(node, counter);
    tallies.set(counter, { node, count });
    return count;
  },
} satisfies Builtin;

/** Siblings are mostly matched in order, so carrying on from the last count keeps the whole pass linear. */
function countFrom(latest: Tally | undefined, node: XNode, { test, side }: Counter): number | null {
  if (latest === undefined || latest.node.parent !== node.parent) return null;
  let distance = 0;
  for (let sibling: XNode | null = node; sibling !== null; sibling = sibling.previous) {
    if (sibling === latest.node) return side === 'preceding' ? latest.count + distance : latest.count - distance;
    if (matchesNodeTest(sibling, test)) distance++;
  }
  return null;
}

function countAll(node: XNode, { test, side }: Counter): number {
  const link = side === 'preceding' ? 'previous' : 'next';
  let count = 0;
  for (let sibling = node[link]; sibling !== null; sibling = sibling[link]) {
    if (matchesNodeTest(sibling, test)) count++;
  }
  return count;
}

/** The attributes or namespaces on one side of one of them. */
export const nodesBeside = {
  signature: 'xjit:nodes-beside($nodes as node()*, $node as node(), $side as xs:string) as node()*',
  safe: true,
  selects: true,
  body(nodes: readonly XNode[], node: XNode, side: Side): XNode[] {
    const index = nodes.indexOf(node);
    return side === 'preceding' ? nodes.slice(0, index) : nodes.slice(index + 1);
  },
} satisfies Builtin;
