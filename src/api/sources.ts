import { host } from '../host/index.ts';
import { isForeignNode } from '../runtime/dom/foreign.ts';
import type { DomNode, ForeignNode } from '../runtime/dom/types.ts';
import { isNode } from '../runtime/tree/node.ts';
import { wrongArgument } from './arguments.ts';
import { adopt } from './border/adopt.ts';
import { XItemView } from './views/views.ts';

/** Text, or bytes in the encoding that they declare. */
export type Content = string | Uint8Array | ArrayBuffer;

/** The text of an expression, a query or a module. A string is the content, never a path. */
export type TextSource = Content | URL | StreamSource;

/** A document or a context item. A string is the content, never a path. */
export type Source = TextSource | DomNode | ForeignNode | DOMSource | XItemView | XItemSource;

/** Text that is yet to be parsed: at a location, or given with the URI that it came from. */
export class StreamSource {
  /** @internal Null if it is to be read from `systemId`. */
  content: string | Uint8Array | null = null;
  /** @internal */
  systemId: string | null = null;

  /** A file path, taken from the working directory, or a URL. It is read each time that it is used. */
  constructor(location: string | URL) {
    if (typeof location === 'string' && /^\s*<[^>]*>/.test(location)) {
      throw new TypeError('new StreamSource() takes a path or a URL. For content, use StreamSource.from(content)');
    }
    this.systemId = locationToURL('The location of a StreamSource', location);
  }

  /** Content with a base URI, against which its relative references are resolved. */
  static from(content: Content, systemId?: string | URL | null): StreamSource {
    if (!isContent(content)) wrongArgument('The content of a StreamSource', 'a string or bytes', content);
    return contentSource(content, systemId == null ? null : locationToURL('A system identifier', systemId));
  }

  /** The absolute URI, or null if there is none. */
  getSystemId(): string | null {
    return this.systemId;
  }
}

/** A node of xjit's own trees, or of another DOM. The node itself will do in its place. */
export class DOMSource {
  private readonly node: DomNode | ForeignNode;

  /** The node is used in place, not copied. */
  constructor(node: DomNode | ForeignNode) {
    this.node = isDOMNode(node) ? node : wrongArgument('The node of a DOMSource', 'a DOM node', node);
  }

  /** The node that was given. */
  getNode(): DomNode | ForeignNode {
    return this.node;
  }
}

/** An item as a source. The item itself will do in its place. */
export class XItemSource {
  private readonly item: XItemView;

  /** Of a cursor, it takes the current item. */
  constructor(view: XItemView) {
    const item = adopt(view);
    if (!(item instanceof XItemView)) wrongArgument('The item of an XItemSource', 'an XItemView', item);
    this.item = new XItemView(item.item);
  }

  /** The item that was given. */
  getItem(): XItemView {
    return this.item;
  }
}

/** @internal */
export function isDOMNode(value: unknown): value is DomNode | ForeignNode {
  return isNode(value) || isForeignNode(value);
}

/** @internal */
export function locationToURL(subject: string, location: string | URL): string {
  if (location instanceof URL) return location.href;
  if (typeof location !== 'string' || location === '') wrongArgument(subject, 'a path or a URL', location);
  return /^[a-z][a-z\d+.-]+:\//i.test(location) && !/^file:/i.test(location) ? location : host.toURL(location);
}

/** @internal Null for a source that is not text. Content without a URI of its own gets `systemId`. */
export function asStreamSource(given: unknown, systemId: string | null): StreamSource | null {
  const source = adopt(given);
  if (isContent(source)) return contentSource(source, systemId);
  if (source instanceof URL) return new StreamSource(source);
  if (!(source instanceof StreamSource)) return null;
  return source.systemId === null && source.content !== null ? contentSource(source.content, systemId) : source;
}

function isContent(value: unknown): value is Content {
  return typeof value === 'string' || value instanceof Uint8Array || value instanceof ArrayBuffer;
}

/** @internal */
export function contentSource(content: Content | null, systemId: string | null): StreamSource {
  const source: StreamSource = Object.create(StreamSource.prototype);
  source.content = content instanceof ArrayBuffer ? new Uint8Array(content) : content;
  source.systemId = systemId;
  return source;
}
