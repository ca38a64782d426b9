import { fail } from '../errors.ts';
import { type Namespaces, NO_NAMESPACES, XMLNS_NAMESPACE } from '../namespaces.ts';
import type { Receiver } from '../output/receiver.ts';
import { type Attribute, DOCUMENT, ELEMENT } from '../tree/node.ts';
import type { QName } from '../values/qname.ts';
import { isWhitespace } from '../values/whitespace.ts';
import { firstElementFrom, isHtml, type RawNode } from './raw.ts';
import type { ForeignNode } from './types.ts';

/** The members of a DOM that build it, on the kinds of node where they are used. */
interface Writable extends RawNode {
  /** Where the children of HTML's `template` go. */
  readonly content?: Writable;
  insertBefore(node: Writable, before: ForeignNode | null): void;
  appendChild(node: Writable): void;
  setAttributeNS(namespaceURI: string | null, qualifiedName: string, value: string): void;
  setAttribute(qualifiedName: string, value: string): void;
  createElement(name: string): Writable;
  createElementNS(namespaceURI: string | null, qualifiedName: string): Writable;
  createTextNode(data: string): Writable;
  createComment(data: string): Writable;
  createProcessingInstruction(target: string, data: string): Writable;
}

interface OpenElement {
  readonly element: Writable;
  /** What takes its children. */
  readonly container: Writable;
  readonly namespaces: Namespaces;
}

/** Writes into another DOM. In an HTML document, elements without a namespace become HTML elements. */
export class DomWriter implements Receiver {
  private readonly parent: Writable;
  private readonly nextSibling: ForeignNode | null;
  private readonly document: Writable;
  private readonly isHtml: boolean;
  private readonly open: OpenElement[] = [];
  private heldText = '';

  constructor(parent: ForeignNode, nextSibling: ForeignNode | null = null) {
    this.parent = parent as Writable;
    this.nextSibling = nextSibling;
    this.document = (this.parent.ownerDocument ?? parent) as Writable;
    this.isHtml = isHtml(this.parent);
  }

  startDocument(): void {}

  endDocument(): void {
    this.endText();
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    this.endText();
    const { document } = this;
    const isHtmlElement = this.isHtml && name.namespaceURI === '';
    const element = isHtmlElement
      ? document.createElement(name.localName)
      : document.createElementNS(name.namespaceURI || null, name.lexicalName);
    if (!this.isHtml) declareNamespaces(element, namespaces, this.open.at(-1)?.namespaces ?? NO_NAMESPACES);
    for (let attribute = attributes; attribute !== null; attribute = attribute.next) {
      const { namespaceURI, lexicalName } = attribute.name;
      if (namespaceURI === '') element.setAttribute(lexicalName, attribute.value);
      else element.setAttributeNS(namespaceURI, lexicalName, attribute.value);
    }
    this.open.at(-1)?.container.appendChild(element);
    const container = element.localName === 'template' ? (element.content ?? element) : element;
    this.open.push({ element, container, namespaces });
  }

  /** An outermost element joins the caller's tree only when it is whole. */
  endElement(): void {
    this.endText();
    const { element } = this.open.pop() as OpenElement;
    if (this.open.length === 0) this.add(element);
  }

  text(value: string): void {
    this.heldText += value;
  }

  unescapedText(value: string): void {
    this.text(value);
  }

  /** A text node that is not joined to the text beside it. */
  separateText(value: string): void {
    this.endText();
    this.add(this.document.createTextNode(value));
  }

  comment(value: string): void {
    this.endText();
    this.add(this.document.createComment(value));
  }

  processingInstruction(target: string, value: string): void {
    this.endText();
    this.add(this.document.createProcessingInstruction(target, value));
  }

  private endText(): void {
    const text = this.heldText;
    this.heldText = '';
    const isInDocument = this.open.length === 0 && this.parent.nodeType === DOCUMENT;
    if (isInDocument ? !isWhitespace(text) : text !== '') this.add(this.document.createTextNode(text));
  }

  private add(node: Writable): void {
    const { parent, open } = this;
    if (open.length > 0) {
      open[open.length - 1].container.appendChild(node);
      return;
    }
    const isSecondRoot = node.nodeType === ELEMENT && firstElementFrom(parent.firstChild) !== null;
    if (parent.nodeType === DOCUMENT && (isSecondRoot || node.nodeName === '#text')) {
      const surplus = isSecondRoot ? 'a second element' : 'text';
      fail('SERE0003', `A DOM document cannot hold ${surplus}. Write the result to an element or a document fragment`);
    }
    parent.insertBefore(node, this.nextSibling);
  }
}

function declareNamespaces(element: Writable, namespaces: Namespaces, inherited: Namespaces): void {
  if (namespaces === inherited) return;
  for (const [prefix, uri] of namespaces) {
    if (inherited.get(prefix) !== uri)
      element.setAttributeNS(XMLNS_NAMESPACE, prefix ? `xmlns:${prefix}` : 'xmlns', uri);
  }
  if (inherited.has('') && !namespaces.has('')) element.setAttributeNS(XMLNS_NAMESPACE, 'xmlns', '');
}
