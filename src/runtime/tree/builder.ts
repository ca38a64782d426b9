import { noteGrowth } from '../memory.ts';
import type { Namespaces } from '../namespaces.ts';
import type { Receiver } from '../output/receiver.ts';
import { QName } from '../values/qname.ts';
import type { SchemaType } from '../values/types.ts';
import {
  type Attribute,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  type NodeKind,
  PROCESSING_INSTRUCTION,
  TEXT,
  Tree,
} from './node.ts';
import { ShortStrings } from './short-strings.ts';
import { blankLabel, Label, TreeNode } from './tree-node.ts';

// In order numbers: the sizes from which a tree repays a table of labels, and one of strings.
const FEW_NODES = 100;
const MANY_NODES = 10_000;

/** Builds one tree, whose root is the first node that it is given. */
export class TreeBuilder implements Receiver {
  readonly tree: Tree;
  root: TreeNode | null = null;
  /** The open element or document. */
  current: TreeNode | null = null;
  /** The latest child of `current`. */
  latest: TreeNode | null = null;
  /** Each node takes a number, and leaves one free for the text inside it and one for the text after it. */
  private order = 0;
  private shortStrings: ShortStrings | null = null;
  /** The latest label of each name. */
  private labels: Map<QName, Label> | null = null;

  constructor(baseURI: string | null) {
    this.tree = new Tree(baseURI);
  }

  startDocument(): void {
    this.enter(this.add(DOCUMENT, blankLabel(this.tree)));
  }

  endDocument(): void {
    this.endElement();
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null, annotation: SchemaType | null): void {
    const element = this.add(ELEMENT, this.labelFor(name, namespaces, annotation));
    element.attributeList = attributes;
    for (let attribute = attributes; attribute !== null; attribute = attribute.next)
      attribute.value = this.shared(attribute.value);
    let before = element.previousLink;
    for (; before !== null && before.kind !== ELEMENT; before = before.previousLink) before.nextElement = element;
    if (before !== null) before.nextElement = element;
    this.enter(element);
  }

  endElement(): void {
    const element = this.current as TreeNode;
    element.end = this.order++ - 1;
    this.latest = element;
    this.current = element.parent;
  }

  text(text: string): void {
    const value = this.shared(text);
    const { latest } = this;
    if (latest !== null) {
      latest.trailingText = latest.trailingText === null ? value : latest.trailingText + value;
    } else {
      const current = this.current as TreeNode;
      current.text = current.text === null ? value : current.text + value;
    }
  }

  /** Adds a text node that is not merged with its neighbours, as a DOM allows. */
  separateText(value: string): void {
    this.add(TEXT, blankLabel(this.tree)).text = value;
  }

  unescapedText(value: string): void {
    const { tree, latest } = this;
    const start = (latest === null ? this.current?.text : latest.trailingText)?.length ?? 0;
    tree.unescapedRanges ??= new Map();
    const ranges = tree.unescapedRanges.get(this.order - 1) ?? [];
    ranges.push({ start, end: start + value.length });
    tree.unescapedRanges.set(this.order - 1, ranges);
    this.text(value);
  }

  comment(value: string): void {
    this.add(COMMENT, blankLabel(this.tree)).text = value;
  }

  processingInstruction(target: string, value: string): void {
    this.add(PROCESSING_INSTRUCTION, new Label(this.tree, new QName(target))).text = value;
  }

  private shared(value: string): string {
    if (this.order < MANY_NODES) return value;
    this.shortStrings ??= new ShortStrings();
    return this.shortStrings.shared(value);
  }

  private labelFor(name: QName, namespaces: Namespaces, annotation: SchemaType | null): Label {
    if (this.order < FEW_NODES) return new Label(this.tree, name, namespaces, annotation);
    this.labels ??= new Map();
    let label = this.labels.get(name);
    if (label === undefined || label.namespaces !== namespaces || label.annotation !== annotation) {
      label = new Label(this.tree, name, namespaces, annotation);
      this.labels.set(name, label);
    }
    return label;
  }

  private add(kind: NodeKind, label: Label): TreeNode {
    const { current, latest } = this;
    const node = new TreeNode(kind, label, current, this.order);
    this.order += 2;
    noteGrowth();
    node.previousLink = latest;
    if (latest !== null) latest.nextLink = node;
    else if (current !== null) current.firstLink = node;
    else this.root = node;
    this.latest = node;
    return node;
  }

  private enter(node: TreeNode): void {
    this.current = node;
    this.latest = null;
  }
}

/** A text node, comment or processing instruction without a parent. */
export function leafNode(kind: NodeKind, name: QName | null, value: string, baseURI: string | null): TreeNode {
  const node = new TreeNode(kind, new Label(new Tree(baseURI), name), null, 0);
  node.text = value;
  return node;
}

export function textNode(value: string): TreeNode {
  return leafNode(TEXT, null, value, null);
}

export function unescapedTextNode(value: string): TreeNode {
  const node = textNode(value);
  node.tree.unescapedRanges = new Map([[node.order, [{ start: 0, end: value.length }]]]);
  return node;
}

/** A document that holds only text. It is a single node until someone navigates it. */
export function textDocument(value: string, baseURI: string | null): TreeNode {
  const node = new TreeNode(DOCUMENT, new Label(new Tree(baseURI)), null, 0);
  node.text = value === '' ? null : value;
  node.end = 1;
  node.tree.isConstructed = true;
  return node;
}
