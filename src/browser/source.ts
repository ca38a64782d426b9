import * as raw from '../runtime/dom/raw.ts';
import { fail } from '../runtime/errors.ts';
import { type Namespaces, NO_NAMESPACES, XHTML_NAMESPACE } from '../runtime/namespaces.ts';
import { TreeBuilder } from '../runtime/tree/builder.ts';
import { Attribute, COMMENT, ELEMENT, PROCESSING_INSTRUCTION, TEXT, type XNode } from '../runtime/tree/node.ts';
import { QName } from '../runtime/values/qname.ts';
import { isHtmlDocument } from './parsing.ts';

export function documentOf(node: Node): Document {
  return node.ownerDocument ?? (node as Document);
}

/** A document that was made by a script has the address of the page. */
export function addressOf(node: Node): string {
  const { URL: url } = documentOf(node);
  return url === 'about:blank' ? document.baseURI : url;
}

/**
 * The source of a transformation is a document that holds the given node and nothing around it. A stylesheet mostly
 * reads all of it, many parts more than once, so one pass to copy it costs less than reading the DOM in place.
 */
export function copyAsDocument(node: Node): XNode {
  const copy = new SourceCopier(node).copy();
  if (copy.firstElement === null || copy.firstElement.nextElement !== null) {
    fail('FODC0006', `The source must be an element, or a document or a fragment with one, not this ${node.nodeName}`);
  }
  return copy;
}

class SourceCopier {
  private readonly top: Node;
  private readonly builder: TreeBuilder;
  private readonly isHtml: boolean;
  private readonly elementNames = new Map<string, QName>();
  private readonly attributeNames = new Map<string, QName>();

  constructor(top: Node) {
    this.top = top;
    this.builder = new TreeBuilder(addressOf(top));
    this.builder.tree.documentURI = addressOf(top);
    this.isHtml = isHtmlDocument(documentOf(top));
  }

  copy(): XNode {
    const { top, builder } = this;
    const isElement = top.nodeType === ELEMENT;
    const resumeAt: (Node | null)[] = [];
    builder.startDocument();
    if (isElement) this.startElement(top as Element);
    for (let node: Node | null = top.firstChild; node !== null || resumeAt.length > 0; ) {
      if (node === null) {
        builder.endElement();
        node = resumeAt.pop() as Node | null;
      } else if (this.start(node)) {
        resumeAt.push(node.nextSibling);
        node = node.firstChild;
      } else {
        node = node.nextSibling;
      }
    }
    if (isElement) builder.endElement();
    builder.endDocument();
    return builder.root as XNode;
  }

  /** Says whether the node is left open. */
  private start(node: Node): boolean {
    const { builder } = this;
    const { nodeType } = node;
    if (nodeType === ELEMENT) {
      this.startElement(node as Element);
    } else if (nodeType === TEXT || nodeType === raw.CDATA_SECTION) {
      const { data } = node as Text;
      if (data !== '' && builder.current !== builder.root) builder.text(data);
    } else if (nodeType === COMMENT) {
      builder.comment((node as Comment).data);
    } else if (nodeType === PROCESSING_INSTRUCTION) {
      builder.processingInstruction(node.nodeName, (node as ProcessingInstruction).data);
    }
    return nodeType === ELEMENT;
  }

  /** Attribute nodes are slow to make, so they are left alone unless namespaces are involved. */
  private startElement(element: Element): void {
    const name = this.nameOf(element);
    const inherited = (this.builder.current as XNode).namespaces;
    const names = element.hasAttributes() ? element.getAttributeNames() : null;
    if ((inherited.get(name.prefix) ?? '') !== name.namespaceURI || names?.some(involvesNamespace)) {
      this.startNamespacedElement(element as unknown as raw.RawNode, name, inherited);
      return;
    }
    const attributes = names?.map((each) => new Attribute(this.attributeName(each), element.getAttribute(each) ?? ''));
    this.builder.startElement(name, inherited, attributes ? linked(attributes) : null, null);
  }

  private startNamespacedElement(element: raw.RawNode, name: QName, inherited: Namespaces): void {
    const namespaces = withDefaultOf(name, raw.namespacesOf(element, inherited));
    const attributes = Array.from(element.attributes)
      .filter((node) => raw.declaredPrefix(node) === null)
      .map(
        (node) =>
          new Attribute(raw.hasLoosePrefix(node) ? raw.looseName(node, namespaces) : raw.nameOf(node), node.value),
      );
    const ownName = raw.hasLoosePrefix(element) ? raw.looseName(element, namespaces) : name;
    this.builder.startElement(ownName, namespaces, linked(attributes), null);
  }

  /** The elements of an HTML document have no namespace, as in its markup. */
  private nameOf(element: Element): QName {
    const { tagName } = element;
    const given = element.namespaceURI ?? '';
    const namespaceURI = this.isHtml && given === XHTML_NAMESPACE ? '' : given;
    let name = this.elementNames.get(tagName);
    if (name?.namespaceURI !== namespaceURI) {
      name = new QName(namespaceURI, element.localName, (namespaceURI && element.prefix) || '');
      this.elementNames.set(tagName, name);
    }
    return name;
  }

  private attributeName(localName: string): QName {
    let name = this.attributeNames.get(localName);
    if (name === undefined) {
      name = new QName(localName);
      this.attributeNames.set(localName, name);
    }
    return name;
  }
}

function involvesNamespace(attributeName: string): boolean {
  return attributeName === 'xmlns' || attributeName.includes(':');
}

/** An element without a namespace cannot have a default one in scope. */
function withDefaultOf({ namespaceURI }: QName, namespaces: Namespaces): Namespaces {
  if (namespaceURI !== '' || !namespaces.has('')) return namespaces;
  return namespaces.size === 1 ? NO_NAMESPACES : new Map([...namespaces].filter(([prefix]) => prefix !== ''));
}

function linked(attributes: readonly Attribute[]): Attribute | null {
  for (let index = 1; index < attributes.length; index++) attributes[index - 1].next = attributes[index];
  return attributes[0] ?? null;
}
