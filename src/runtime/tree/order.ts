import type { Tree, XNode } from './node.ts';

/** Documents that were read come first, so it does not matter how late the optimiser has them read. */
function compareTrees(left: Tree, right: Tree): number {
  return Number(left.isConstructed) - Number(right.isConstructed) || left.id - right.id;
}

export function compareDocumentOrder(left: XNode, right: XNode): number {
  return left.tree === right.tree ? left.compareWithinTree(right) : compareTrees(left.tree, right.tree);
}

/** The nodes in document order without duplicates. Most paths deliver them so, which one pass confirms. */
export function inDocumentOrder(nodes: readonly XNode[]): readonly XNode[] {
  for (let index = 1; index < nodes.length; index++) {
    if (compareDocumentOrder(nodes[index - 1], nodes[index]) >= 0) return sortDistinct(nodes);
  }
  return nodes;
}

function sortDistinct(nodes: readonly XNode[]): XNode[] {
  const sorted = nodes.toSorted(compareDocumentOrder);
  let length = 1;
  for (let index = 1; index < sorted.length; index++) {
    if (sorted[index] !== sorted[length - 1]) sorted[length++] = sorted[index];
  }
  sorted.length = length;
  return sorted;
}
