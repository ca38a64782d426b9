import type { Builtin } from '../functions/builtin.ts';
import { endCopy, startDeepCopy } from '../output/copy.ts';
import type { Output } from '../output/output.ts';
import { isNode, TEXT } from '../tree/node.ts';
import type { TreeNode } from '../tree/tree-node.ts';
import type { Item, Sequence } from '../values/item.ts';
import { writeCopy } from './constructors.ts';

// A temporary tree remembers which of its text was written with `disable-output-escaping`. Most copies ignore that.

function hasUnescapedText(item: Item): item is TreeNode {
  return isNode(item) && item.tree.unescapedRanges !== null;
}

function copyText(out: Output, { tree, order, stringValue }: TreeNode): void {
  let written = 0;
  for (const { start, end } of tree.unescapedRanges?.get(order) ?? []) {
    out.text(stringValue.slice(written, start));
    out.unescapedText(stringValue.slice(start, end));
    written = end;
  }
  out.text(stringValue.slice(written));
}

function copyWithUnescapedText(out: Output, top: TreeNode, copiesNamespaces: boolean): void {
  for (let node = top; ; node = node.next) {
    while (node.kind !== TEXT && startDeepCopy(out, node, copiesNamespaces, false)) {
      if (node.first === null) {
        endCopy(out, node);
        break;
      }
      node = node.first;
    }
    if (node.kind === TEXT) copyText(out, node);
    while (node !== top && node.next === null) {
      node = node.parent as TreeNode;
      endCopy(out, node);
    }
    if (node === top || node.next === null) return;
  }
}

/** `xsl:copy-of` in XSLT 1.0, where the setting stays with the text of a result tree fragment. */
export const writeCopyOfFragment = {
  signature: 'xjit:deep-copy-of-fragment($item as item(), $namespaces as xs:boolean) as item()',
  needs: ['output', 'baseURI'],
  effect: 'creates',
  body(out: Output, baseURI: string | null, item: Item, copiesNamespaces: boolean): void {
    if (hasUnescapedText(item) && !out.isCollecting) copyWithUnescapedText(out, item, copiesNamespaces);
    else writeCopy.body(out, baseURI, item, copiesNamespaces);
  },
} satisfies Builtin;

/** Passes on what an instruction held back, as if that had been written to the output at once. */
export const writeHeldItems = {
  signature: 'xjit:write-held-items($items as item()*) as item()*',
  needs: ['output'],
  body(out: Output, items: Sequence): void {
    for (const item of items) {
      if (hasUnescapedText(item) && !out.isCollecting) copyWithUnescapedText(out, item, true);
      else out.append(item);
    }
  },
} satisfies Builtin;
