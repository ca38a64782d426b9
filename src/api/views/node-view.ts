import { ForeignScope, unwrapNode } from '../../runtime/dom/foreign.ts';
import type { DomNode, ForeignNode } from '../../runtime/dom/types.ts';
import { rootOf } from '../../runtime/tree/navigation.ts';
import { isNode, type NodeKind, type XNode } from '../../runtime/tree/node.ts';
import { compareDocumentOrder } from '../../runtime/tree/order.ts';
import { describeItem } from '../../runtime/values/describe.ts';
import type { Item } from '../../runtime/values/item.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { wrongArgument } from '../arguments.ts';
import { adopt } from '../border/adopt.ts';
import type { XTreeCursor } from './views.ts';

/** A view was asked for something that its item is not or does not have. */
export class XViewException extends Error {
  override readonly name = 'XViewException';

  /** @internal Those of another copy of xjit, such as the one in a compiled module, count too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass is tested in the usual way.
    if (this !== XViewException) return super[Symbol.hasInstance](value);
    return value instanceof Error && value.name === 'XViewException';
  }
}

const KINDS = {
  DOCUMENT: 'DOCUMENT',
  ELEMENT: 'ELEMENT',
  ATTRIBUTE: 'ATTRIBUTE',
  TEXT: 'TEXT',
  COMMENT: 'COMMENT',
  PROCESSING_INSTRUCTION: 'PROCESSING_INSTRUCTION',
  NAMESPACE: 'NAMESPACE',
} as const;

const KINDS_BY_NUMBER: Readonly<Record<NodeKind, XNodeView.Kind>> = {
  1: 'ELEMENT',
  2: 'ATTRIBUTE',
  3: 'TEXT',
  7: 'PROCESSING_INSTRUCTION',
  8: 'COMMENT',
  9: 'DOCUMENT',
  13: 'NAMESPACE',
};

/** What can be asked of a node. Each method throws `XViewException` if the item is not one. */
export abstract class XNodeView {
  /** What `getKind()` returns. */
  static readonly Kind = KINDS;
  /** Each of these is short for the same name in `Kind`. */
  static readonly DOCUMENT = 'DOCUMENT';
  static readonly ELEMENT = 'ELEMENT';
  static readonly ATTRIBUTE = 'ATTRIBUTE';
  static readonly TEXT = 'TEXT';
  static readonly COMMENT = 'COMMENT';
  static readonly PROCESSING_INSTRUCTION = 'PROCESSING_INSTRUCTION';
  static readonly NAMESPACE = 'NAMESPACE';

  /** @internal */
  item: Item;

  /** @internal */
  constructor(item: Item) {
    this.item = item;
  }

  /** The kind of node. */
  getKind(): XNodeView.Kind {
    return KINDS_BY_NUMBER[this.node().kind];
  }

  /** The name, a processing instruction's target or a namespace node's prefix. Null where there is none. */
  getNodeQName(): QName | null {
    return this.node().qname;
  }

  /** The node as a DOM node. One from another DOM comes back as itself: name its type as the type argument. */
  getDOMNode<Node extends DomNode | ForeignNode = DomNode>(): Node {
    return unwrapNode(this.node()) as unknown as Node;
  }

  /** A new cursor at this node, which can move about its tree. */
  abstract getTreeCursor(): XTreeCursor;

  /** Whether both nodes are in one tree. */
  isSameDocument(other: XNodeView): boolean {
    const [here, there] = this.pairWith(other);
    return rootOf(here) === rootOf(there);
  }

  /** -1 if this node comes before the other in document order, 0 if it is the other, and 1 if it comes after. */
  relativePosition(other: XNodeView): -1 | 0 | 1 {
    const order = compareDocumentOrder(...this.pairWith(other));
    if (order === 0) return 0;
    return order < 0 ? -1 : 1;
  }

  /** @internal */
  node(): XNode {
    if (isNode(this.item)) return this.item;
    throw new XViewException(`A node is needed, but the item is ${describeItem(this.item)}`);
  }

  /** Each run wraps a foreign DOM anew, so two of its nodes are compared under one new wrapping. */
  private pairWith(given: XNodeView): [XNode, XNode] {
    const other = adopt(given);
    if (!(other instanceof XNodeView)) wrongArgument('The other node', 'an XNodeView', other);
    const scope = new ForeignScope();
    const rewrap = (node: XNode): XNode => {
      const original = unwrapNode(node);
      return isNode(original) ? original : scope.wrap(original);
    };
    const [here, there] = [this.node(), other.node()];
    return here.tree === there.tree ? [here, there] : [rewrap(here), rewrap(there)];
  }
}

export declare namespace XNodeView {
  /** A kind of node. */
  type Kind = keyof typeof KINDS;
}
