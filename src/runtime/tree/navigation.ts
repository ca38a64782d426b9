import { ATTRIBUTE, NAMESPACE, TEXT, type XNode } from './node.ts';

export function rootOf(node: XNode): XNode {
  let root = node;
  while (root.parent !== null) root = root.parent;
  return root;
}

/** The first node after the subtree of `node`, staying below `top` (null for the whole tree). */
function nodeAfterSubtree(node: XNode, top: XNode | null): XNode | null {
  for (let step: XNode | null = node; step !== top && step !== null; step = step.parent) {
    const next = step.next;
    if (next !== null) return next;
  }
  return null;
}

/** The node after `node` in document order, staying below `top` (null for the whole tree). */
export function nextDescendant(node: XNode, top: XNode | null): XNode | null {
  return node.first ?? nodeAfterSubtree(node, top);
}

export function nextDescendantElement(node: XNode, top: XNode | null): XNode | null {
  const first = node.firstElement;
  if (first !== null) return first;
  for (let step: XNode | null = node; step !== top && step !== null; step = step.parent) {
    const next = step.nextElement;
    if (next !== null) return next;
  }
  return null;
}

/** Where the following axis starts. The children of an element follow its attributes. */
export function firstFollowing(node: XNode): XNode | null {
  if (node.kind !== ATTRIBUTE && node.kind !== NAMESPACE) return nodeAfterSubtree(node, null);
  return node.parent === null ? null : nextDescendant(node.parent, null);
}

/** Walks the preceding axis, nearest node first. */
export class PrecedingAxis {
  private current: XNode;
  private ancestor: XNode | null;

  constructor(origin: XNode) {
    this.current = origin;
    this.ancestor = origin.parent;
  }

  advance(): XNode | null {
    for (;;) {
      const previous = this.current.previous;
      if (previous !== null) {
        this.current = lastDescendantOrSelf(previous);
        return this.current;
      }
      const parent = this.current.parent;
      if (parent === null) return null;
      this.current = parent;
      if (parent !== this.ancestor) return parent;
      this.ancestor = parent.parent;
    }
  }
}

export function lastDescendantOrSelf(node: XNode): XNode {
  let last = node;
  for (let child = last.first; child !== null; child = child.next ?? child.first) last = child;
  return last;
}

export function childNodes(parent: XNode): XNode[] {
  const children: XNode[] = [];
  for (let child = parent.first; child !== null; child = child.next) children.push(child);
  return children;
}

export function childrenNamed(parent: XNode, eqName: string): XNode[] {
  const children: XNode[] = [];
  for (let child = parent.firstElement; child !== null; child = child.nextElement) {
    if (child.eqName === eqName) children.push(child);
  }
  return children;
}

export function firstChildNamed(parent: XNode, eqName: string): XNode | null {
  let child = parent.firstElement;
  while (child !== null && child.eqName !== eqName) child = child.nextElement;
  return child;
}

/** Finds descendant elements by walking, for subtrees that have no index. */
export function walkDescendantsNamed(top: XNode, eqName: string): XNode[] {
  const found: XNode[] = [];
  for (let node = top.firstElement; node !== null; node = nextDescendantElement(node, top)) {
    if (node.eqName === eqName) found.push(node);
  }
  return found;
}

/** The string value of an element or document. */
export function descendantText(top: XNode): string {
  let text = top.leadingText ?? '';
  let node = top.firstLink;
  while (node !== null) {
    text += node.kind === TEXT ? node.stringValue : (node.leadingText ?? '');
    let next: XNode | null = node.firstLink;
    for (let done: XNode = node; next === null && done !== top; done = done.parent as XNode) {
      text += done.trailingText ?? '';
      next = done.nextLink;
    }
    node = next;
  }
  return text;
}
