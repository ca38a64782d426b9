import { DomWriter } from '../../runtime/dom/dom-writer.ts';
import { isForeignNode, unwrapNode } from '../../runtime/dom/foreign.ts';
import { FACTS } from '../../runtime/dom/raw.ts';
import type { DomDocument, ForeignNode } from '../../runtime/dom/types.ts';
import { encodeOutput } from '../../runtime/serialize/encode.ts';
import { Serialization } from '../../runtime/serialize/serializer.ts';
import type { Sink } from '../../runtime/serialize/text-buffer.ts';
import type { XNode } from '../../runtime/tree/node.ts';
import type { Sequence } from '../../runtime/values/item.ts';
import { wrongArgument } from '../arguments.ts';
import { adopt } from '../border/adopt.ts';
import type { TextIntake } from '../border/protocol.ts';
import { locationToURL } from '../sources.ts';
import { cursorOver, type XSequenceCursor } from '../views/views.ts';
import { encodingFor } from './deliveries.ts';
import { buildDocument, writeDocument } from './documents.ts';
import { SAXReceiver, StAXReceiver } from './event-receivers.ts';
import type { ResultParameters } from './output-options.ts';
import { XOutputParameters } from './output-parameters.ts';

/** Where a result goes. It gets nothing unless the whole run succeeds. */
export type Result =
  StreamResult | DOMResult<DomDocument | ForeignNode> | SAXResult | StAXResult | XSequenceCursorResult;

/** Takes bytes, as Node's `Writable` does. It is never closed. */
export interface ByteSink {
  write(bytes: Uint8Array): unknown;
}

/** A result that is serialized. */
export abstract class TextResult {
  /** @internal The URL of its file, if it has one. */
  abstract readonly url: string | null;

  /** @internal */
  abstract open(parameters: ResultParameters): TextIntake;

  /** @internal */
  newSerialization(parameters: ResultParameters, sink?: Sink): Serialization {
    return new Serialization(parameters, sink);
  }
}

/** @internal It hands the text on: to `executeToString`, or to a result of another copy of xjit. */
export class ForwardingTextResult extends TextResult {
  readonly url: string | null;
  readonly open: TextResult['open'];

  constructor(url: string | null, open: TextResult['open']) {
    super();
    this.url = url;
    this.open = open;
  }
}

/** A serialized result. */
export class StreamResult extends TextResult {
  /** @internal */
  readonly url: string | null = null;
  /** @internal */
  text = '';
  /** @internal */
  parameters: ResultParameters = {};
  private readonly stream: ByteSink | null = null;

  /** Without a target it collects. A file is written whole or not at all, and its directories are created. */
  constructor(target?: string | URL | ByteSink) {
    super();
    if (typeof (target as ByteSink | null)?.write === 'function') this.stream = target as ByteSink;
    else if (target !== undefined) this.url = locationToURL('The target of a StreamResult', target as string | URL);
  }

  /** The text of the latest result that was collected. */
  override toString(): string {
    return this.text;
  }

  /** The same in its output encoding. */
  toBytes(): Uint8Array {
    return encodeOutput(this.text, this.parameters);
  }

  /** @internal */
  open(parameters: ResultParameters): TextIntake {
    const target = this.url ?? this.stream;
    const encoding = target === null ? null : encodingFor(target, parameters);
    return {
      write: encoding?.write,
      accept: (text, used) => {
        this.text = text;
        this.parameters = used;
        encoding?.deliver();
      },
    };
  }
}

/** A result that is not serialized. */
export abstract class ItemResult {
  /** @internal `isNew` says that the items are one document that was built for this result, and so needs no copy. */
  abstract accept(items: Sequence, parameters: ResultParameters, isNew: boolean): void;
}

/** @internal It stands for a result of another copy of xjit. */
export class ForwardingResult extends ItemResult {
  readonly accept: ItemResult['accept'];

  constructor(accept: ItemResult['accept']) {
    super();
    this.accept = accept;
  }
}

/** A result as a DOM. */
export class DOMResult<Node extends DomDocument | ForeignNode = DomDocument> extends ItemResult {
  /** @internal */
  readonly parent: ForeignNode | null;
  /** @internal */
  node: Node | null;

  /** The result is appended to a document, fragment or element of another DOM. Without one it is a new document. */
  constructor(parent?: Node) {
    super();
    if (parent !== undefined && (!isForeignNode(parent) || FACTS in parent)) {
      wrongArgument('The parent of a DOMResult', "a node of a DOM that can be changed (xjit's own cannot)", parent);
    }
    this.parent = (parent as ForeignNode | undefined) ?? null;
    this.node = parent ?? null;
  }

  /** The parent, or the new read-only document. Null until there is one. */
  getNode(): Node | null {
    return this.node;
  }

  /** @internal */
  accept(items: Sequence, _parameters: ResultParameters, isNew: boolean): void {
    if (this.parent === null) {
      this.node = unwrapNode(isNew ? (items[0] as XNode) : buildDocument(items)) as Node;
    } else {
      const writer = new DomWriter(this.parent);
      writeDocument(items, writer, (text) => writer.separateText(text));
    }
  }
}

/** An attribute in a SAX event. */
export interface SAXAttribute {
  readonly uri: string;
  readonly localName: string;
  readonly qName: string;
  readonly value: string;
}

/** The events of SAX's `ContentHandler`, and comments. Those without a method are dropped. */
export interface SAXHandler {
  startDocument?(): void;
  endDocument?(): void;
  startPrefixMapping?(prefix: string, uri: string): void;
  endPrefixMapping?(prefix: string): void;
  startElement?(uri: string, localName: string, qName: string, attributes: SAXAttribute[]): void;
  endElement?(uri: string, localName: string, qName: string): void;
  characters?(text: string): void;
  comment?(text: string): void;
  processingInstruction?(target: string, data: string): void;
}

/** A result as SAX events. */
export class SAXResult extends ItemResult {
  /** @internal */
  readonly handler: SAXHandler;

  /** The handler gets the events of one document. */
  constructor(handler: SAXHandler) {
    super();
    this.handler = requireObject('The handler of a SAXResult', handler);
  }

  /** @internal */
  accept(items: Sequence): void {
    writeDocument(items, new SAXReceiver(this.handler));
  }
}

/** The methods of StAX's `XMLStreamWriter`, in its order of arguments. Those that are missing are not called. */
export interface XMLStreamWriter {
  writeStartDocument?(): void;
  writeEndDocument?(): void;
  writeStartElement?(prefix: string, localName: string, namespaceURI: string): void;
  writeEndElement?(): void;
  writeNamespace?(prefix: string, namespaceURI: string): void;
  writeDefaultNamespace?(namespaceURI: string): void;
  writeAttribute?(prefix: string, namespaceURI: string, localName: string, value: string): void;
  writeCharacters?(text: string): void;
  writeComment?(text: string): void;
  writeProcessingInstruction?(target: string, data: string): void;
  flush?(): void;
}

/** A result as calls of a StAX writer. */
export class StAXResult extends ItemResult {
  /** @internal */
  readonly writer: XMLStreamWriter;

  /** The writer gets the calls for one document. */
  constructor(writer: XMLStreamWriter) {
    super();
    this.writer = requireObject('The writer of a StAXResult', writer);
  }

  /** @internal */
  accept(items: Sequence): void {
    writeDocument(items, new StAXReceiver(this.writer));
  }
}

/** A result as items. */
export class XSequenceCursorResult extends ItemResult {
  /** @internal */
  items: Sequence = [];
  /** @internal */
  parameters: ResultParameters = {};

  /** A new cursor at the first item, or null for the empty sequence. */
  getSequenceCursor(): XSequenceCursor | null {
    return cursorOver(this.items);
  }

  /** The parameters with which the result would have been serialized. */
  getOutputParameters(): XOutputParameters {
    return new XOutputParameters(this.parameters);
  }

  /** @internal */
  accept(items: Sequence, parameters: ResultParameters): void {
    this.items = items;
    this.parameters = parameters;
  }
}

/** @internal */
export function isResult(value: unknown): value is Result {
  return value instanceof TextResult || value instanceof ItemResult;
}

/** @internal */
export function requireResult(subject: string, value: unknown): Result {
  const result = adopt(value);
  if (isResult(result)) return result;
  return wrongArgument(subject, 'a StreamResult, DOMResult, SAXResult, StAXResult or XSequenceCursorResult', value);
}

function requireObject<Value>(subject: string, value: Value): Value {
  return typeof value === 'object' && value !== null ? value : wrongArgument(subject, 'an object', value);
}
