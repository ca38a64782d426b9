import { nextDescendantElement, rootOf } from './navigation.ts';
import { ATTRIBUTE, type XNode } from './node.ts';

/** Whether any node in the tree of this one has a type from validation. */
export function isInTypedTree(node: XNode): boolean {
  node.tree.hasTypes ??= hasAnnotations(rootOf(node));
  return node.tree.hasTypes;
}

/** An element of type `xs:anyType`, the one without a base, has the same value as an untyped one. */
function hasAnnotations(root: XNode): boolean {
  if (root.kind === ATTRIBUTE) return root.annotation !== null;
  for (let node: XNode | null = root; node !== null; node = nextDescendantElement(node, root)) {
    if (node.annotation !== null && node.annotation.base !== null) return true;
    for (let attribute = node.attributeList; attribute !== null; attribute = attribute.next) {
      if (attribute.annotation !== null) return true;
    }
  }
  return false;
}
