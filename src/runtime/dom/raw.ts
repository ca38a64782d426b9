// Reading another DOM's nodes as the data model sees them, without wrapping them.
import { type Namespaces, NO_NAMESPACES, namespaceForPrefix } from '../namespaces.ts';
import { COMMENT, DOCUMENT, ELEMENT, type IdType, PROCESSING_INSTRUCTION, TEXT } from '../tree/node.ts';
import { QName } from '../values/qname.ts';
import type { ForeignNode } from './types.ts';

export const CDATA_SECTION = 4;
export const DOCUMENT_FRAGMENT = 11;

/** The key under which a node of any copy of xjit tells another what the DOM cannot. It is a part of the border. */
export const FACTS = Symbol.for('xjit.facts');

/** What another copy needs to find its own counterpart of a type. */
export interface ForeignType {
  readonly identity?: string;
  readonly name: { readonly localName: string } | null;
  readonly base: ForeignType | null;
}

export interface NodeFacts {
  /** Of an attribute. */
  readonly idType: IdType;
  readonly annotation?: ForeignType | null;
  /** Of an element. Its attributes do not show the bindings of its parent that it lacks. */
  readonly namespaces: Namespaces;
  isInTypedTree?(): boolean;
  /** These two are of its tree. The base URI is the one before any `xml:base`. */
  readonly baseURI: string | null;
  readonly unparsedEntities: ReadonlyMap<
    string,
    { readonly systemId: string; readonly publicId: string | null }
  > | null;
}

/** The members that every DOM has, on the kinds of node where they are used. */
export interface RawNode extends ForeignNode {
  readonly localName?: string | null;
  readonly namespaceURI?: string | null;
  readonly prefix?: string | null;
  readonly parentNode: RawNode | null;
  readonly firstChild: RawNode | null;
  readonly nextSibling: RawNode | null;
  readonly previousSibling: RawNode | null;
  readonly ownerDocument: RawNode | null;
  readonly ownerElement?: RawNode | null;
  readonly attributes: ArrayLike<RawNode>;
  readonly value: string;
  readonly data: string;
  readonly contentType?: string;
  readonly documentURI?: string | null;
  readonly baseURI?: string | null;
  readonly [FACTS]?: NodeFacts;
  getAttributeNode(qualifiedName: string): RawNode | null | undefined;
}

export function isText({ nodeType }: RawNode): boolean {
  return nodeType === TEXT || nodeType === CDATA_SECTION;
}

export function isHtml(node: RawNode): boolean {
  return (node.ownerDocument ?? node).contentType === 'text/html';
}

/** The first of the adjacent text and CDATA nodes that together make one text node. */
export function startOfText(node: RawNode): RawNode {
  let start = node;
  while (start.previousSibling !== null && isText(start.previousSibling)) start = start.previousSibling;
  return start;
}

export function adjacentText(start: RawNode): string {
  let text = start.data;
  for (let node = start.nextSibling; node !== null && isText(node); node = node.nextSibling) text += node.data;
  return text;
}

/** False for a doctype, for empty text, and for the XML declaration and the white space that xmldom keeps around it. */
export function isInDataModel(node: RawNode): boolean {
  const { nodeType } = node;
  if (nodeType === ELEMENT || nodeType === COMMENT) return true;
  if (nodeType === PROCESSING_INSTRUCTION) return node.nodeName !== 'xml';
  return isText(node) && node.data !== '' && (node.parentNode?.nodeType !== DOCUMENT || FACTS in node);
}

export function firstElementFrom(start: RawNode | null): RawNode | null {
  let node = start;
  while (node !== null && node.nodeType !== ELEMENT) node = node.nextSibling;
  return node;
}

/** Descendant elements in document order, and beside them their local names, which are slow to read again. */
export interface Descendants {
  readonly elements: RawNode[];
  readonly localNames: string[];
}

/** A DOM's nodes have many shapes, so each property read is a slow one. This walk reads as few as it can. */
export function descendantElements(top: RawNode): Descendants {
  const elements: RawNode[] = [];
  const localNames: string[] = [];
  const resumeAt: RawNode[] = [];
  for (let node: RawNode | null | undefined = top.firstChild; node; ) {
    let next: RawNode | null = node.nextSibling;
    if (node.nodeType === ELEMENT) {
      elements.push(node);
      localNames.push(node.localName ?? node.nodeName);
      const first: RawNode | null = node.firstChild;
      if (first !== null && next !== null) resumeAt.push(next);
      next = first ?? next;
    }
    node = next ?? resumeAt.pop();
  }
  return { elements, localNames };
}

function nextRawDescendant(node: RawNode, top: RawNode): RawNode | null {
  let next = node.firstChild;
  for (let done = node; next === null && done !== top; done = done.parentNode as RawNode) next = done.nextSibling;
  return next;
}

export function descendantRawText(top: RawNode): string {
  let text = '';
  for (let node = top.firstChild; node !== null; node = nextRawDescendant(node, top)) {
    if (isText(node) && (top.nodeType !== DOCUMENT || node.parentNode !== top || FACTS in node)) text += node.data;
  }
  return text;
}

/** The prefix that an attribute declares, or null if it is a true attribute. */
export function declaredPrefix({ nodeName }: RawNode): string | null {
  if (nodeName === 'xmlns') return '';
  return nodeName.startsWith('xmlns:') ? nodeName.slice('xmlns:'.length) : null;
}

/** The bindings that an element declares or, as a DOM built by code may declare nothing, just uses. */
export function namespacesOf(element: RawNode, inherited: Namespaces): Namespaces {
  const known = element[FACTS]?.namespaces;
  if (known !== undefined) return known.size === 0 ? NO_NAMESPACES : known;
  let changed: Map<string, string> | undefined;
  const bind = (prefix: string, uri: string): void => {
    if (prefix === 'xml' || ((changed ?? inherited).get(prefix) ?? '') === uri) return;
    changed ??= new Map(inherited);
    if (uri === '') changed.delete(prefix);
    else changed.set(prefix, uri);
  };
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    const prefix = declaredPrefix(attribute);
    if (prefix !== null) bind(prefix, attribute.value);
    else if (attribute.prefix && attribute.namespaceURI) bind(attribute.prefix, attribute.namespaceURI);
  }
  if (!hasLoosePrefix(element)) bind(element.prefix ?? '', element.namespaceURI ?? '');
  return changed?.size === 0 ? NO_NAMESPACES : (changed ?? inherited);
}

/** Whether a name was made without regard to namespaces, as by `setAttribute('xml:lang', …)`. */
export function hasLoosePrefix(node: RawNode): boolean {
  return !node.namespaceURI && node.nodeName.includes(':');
}

/** A prefix that is not bound stays part of the local name, so that nothing is lost. */
export function looseName(node: RawNode, namespaces: Namespaces): QName {
  const written = node.prefix ? node.nodeName : (node.localName ?? node.nodeName);
  const colon = written.indexOf(':');
  const prefix = written.slice(0, colon);
  const uri = prefix === '' ? undefined : namespaceForPrefix(namespaces, prefix);
  return uri === undefined ? new QName(written) : new QName(uri, written.slice(colon + 1), prefix);
}

/** Making a name costs more than a short evaluation does, so recent ones are kept, up to this many. */
const NAMES_KEPT = 2048;
const recentNames = /* @__PURE__ */ new Map<string, QName>();

export function nameOf(node: RawNode): QName {
  const localName = node.localName ?? node.nodeName;
  const namespaceURI = node.namespaceURI ?? '';
  const prefix = node.prefix ?? '';
  const key = prefix === '' ? localName : node.nodeName;
  let name = recentNames.get(key);
  if (name?.namespaceURI !== namespaceURI || name.localName !== localName || name.prefix !== prefix) {
    if (recentNames.size >= NAMES_KEPT) recentNames.clear();
    name = new QName(namespaceURI, localName, prefix);
    recentNames.set(key, name);
  }
  return name;
}
