import { host } from '../../host/index.ts';
import { DomWriter } from '../../runtime/dom/dom-writer.ts';
import type { DomDocument } from '../../runtime/dom/types.ts';
import type { Destination } from '../../runtime/environment.ts';
import { fail } from '../../runtime/errors.ts';
import { copyNode } from '../../runtime/output/copy.ts';
import { Output } from '../../runtime/output/output.ts';
import type { Receiver } from '../../runtime/output/receiver.ts';
import { OutputEncoder } from '../../runtime/serialize/encode.ts';
import { Serialization } from '../../runtime/serialize/serializer.ts';
import { TreeBuilder } from '../../runtime/tree/builder.ts';
import { ATTRIBUTE, DOCUMENT, isNode, NAMESPACE, type XNode } from '../../runtime/tree/node.ts';
import { XdmArray } from '../../runtime/values/array.ts';
import { type Item, isAtomic, type Sequence } from '../../runtime/values/item.ts';
import { atomicToString } from '../../runtime/values/lexical.ts';
import { blaming } from '../running/gateway.ts';
import { SAXReceiver, StAXReceiver } from './event-receivers.ts';
import type { ResultParameters } from './output-options.ts';
import { DOMResult, type Result, SAXResult, StreamResult, XSequenceCursorResult } from './results.ts';

/** Hands a finished result to the caller. */
export type Delivery = () => void;

/** A destination that touches the result only through the delivery that it gives to `finished` when it is closed. */
export function openDelivery(
  result: Result,
  parameters: ResultParameters,
  uri: string | null,
  finished: (delivery: Delivery) => void,
): Destination {
  if (result instanceof StreamResult) return openSerialized(result, parameters, finished);
  const builder = new TreeBuilder(uri);
  return {
    openReceiver: () => (buildsTree(parameters) ? builder : null),
    close: (items) =>
      finished(() => deliverItems(result, items ?? [builder.root as XNode], parameters, items === null)),
  };
}

/** Exports a sequence that exists already. */
export function exportItems(items: Sequence, result: Result, given: ResultParameters): void {
  const isDocument = isNode(items[0]) && items[0].kind === DOCUMENT;
  const parameters = withDefaults(given, isDocument);
  if (!(result instanceof StreamResult)) {
    deliverItems(result, items, parameters, false);
    return;
  }
  openSerialized(result, parameters, (delivery) => delivery()).close(items);
}

/**
 * The defaults outside stylesheets: the xml method, and an XML declaration only for a document or where other
 * parameters call for one. A stylesheet's parameters keep their own default by holding `method: undefined`.
 */
export function withDefaults(parameters: ResultParameters, isDocument: boolean): ResultParameters {
  const { encoding = 'UTF-8', standalone = 'omit', version = '1.0' } = parameters;
  const needsDeclaration = isDocument || !/^utf-?8$/i.test(encoding) || standalone !== 'omit' || version !== '1.0';
  return { method: 'xml', omitXmlDeclaration: !needsDeclaration, ...parameters };
}

function buildsTree({ buildTree, method }: ResultParameters): boolean {
  return buildTree ?? (method !== 'json' && method !== 'adaptive');
}

/** Text for a file or a stream is kept as chunks of bytes, so that it can be longer than a string. */
function openSerialized(
  result: StreamResult,
  parameters: ResultParameters,
  finished: (delivery: Delivery) => void,
): Destination {
  const { target } = result;
  const chunks: Uint8Array[] = [];
  const encoder = target === null ? null : new OutputEncoder(parameters);
  const serialization = new Serialization(
    parameters,
    encoder ? (chunk) => chunks.push(encoder.encode(chunk)) : undefined,
  );
  const deliver = (): void => {
    result.text = serialization.text;
    result.parameters = serialization.parameters;
    if (typeof target === 'string') blaming('FODC0002', 'Writing the result', () => writeChunks(target, chunks));
    else for (const chunk of chunks) target?.write(chunk);
  };
  return {
    openReceiver: () => serialization.openReceiver(),
    close(items) {
      serialization.close(items);
      finished(deliver);
    },
  };
}

/** Writes a file whole or not at all. */
export function writeChunks(url: string, chunks: readonly Uint8Array[]): void {
  const file = host.createFile(url);
  try {
    for (const chunk of chunks) file.write(chunk);
    file.commit();
  } finally {
    file.discard();
  }
}

/** `isNew` says that the items are one document that was built for this result, and so needs no copy. */
function deliverItems(
  result: Exclude<Result, StreamResult>,
  items: Sequence,
  parameters: ResultParameters,
  isNew: boolean,
): void {
  if (result instanceof XSequenceCursorResult) {
    result.items = items;
    result.parameters = parameters;
  } else if (!(result instanceof DOMResult)) {
    writeDocument(
      items,
      result instanceof SAXResult ? new SAXReceiver(result.handler) : new StAXReceiver(result.writer),
    );
  } else if (result.parent !== null) {
    const writer = new DomWriter(result.parent);
    writeDocument(items, writer, (text) => writer.separateText(text));
  } else {
    result.node = (isNew ? items[0] : buildDocument(items)) as unknown as DomDocument;
  }
}

function buildDocument(items: Sequence): XNode {
  const builder = new TreeBuilder(null);
  writeDocument(items, builder, (text) => builder.separateText(text));
  return builder.root as XNode;
}

/** The rules of `exportSequence` for results that are not serialized. */
function writeDocument(items: Sequence, receiver: Receiver, writeAtomic = (text: string) => receiver.text(text)): void {
  const [first] = items;
  const content = isNode(first) && first.kind === DOCUMENT ? [first] : items.flatMap(contentOf);
  const out = new Output('xquery', receiver);
  receiver.startDocument();
  // No element inherits namespaces here, so each keeps exactly those that it has.
  for (const item of content) {
    if (typeof item !== 'string') copyNode(out, item, true, false, false);
    else if (item !== '') writeAtomic(item);
  }
  receiver.endDocument();
}

function contentOf(item: Item): (XNode | string)[] {
  if (isAtomic(item)) return [atomicToString(item)];
  if (isNode(item)) return item.kind === ATTRIBUTE || item.kind === NAMESPACE || item.kind === DOCUMENT ? [] : [item];
  if (item instanceof XdmArray) return [...item.members()].flat().flatMap(contentOf);
  return fail('SENR0001', 'A map or a function cannot be exported as a part of a document');
}
