import { host } from '../../host/index.ts';
import type { Destination } from '../../runtime/environment.ts';
import { OutputEncoder } from '../../runtime/serialize/encode.ts';
import type { Sink } from '../../runtime/serialize/text-buffer.ts';
import { DOCUMENT, isNode, type XNode } from '../../runtime/tree/node.ts';
import type { Sequence } from '../../runtime/values/item.ts';
import { blaming } from '../running/gateway.ts';
import { type Allowance, ResultBuilder } from './allowance.ts';
import type { ResultParameters } from './output-options.ts';
import { type ByteSink, type Result, TextResult } from './results.ts';

/** Hands a finished result to the caller. */
export type Delivery = () => void;

/** A destination that touches the result only through the delivery that it gives to `finished` when it is closed. */
export function openDelivery(
  result: Result,
  parameters: ResultParameters,
  uri: string | null,
  allowance: Allowance,
  finished: (delivery: Delivery) => void,
): Destination {
  if (result instanceof TextResult) return openSerialized(result, parameters, allowance, finished);
  const builder = new ResultBuilder(uri, allowance);
  return {
    openReceiver: () => (buildsTree(parameters) ? builder : null),
    close: (items) => finished(() => result.accept(items ?? [builder.root as XNode], parameters, items === null)),
  };
}

/** Exports a sequence that exists already. */
export function exportItems(items: Sequence, result: Result, given: ResultParameters): void {
  const isDocument = isNode(items[0]) && items[0].kind === DOCUMENT;
  const parameters = withDefaults(given, isDocument);
  if (!(result instanceof TextResult)) {
    result.accept(items, parameters, false);
    return;
  }
  openSerialized(result, parameters, null, (delivery) => delivery()).close(items);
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

function openSerialized(
  result: TextResult,
  parameters: ResultParameters,
  allowance: Allowance | null,
  finished: (delivery: Delivery) => void,
): Destination {
  const intake = result.open(parameters);
  const serialization = result.newSerialization(parameters, intake.write);
  serialization.allowance = allowance;
  return {
    openReceiver: () => serialization.openReceiver(),
    close(items) {
      serialization.close(items);
      finished(() => intake.accept(serialization.text, serialization.parameters));
    },
  };
}

/** Text for a file or a stream is kept as chunks of bytes, so that it can be longer than a string. */
export function encodingFor(
  target: string | ByteSink,
  parameters: ResultParameters,
): { write: Sink; deliver: Delivery } {
  const chunks: Uint8Array[] = [];
  const encoder = new OutputEncoder(parameters);
  return {
    write: (chunk) => void chunks.push(encoder.encode(chunk)),
    deliver() {
      if (typeof target === 'string') blaming('FODC0002', 'Writing the result', () => writeChunks(target, chunks));
      else for (const chunk of chunks) target.write(chunk);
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
