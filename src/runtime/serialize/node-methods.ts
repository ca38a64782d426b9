import { fail } from '../errors.ts';
import { copyNode } from '../output/copy.ts';
import { Output } from '../output/output.ts';
import type { Receiver } from '../output/receiver.ts';
import { isNode } from '../tree/node.ts';
import { XdmArray } from '../values/array.ts';
import type { Item, Sequence } from '../values/item.ts';
import { ContentTypeFilter, TextJoiner } from './filters.ts';
import { HtmlVocabulary } from './html-vocabulary.ts';
import { HtmlWriter } from './html-writer.ts';
import { Indenter } from './indenter.ts';
import type { MarkupWriter } from './markup-writer.ts';
import type { OutputParameters } from './parameters.ts';
import type { Sink } from './text-buffer.ts';
import { TextWriter } from './text-writer.ts';
import { XhtmlWriter } from './xhtml-writer.ts';
import { XmlWriter } from './xml-writer.ts';

/** The receiver with which a method writes nodes, with only the stages that its parameters call for. */
export function openWriter(parameters: OutputParameters, sink: Sink): Receiver {
  const { method } = parameters;
  if (method === 'text') return new TextWriter(parameters, sink);
  if (method === 'xml' || method === 'adaptive') return withStages(new XmlWriter(parameters, sink), parameters, null);
  if (method !== 'html' && method !== 'xhtml') fail('SEPM0016', `There is no output method "${method}"`);
  const html = new HtmlVocabulary(parameters);
  const writer = method === 'html' ? new HtmlWriter(parameters, html, sink) : new XhtmlWriter(parameters, html, sink);
  return withStages(writer, parameters, html);
}

function withStages(writer: MarkupWriter, parameters: OutputParameters, html: HtmlVocabulary | null): Receiver {
  const { indent, includeContentType = true, cdataSectionElements = [], normalizationForm = 'none' } = parameters;
  let receiver: Receiver = writer;
  if (indent) receiver = new Indenter(writer, parameters, html);
  if (html !== null && includeContentType) receiver = new ContentTypeFilter(receiver, parameters, html);
  if (cdataSectionElements.length > 0 || normalizationForm !== 'none') receiver = new TextJoiner(receiver);
  return receiver;
}

/** Sequence normalization (Serialization 3.1 §2): writes the items as the content of one document. */
export function writeAsDocument(receiver: Receiver, items: Sequence, separator: string | undefined): void {
  const out = new Output('xquery', receiver);
  const pending: Item[] = items.toReversed();
  let isFirst = true;
  receiver.startDocument();
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (item instanceof XdmArray) {
      for (const member of item.members().flat().reverse()) pending.push(member);
      continue;
    }
    if (separator !== undefined && !isFirst) out.text(separator);
    isFirst = false;
    // No element inherits namespaces here, so that one which lacks its parent's is written without them.
    if (isNode(item)) copyNode(out, item);
    else out.append(item);
  }
  receiver.endDocument();
}

/** One node as text, for the methods that hand their nodes to another. */
export function serializeNode(node: Item, parameters: OutputParameters): string {
  let text = '';
  const sink: Sink = (chunk) => {
    text += chunk;
  };
  writeAsDocument(openWriter(parameters, sink), [node], undefined);
  return text;
}
