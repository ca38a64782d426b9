import { ReadableDom } from '../dom/readable-dom.ts';
import { type Namespaces, NO_NAMESPACES, XML_NAMESPACE } from '../namespaces.ts';
import { EMPTY } from '../values/item.ts';
import { QName } from '../values/qname.ts';
import type { SchemaType } from '../values/types.ts';
import { descendantText, nextDescendantElement, rootOf, walkDescendantsNamed } from './navigation.ts';
import {
  ATTRIBUTE,
  Attribute,
  DOCUMENT,
  ELEMENT,
  NAMESPACE,
  type NodeKind,
  TEXT,
  type Tree,
  type XNode,
} from './node.ts';

/** Below this span of order numbers, walking a subtree is cheaper than asking the name index. */
const SMALL_SUBTREE = 96;

const namespaceNodesOf = /* @__PURE__ */ new WeakMap<TreeNode, readonly TreeNode[]>();

/** What many nodes of a tree have in common. Keeping it apart makes each node a quarter smaller. */
export class Label {
  readonly tree: Tree;
  readonly qname: QName | null;
  readonly namespaces: Namespaces;
  readonly annotation: SchemaType | null;

  constructor(
    tree: Tree,
    qname: QName | null = null,
    namespaces = NO_NAMESPACES,
    annotation: SchemaType | null = null,
  ) {
    this.tree = tree;
    this.qname = qname;
    this.namespaces = namespaces;
    this.annotation = annotation;
  }
}

/** The label of the nodes of a tree that have no name. */
export function blankLabel(tree: Tree): Label {
  tree.blankLabel ??= new Label(tree);
  return tree.blankLabel as Label;
}

/**
 * A node of our own trees. All kinds share this one shape.
 * Text is kept as a string on the node before it, and attributes as a list, until someone asks for their nodes.
 */
export class TreeNode extends ReadableDom {
  readonly kind: NodeKind;
  readonly eqName: string;
  nextElement: TreeNode | null = null;
  firstLink: TreeNode | null = null;
  /** The value of a leaf; for an element or document, the text before its first link. */
  text: string | null = null;
  nextLink: TreeNode | null = null;
  trailingText: string | null = null;
  attributeList: Attribute | null = null;
  readonly label: Label;
  readonly parent: TreeNode | null;
  previousLink: TreeNode | null = null;
  /** The place in document order. Attributes and namespaces have their element's. */
  readonly order: number;
  /** The last order number of the subtree; for attributes and namespaces, their rank on the element. */
  end: number;

  constructor(kind: NodeKind, label: Label, parent: TreeNode | null, order: number) {
    super();
    this.kind = kind;
    this.eqName = label.qname === null ? '' : label.qname.eqName;
    this.label = label;
    this.parent = parent;
    this.order = order;
    this.end = order;
  }

  get qname(): QName | null {
    return this.label.qname;
  }

  get tree(): Tree {
    return this.label.tree;
  }

  get namespaces(): Namespaces {
    return this.label.namespaces;
  }

  get annotation(): SchemaType | null {
    return this.label.annotation;
  }

  get firstElement(): TreeNode | null {
    const first = this.firstLink;
    return first === null || first.kind === ELEMENT ? first : first.nextElement;
  }

  get leadingText(): string | null {
    return this.kind === ELEMENT || this.kind === DOCUMENT ? this.text : null;
  }

  get first(): TreeNode | null {
    if (this.leadingText !== null) {
      this.firstLink = this.insertText(this.text, this.order + 1, null, this.firstLink, this.firstElement);
      this.text = null;
    }
    return this.firstLink;
  }

  get next(): TreeNode | null {
    if (this.trailingText !== null) {
      const parent = this.parent as TreeNode;
      this.nextLink = parent.insertText(this.trailingText, this.end + 1, this, this.nextLink, this.nextElement);
      this.trailingText = null;
    }
    return this.nextLink;
  }

  get previous(): TreeNode | null {
    if (this.parent === null || this.kind === ATTRIBUTE || this.kind === NAMESPACE) return null;
    const after = this.previousLink === null ? this.parent.first : this.previousLink.next;
    return after === this ? this.previousLink : after;
  }

  override get previousElement(): TreeNode | null {
    let sibling = this.previousLink;
    while (sibling !== null && sibling.kind !== ELEMENT) sibling = sibling.previousLink;
    return sibling;
  }

  get stringValue(): string {
    const first = this.firstLink;
    if (first === null) return this.text ?? '';
    return first.kind === TEXT && first.nextLink === null ? (first.text as string) : descendantText(this);
  }

  private insertText(
    text: string | null,
    order: number,
    previous: TreeNode | null,
    next: TreeNode | null,
    nextElement: TreeNode | null,
  ): TreeNode {
    const node = new TreeNode(TEXT, blankLabel(this.tree), this, order);
    node.text = text;
    node.previousLink = previous;
    node.nextLink = next;
    node.nextElement = nextElement;
    if (next !== null) next.previousLink = node;
    return node;
  }

  attributeNodes(): readonly TreeNode[] {
    const head = this.attributeList;
    if (head === null || this.kind !== ELEMENT) return EMPTY;
    const made = head.nodes as readonly TreeNode[] | null;
    return made !== null && made[0].parent === this ? made : this.makeAttributeNodes(head);
  }

  private makeAttributeNodes(head: Attribute): TreeNode[] {
    const nodes: TreeNode[] = [];
    for (let attribute: Attribute | null = head; attribute !== null; attribute = attribute.next) {
      const node = attributeNode(attribute, this.tree, this);
      node.end = nodes.push(node);
    }
    // The list may be shared, so the nodes hang from a first link of this element's own.
    this.attributeList = new Attribute(head.name, head.value, head.annotation, head.idType);
    this.attributeList.next = head.next;
    this.attributeList.nodes = nodes;
    return nodes;
  }

  namespaceNodes(): readonly TreeNode[] {
    if (this.kind !== ELEMENT) return EMPTY;
    let nodes = namespaceNodesOf.get(this);
    if (nodes === undefined) {
      nodes = [['xml', XML_NAMESPACE], ...this.namespaces].map(([prefix, uri], index) => {
        const node = namespaceNode(prefix, uri, this.tree, this);
        node.end = index;
        return node;
      });
      namespaceNodesOf.set(this, nodes);
    }
    return nodes;
  }

  descendantsNamed(eqName: string): readonly XNode[] {
    if (this.firstElement === null) return EMPTY;
    if (this.end - this.order < SMALL_SUBTREE) return walkDescendantsNamed(this, eqName);
    this.tree.nameIndex ??= indexNames(rootOf(this));
    const all = this.tree.nameIndex.get(eqName) as TreeNode[] | undefined;
    if (all === undefined) return EMPTY;
    const from = countUpTo(all, this.order);
    const to = countUpTo(all, this.end);
    return to - from === all.length ? all : all.slice(from, to);
  }

  compareWithinTree(other: XNode): number {
    const { order, end, kind } = other as TreeNode;
    return this.order - order || rankAtElement(this.kind) - rankAtElement(kind) || this.end - end;
  }

  identifierWithinTree(): string {
    if (this.kind === ATTRIBUTE) return `${this.order}a${this.end}`;
    return this.kind === NAMESPACE ? `${this.order}n${this.end}` : `${this.order}`;
  }
}

export function attributeNode(attribute: Attribute, tree: Tree, parent: TreeNode | null): TreeNode {
  const label = new Label(tree, attribute.name, NO_NAMESPACES, attribute.annotation);
  const node = new TreeNode(ATTRIBUTE, label, parent, parent?.order ?? 0);
  node.text = attribute.value;
  node.attributeList = attribute;
  return node;
}

export function namespaceNode(prefix: string, uri: string, tree: Tree, parent: TreeNode | null): TreeNode {
  const node = new TreeNode(
    NAMESPACE,
    new Label(tree, prefix === '' ? null : new QName(prefix)),
    parent,
    parent?.order ?? 0,
  );
  node.text = uri;
  return node;
}

function rankAtElement(kind: NodeKind): number {
  if (kind === ATTRIBUTE) return 2;
  return kind === NAMESPACE ? 1 : 0;
}

function indexNames(root: XNode): Map<string, XNode[]> {
  const index = new Map<string, XNode[]>();
  for (let node = root.firstElement; node !== null; node = nextDescendantElement(node, root)) {
    const named = index.get(node.eqName);
    if (named === undefined) index.set(node.eqName, [node]);
    else named.push(node);
  }
  return index;
}

/** How many of the ordered nodes have an order number of at most `order`. */
function countUpTo(nodes: readonly TreeNode[], order: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle].order <= order) low = middle + 1;
    else high = middle;
  }
  return low;
}
