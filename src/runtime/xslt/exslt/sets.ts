import type { Builtin } from '../../functions/builtin.ts';
import type { XNode } from '../../tree/node.ts';
import { inDocumentOrder } from '../../tree/order.ts';

type Nodes = readonly XNode[];

function select(nodes: Nodes, others: Nodes, areShared: boolean): Nodes {
  const members = new Set(others);
  return inDocumentOrder(nodes).filter((node) => members.has(node) === areShared);
}

/** The nodes on one side of the first marker: all of them if there is none, and none if it is not among them. */
function split(nodes: Nodes, markers: Nodes, side: 'before' | 'after'): Nodes {
  const ordered = inDocumentOrder(nodes);
  if (markers.length === 0) return ordered;
  const index = ordered.indexOf(inDocumentOrder(markers)[0]);
  if (index < 0) return [];
  return side === 'before' ? ordered.slice(0, index) : ordered.slice(index + 1);
}

export const exslDifference = {
  signature: 'Q{http://exslt.org/sets}difference($nodes as node()*, $others as node()*) as node()*',
  xsltOnly: true,
  ordered: true,
  body: (nodes: Nodes, others: Nodes): Nodes => select(nodes, others, false),
} satisfies Builtin;

export const exslIntersection = {
  signature: 'Q{http://exslt.org/sets}intersection($nodes as node()*, $others as node()*) as node()*',
  xsltOnly: true,
  ordered: true,
  body: (nodes: Nodes, others: Nodes): Nodes => select(nodes, others, true),
} satisfies Builtin;

export const exslHasSameNode = {
  signature: 'Q{http://exslt.org/sets}has-same-node($nodes as node()*, $others as node()*) as xs:boolean',
  xsltOnly: true,
  body: (nodes: Nodes, others: Nodes): boolean => select(nodes, others, true).length > 0,
} satisfies Builtin;

export const exslDistinct = {
  signature: 'Q{http://exslt.org/sets}distinct($nodes as node()*) as node()*',
  xsltOnly: true,
  ordered: true,
  body(nodes: Nodes): Nodes {
    const firsts = new Map<string, XNode>();
    for (const node of inDocumentOrder(nodes)) {
      const { stringValue } = node;
      if (!firsts.has(stringValue)) firsts.set(stringValue, node);
    }
    return [...firsts.values()];
  },
} satisfies Builtin;

export const exslLeading = {
  signature: 'Q{http://exslt.org/sets}leading($nodes as node()*, $markers as node()*) as node()*',
  xsltOnly: true,
  ordered: true,
  body: (nodes: Nodes, markers: Nodes): Nodes => split(nodes, markers, 'before'),
} satisfies Builtin;

export const exslTrailing = {
  signature: 'Q{http://exslt.org/sets}trailing($nodes as node()*, $markers as node()*) as node()*',
  xsltOnly: true,
  ordered: true,
  body: (nodes: Nodes, markers: Nodes): Nodes => split(nodes, markers, 'after'),
} satisfies Builtin;
