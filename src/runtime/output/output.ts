import { fail } from '../errors.ts';
import { noteGrowth } from '../memory.ts';
import { type Namespaces, NO_NAMESPACES } from '../namespaces.ts';
import { leafNode, TreeBuilder, textNode, unescapedTextNode } from '../tree/builder.ts';
import { Attribute, COMMENT, type IdType, isNode, PROCESSING_INSTRUCTION, Tree, type XNode } from '../tree/node.ts';
import { attributeNode, namespaceNode } from '../tree/tree-node.ts';
import { XdmArray } from '../values/array.ts';
import { type Item, isAtomic, type Sequence } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { displayName, QName } from '../values/qname.ts';
import type { SchemaType } from '../values/types.ts';
import { copyNode } from './copy.ts';
import type { Receiver } from './receiver.ts';
import { type Dialect, StartTag, stillInherited } from './start-tag.ts';

/** An open element or document. Frames are reused, so that depth costs no allocation. */
class Frame {
  readonly outer: Frame | null;
  inner: Frame | null = null;
  /** Null for a document. */
  name: QName | null = null;
  /** The namespaces that its children inherit. */
  inherited: Namespaces = NO_NAMESPACES;
  /** Whether the nodes within it keep their type annotations. */
  keepsTypes = true;

  constructor(outer: Frame | null) {
    this.outer = outer;
  }
}

/**
 * What generated code writes to. It applies the rules for complex content (XSLT 3.0 §5.7.1, XQuery 3.1 §3.9.1.3)
 * and passes clean events on. With a receiver, all that is written is the content of one document, which the
 * caller starts and ends on that receiver. Without one it collects a sequence in `items`.
 */
export class Output {
  readonly items: Item[] = [];
  readonly dialect: Dialect;
  /** The base URI of the trees that it builds when it collects. */
  baseURI: string | null;
  receiver: Receiver;
  /** The frame at which items are collected, or null with a receiver. */
  private readonly collecting: Frame | null;
  private frame = new Frame(null);
  private readonly tag: StartTag;
  private isTagOpen = false;
  private passesNamespaces = true;
  private followsAtomic = false;
  private hasWritten = false;

  constructor(dialect: Dialect, receiver: Receiver | null, baseURI: string | null = null) {
    this.dialect = dialect;
    this.baseURI = baseURI;
    // When collecting, `enter` makes a builder before any event is passed on.
    this.receiver = receiver as Receiver;
    this.collecting = receiver === null ? this.frame : null;
    this.tag = new StartTag(dialect);
  }

  /** Whether what is written next becomes an item of its own, not the content of a node. */
  get isCollecting(): boolean {
    return this.frame === this.collecting;
  }

  /** Whether anything has been collected or passed to the receiver. */
  get hasContent(): boolean {
    return this.hasWritten || this.items.length > 0;
  }

  /** The tree that is being built, in an output that collects. */
  get tree(): Tree {
    return (this.receiver as TreeBuilder).tree;
  }

  startDocument(): void {
    const isRoot = this.isCollecting;
    this.enter(null);
    if (isRoot) this.receiver.startDocument();
  }

  endDocument(): void {
    this.frame = this.frame.outer as Frame;
    this.followsAtomic = false;
    if (!this.isCollecting) return;
    this.receiver.endDocument();
    this.collectTree();
  }

  /** `namespaces` need not bind the name's prefix. An empty URI keeps a prefix from being inherited. */
  startElement(name: QName, namespaces: Namespaces = NO_NAMESPACES, passesNamespaces = true): void {
    this.enter(name);
    this.tag.open(name, namespaces);
    this.isTagOpen = true;
    this.passesNamespaces = passesNamespaces;
  }

  /** Gives the element just started a constant list of attributes, from `literalAttributes`. */
  attributes(list: Attribute): void {
    this.tag.shareAttributes(list);
  }

  /** Sets the type annotation of the element just started. All within an untyped element is untyped. */
  annotate(type: SchemaType | null): void {
    const { frame } = this;
    frame.keepsTypes = type !== null && (frame.outer as Frame).keepsTypes;
    if (frame.keepsTypes) this.tag.annotation = type;
  }

  /** Makes all that follows in the open document untyped. */
  stripTypes(): void {
    this.frame.keepsTypes = false;
  }

  endElement(): void {
    this.startContent();
    const { frame } = this;
    this.receiver.endElement(frame.name as QName);
    this.frame = frame.outer as Frame;
    if (this.isCollecting) this.collectTree();
  }

  attribute(name: QName, value: string, annotation: SchemaType | null = null, idType: IdType = null): void {
    const attribute = new Attribute(name, value, this.frame.keepsTypes ? annotation : null, idType);
    this.followsAtomic = false;
    if (this.isTagOpen) this.tag.addAttribute(attribute);
    else if (this.isCollecting) this.collect(attributeNode(attribute, new Tree(null), null));
    else this.failOutsideTag(`The attribute ${displayName(name)}`);
  }

  namespace(prefix: string, uri: string): void {
    this.followsAtomic = false;
    if (this.isTagOpen) this.tag.addNamespace(prefix, uri);
    else if (this.isCollecting) this.collect(namespaceNode(prefix, uri, new Tree(null), null));
    else this.failOutsideTag(`The namespace node "${prefix}"`);
  }

  /** The compiler marks literal text as plain if it needs no escaping. */
  text(value: string, isPlain = false): void {
    if (this.isCollecting) {
      this.collect(textNode(value));
    } else if (value.length === 0) {
      this.followsAtomic = false;
    } else {
      this.startContent();
      this.receiver.text(value, isPlain);
    }
  }

  unescapedText(value: string): void {
    if (value.length === 0) {
      this.text(value);
    } else if (this.isCollecting) {
      this.collect(unescapedTextNode(value));
    } else {
      this.startContent();
      this.receiver.unescapedText(value);
    }
  }

  comment(value: string): void {
    if (this.isCollecting) {
      this.collect(leafNode(COMMENT, null, value, null));
    } else {
      this.startContent();
      this.receiver.comment(value);
    }
  }

  processingInstruction(target: string, value: string): void {
    if (this.isCollecting) {
      this.collect(leafNode(PROCESSING_INSTRUCTION, new QName(target), value, null));
    } else {
      this.startContent();
      this.receiver.processingInstruction(target, value);
    }
  }

  /** An existing item: collected as it is, or copied into the open node. */
  append(item: Item): void {
    if (this.isCollecting) {
      this.collect(item);
    } else if (isNode(item)) {
      copyNode(this, item, true, this.frame.keepsTypes);
    } else if (isAtomic(item)) {
      const text = atomicToString(item);
      this.text(this.followsAtomic ? ` ${text}` : text);
      this.followsAtomic = true;
    } else if (item instanceof XdmArray) {
      for (const member of item.members()) this.appendAll(member);
    } else {
      const code = this.dialect === 'xslt' ? 'XTDE0450' : 'XQTY0105';
      fail(this.frame.outer === null ? 'SENR0001' : code, 'A map or a function cannot be the content of a node');
    }
  }

  appendAll(items: Sequence): void {
    for (let index = 0; index < items.length; index++) this.append(items[index]);
  }

  /** Ends the run of atomic values, so that no space stands before the next one. */
  separate(): void {
    this.followsAtomic = false;
  }

  private enter(name: QName | null): void {
    if (this.isCollecting) this.startTree();
    else this.startContent();
    const outer = this.frame;
    outer.inner ??= new Frame(outer);
    this.frame = outer.inner;
    this.frame.name = name;
    this.frame.inherited = outer.inherited;
    this.frame.keepsTypes = name === null && outer.keepsTypes;
    this.followsAtomic = false;
  }

  private startTree(): void {
    this.receiver = new TreeBuilder(this.baseURI);
    this.tree.isConstructed = true;
  }

  private startContent(): void {
    this.followsAtomic = false;
    this.hasWritten = true;
    noteGrowth();
    if (!this.isTagOpen) return;
    this.isTagOpen = false;
    const { tag, frame } = this;
    const namespaces = tag.fixNamespaces(frame.inherited);
    frame.name = tag.name;
    frame.inherited = this.passesNamespaces ? namespaces : stillInherited(frame.inherited, namespaces);
    this.receiver.startElement(tag.name, namespaces, tag.attributes, tag.annotation);
    if (frame.outer?.outer === null) this.receiver = this.receiver.successor ?? this.receiver;
  }

  private collect(item: Item): void {
    noteGrowth(this.items.push(item));
  }

  private collectTree(): void {
    this.collect((this.receiver as TreeBuilder).root as XNode);
  }

  private failOutsideTag(subject: string): never {
    const { name, outer } = this.frame;
    const isXSLT = this.dialect === 'xslt';
    if (name !== null)
      fail(isXSLT ? 'XTDE0410' : 'XQTY0024', `${subject} comes after the children of ${displayName(name)}`);
    if (outer === null) fail('SENR0001', `${subject} has no element, so it cannot be serialized`);
    fail(isXSLT ? 'XTDE0420' : 'XPTY0004', `${subject} cannot be a child of a document node`);
  }
}
