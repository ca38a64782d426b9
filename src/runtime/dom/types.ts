/** A node of another DOM: a browser's, or one from xmldom, slimdom or jsdom. */
export interface ForeignNode {
  readonly nodeType: number;
  readonly nodeName: string;
}

/** A list of nodes: an array that also has the DOM's `item`. */
export interface DomNodeList<Member = DomNode> extends ReadonlyArray<Member> {
  item(index: number): Member | null;
}

/** An element's attributes, its namespace declarations first. */
export interface DomNamedNodeMap extends DomNodeList<DomAttr> {
  getNamedItem(qualifiedName: string): DomAttr | null;
  getNamedItemNS(namespaceURI: string | null, localName: string): DomAttr | null;
}

/** A node of a parsed or constructed tree. It has the members of the DOM that read, and none that change. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly localName: string | null;
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  readonly nodeValue: string | null;
  readonly textContent: string | null;
  readonly baseURI: string | null;
  readonly ownerDocument: DomDocument | null;
  readonly parentNode: DomElement | DomDocument | null;
  readonly parentElement: DomElement | null;
  readonly childNodes: DomNodeList;
  readonly firstChild: DomNode | null;
  readonly lastChild: DomNode | null;
  readonly previousSibling: DomNode | null;
  readonly nextSibling: DomNode | null;
  hasChildNodes(): boolean;
  getRootNode(): DomNode;
  contains(other: DomNode | null): boolean;
  isSameNode(other: DomNode | null): boolean;
  compareDocumentPosition(other: DomNode): number;
  lookupNamespaceURI(prefix: string | null): string | null;
  lookupPrefix(namespaceURI: string | null): string | null;
}

/** What documents and elements share. */
export interface DomParent extends DomNode {
  readonly children: DomNodeList<DomElement>;
  readonly childElementCount: number;
  readonly firstElementChild: DomElement | null;
  readonly lastElementChild: DomElement | null;
  getElementsByTagName(qualifiedName: string): DomNodeList<DomElement>;
  getElementsByTagNameNS(namespaceURI: string | null, localName: string): DomNodeList<DomElement>;
}

export interface DomDocument extends DomParent {
  readonly documentElement: DomElement | null;
  readonly documentURI: string | null;
  /** By `xml:id`, or an attribute that the DTD declares an ID. */
  getElementById(id: string): DomElement | null;
}

export interface DomElement extends DomParent {
  readonly tagName: string;
  readonly localName: string;
  readonly textContent: string;
  readonly attributes: DomNamedNodeMap;
  readonly previousElementSibling: DomElement | null;
  readonly nextElementSibling: DomElement | null;
  hasAttributes(): boolean;
  hasAttribute(qualifiedName: string): boolean;
  hasAttributeNS(namespaceURI: string | null, localName: string): boolean;
  getAttribute(qualifiedName: string): string | null;
  getAttributeNS(namespaceURI: string | null, localName: string): string | null;
  getAttributeNode(qualifiedName: string): DomAttr | null;
  getAttributeNodeNS(namespaceURI: string | null, localName: string): DomAttr | null;
  getAttributeNames(): string[];
}

/** An attribute, or a namespace node in the guise of the `xmlns` attribute that would declare it. */
export interface DomAttr extends DomNode {
  readonly name: string;
  readonly localName: string;
  readonly value: string;
  readonly ownerElement: DomElement | null;
}
