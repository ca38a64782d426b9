import type { Builtin } from '../functions/builtin.ts';
import type { XNode } from '../tree/node.ts';

// For positional predicates in patterns.

export type Side = 'preceding' | 'following';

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
