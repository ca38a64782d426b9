import { host } from '../../host/index.ts';
import { ForeignScope, isForeignNode, unwrapNode } from '../../runtime/dom/foreign.ts';
import { fail } from '../../runtime/errors.ts';
import { DOCUMENT, isNode, type XNode } from '../../runtime/tree/node.ts';
import { isAbsoluteURI, resolveURI } from '../../runtime/uri.ts';
import { describeItem } from '../../runtime/values/describe.ts';
import type { Item } from '../../runtime/values/item.ts';
import { hasSchemaTypes } from '../../runtime/values/typed-data.ts';
import type { SpaceStripper } from '../../runtime/xslt/whitespace.ts';
import { decodeText } from '../../xml/decode.ts';
import { type ParseOptions, parseDocument } from '../../xml/parse.ts';
import { wrongArgument } from '../arguments.ts';
import { adopt } from '../border/adopt.ts';
import { nearestOwnType } from '../border/types.ts';
import type { Answer } from '../resolvers.ts';
import type { Settings } from '../settings.ts';
import { asStreamSource, DOMSource, StreamSource, XItemSource } from '../sources.ts';
import { XItemView } from '../views/views.ts';
import { blaming, DirectGateway, Escape, type Gateway } from './gateway.ts';
import { withinMemory } from './memory.ts';

/** How one kind of document is read. */
export interface Reading extends Pick<ParseOptions, 'form' | 'keepsLocations'> {
  readonly errorCode: string;
  readonly stripper?: SpaceStripper | null;
  /** A stylesheet may load local entities without being allowed to. */
  readonly isProgram?: boolean;
  /** How it is validated, if inputs are. */
  readonly validation?: 'strict' | 'lax';
}

export type KnownDocuments = Pick<ReadonlyMap<string, XNode>, 'get'>;

/** Content by URI, '' for none. Null stands for what could not be read. */
export type Readings = Map<string, string | Uint8Array | null>;

export const INPUT: Reading = { errorCode: 'FODC0002', validation: 'strict' };
/** What a program reads of its own accord need not have a declaration. */
export const SECONDARY_INPUT: Reading = { errorCode: 'FODC0002', validation: 'lax' };

const PATH = /^(?![\s\uFEFF]*<)[^<>\r\n]{0,1000}(?:[/\\][^<>\r\n]{0,255}|\.\w{1,8})$/;

/** Turns sources into items and text for one run or one prepare, within what the settings allow. */
export class Loader {
  settings: Settings;
  readonly gateway: Gateway;
  /** Where it notes all that it reads, if anyone wants to know. */
  readings: Readings | null = null;
  /** True in a run of a program that was compiled for untyped data. */
  refusesTypes = false;
  /** Set in a run of a stylesheet with `input-type-annotations="strip"`. */
  withoutTypes: ((node: XNode) => XNode) | null = null;
  private foreignScope: ForeignScope | null = null;

  constructor(settings: Settings, gateway: Gateway = new DirectGateway()) {
    this.settings = settings;
    this.gateway = gateway;
  }

  /** The item of a source. Content without a URI of its own gets `systemId`. */
  item(source: unknown, reading: Reading = INPUT, systemId: string | null = null): Item {
    const item = this.existingItem(source);
    if (item !== null) return this.stripped(this.validated(item, reading), reading);
    const stream = asStreamSource(source, systemId);
    if (stream !== null) return this.parse(stream, reading);
    return wrongArgument('A source', 'XML as a string or bytes, a URL, a StreamSource, a DOM node or an item', source);
  }

  node(source: unknown, reading: Reading, systemId: string | null): XNode {
    const item = this.item(source, reading, systemId);
    return isNode(item) ? item : fail(reading.errorCode, `The source of ${systemId ?? 'a document'} is not a node`);
  }

  /** Null unless it is a node or an item already. */
  existingItem(given: unknown): Item | null {
    if (isNode(given)) return this.current(given);
    const source = adopt(given);
    if (source instanceof XItemView) return this.current(source.item);
    if (source instanceof DOMSource) return this.existingItem(source.getNode());
    if (source instanceof XItemSource) return this.existingItem(source.getItem());
    if (!isForeignNode(source)) return null;
    this.foreignScope ??= new ForeignScope((type) => nearestOwnType(type, this.settings.schema));
    return this.admitted(this.foreignScope.wrap(source));
  }

  /** An item from an earlier run, as this one sees it: a foreign DOM may have changed since. */
  current(item: Item): Item {
    const original = isNode(item) ? unwrapNode(item) : item;
    return original === item ? this.admitted(item) : (this.existingItem(original) as Item);
  }

  /** The caller's tree is never changed: whitespace is stripped from a copy. */
  stripped(item: Item, { stripper }: Reading): Item {
    if (!isNode(item)) return item;
    const node = this.withoutTypes?.(item) ?? item;
    return stripper?.withoutSpace(node) ?? node;
  }

  parse(source: StreamSource, reading: Reading): XNode {
    const { systemId, content } = source;
    if (typeof content === 'string' && PATH.test(content)) {
      const advice = `A string is the content itself: for a file, pass new StreamSource(${JSON.stringify(content)})`;
      fail(reading.errorCode, `"${content}" is not XML, but looks like a path. ${advice}`);
    }
    const document = this.parseContent(this.content(source, reading.errorCode), systemId, reading);
    document.tree.documentURI = systemId;
    return document;
  }

  /** A document has limits of its own, so only the heap bounds its memory. */
  parseContent(content: string | Uint8Array, baseURI: string | null, reading: Reading): XNode {
    return withinMemory(Infinity, () => this.buildTree(content, baseURI, reading));
  }

  private buildTree(content: string | Uint8Array, baseURI: string | null, reading: Reading): XNode {
    const { limits, isSecure, validator } = this.settings;
    const loadsEntities = !isSecure && (limits.allowLocalEntities ?? reading.isProgram);
    const loadEntity = loadsEntities ? (url: string) => this.entity(url) : undefined;
    const options = { ...reading, baseURI, limits, loadEntity };
    if (validator === null || reading.validation === undefined) {
      return parseDocument(content, { ...options, stripsSpace: reading.stripper?.stripsSpace });
    }
    // What a stylesheet may strip depends on the types.
    return this.stripped(validator.parse(this, content, options, reading.validation), reading) as XNode;
  }

  decodedText(source: StreamSource, kind: 'text' | 'xquery', errorCode: string, encoding?: string): string {
    const content = this.content(source, errorCode);
    if (typeof content === 'string') return content.startsWith('\uFEFF') ? content.slice(1) : content;
    const decodingCode = kind === 'text' ? 'FOUT1190' : errorCode;
    return decodeText(content, { encoding, systemId: source.systemId, errorCode: decodingCode, kind });
  }

  /** Asks one of the user's resolvers. Null selects the default. */
  resolve<Arguments extends unknown[], Value>(
    kind: string,
    errorCode: string,
    resolver: ((...values: Arguments) => Answer<Value>) | null,
    ...values: Arguments
  ): Value | null {
    if (resolver === null) return null;
    const ask = () => this.gateway.ask(`${kind} ${JSON.stringify(values)}`, () => resolver(...values));
    return blaming(errorCode, `The ${kind} resolver, asked for ${JSON.stringify(values[0])},`, ask) ?? null;
  }

  /** Loads once what all the replays of an asynchronous run will ask for. */
  once<Value>(key: string, load: () => Value): Value {
    return this.gateway.ask(key, load);
  }

  /** Packages with different rules for stripping may ask for one document, so a stripped one is not shared. */
  onceUnlessStripped<Value>(key: string, { stripper }: Reading, load: () => Value): Value {
    return stripper ? load() : this.once(key, load);
  }

  /** What a program may read at a URI of its own choosing. */
  defaultSource(uri: string, errorCode: string): StreamSource {
    if (this.settings.isSecure && !uri.startsWith('data:')) {
      fail(errorCode, `Secure processing does not allow reading ${uri}, unless a resolver supplies it`);
    }
    if (!isAbsoluteURI(uri)) fail(errorCode, `The URI "${uri}" is relative, and there is no base URI`);
    if (!URL.canParse(uri)) fail(errorCode, `"${uri}" is not a valid URL`);
    if (!host.isLocal(uri) && !uri.startsWith('data:')) {
      fail(errorCode, `${uri} is not ${host.localPlace}, so it is not fetched unless a resolver does it`);
    }
    const source = new StreamSource(new URL(uri));
    source.systemId = uri;
    return source;
  }

  /** The document that `href` refers to, from the resolver, from among those that are `known`, or from its URI. */
  documentAt(
    resolver: ((href: string, base: string | null) => unknown) | null,
    href: string,
    base: string | null,
    reading: Reading,
    known?: KnownDocuments,
  ): XNode {
    const uri = resolveURI(href, base);
    const { errorCode } = reading;
    const source = this.resolve('source', errorCode, resolver, href, base) ?? known?.get(uri);
    const load = () => this.node(source ?? this.defaultSource(uri, errorCode), reading, uri);
    return this.onceUnlessStripped(`document ${errorCode} ${uri}`, reading, load);
  }

  private admitted(item: Item): Item {
    if (!this.refusesTypes || !hasSchemaTypes(item)) return item;
    const fault = `The program was prepared without a schema, but ${describeItem(item)} has types from one`;
    return fail('XPTY0004', `${fault}. Import the schema there, or register it with the factory before preparing`);
  }

  /** An input that is a tree already is validated as a copy. */
  private validated(item: Item, { validation }: Reading): Item {
    const { validator } = this.settings;
    if (validator === null || validation !== 'strict' || !isNode(item) || item.kind !== DOCUMENT) return item;
    return hasSchemaTypes(item) ? item : validator.copy(this, item);
  }

  private content({ content, systemId }: StreamSource, errorCode: string): string | Uint8Array {
    return this.noting(systemId ?? '', () => content ?? this.read(systemId as string, errorCode));
  }

  private noting<Content extends string | Uint8Array>(uri: string, read: () => Content): Content {
    this.readings?.set(uri, null);
    const content = read();
    this.readings?.set(uri, content);
    return content;
  }

  private read(url: string, errorCode: string): Uint8Array {
    // A local file is read at once, since each wait costs a replay.
    const waits = this.gateway.waits && !url.startsWith('file:');
    try {
      return this.gateway.ask(`bytes ${url}`, () => (waits ? host.readAsync(url) : host.read(url)));
    } catch (cause) {
      if (cause instanceof Escape) throw cause;
      fail(errorCode, (cause as Error).message, { cause });
    }
  }

  /** A remote DTD is skipped. */
  private entity(url: string): Uint8Array | null {
    return host.isLocal(url) ? this.noting(url, () => host.read(url)) : null;
  }
}
