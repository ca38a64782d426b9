import { fail } from '../../runtime/errors.ts';
import { copyNode } from '../../runtime/output/copy.ts';
import { Output } from '../../runtime/output/output.ts';
import type { Receiver } from '../../runtime/output/receiver.ts';
import { TreeBuilder } from '../../runtime/tree/builder.ts';
import { ATTRIBUTE, DOCUMENT, isNode, NAMESPACE, type XNode } from '../../runtime/tree/node.ts';
import { XdmArray } from '../../runtime/values/array.ts';
import { type Item, isAtomic, type Sequence } from '../../runtime/values/item.ts';
import { atomicToString } from '../../runtime/values/lexical.ts';

export function buildDocument(items: Sequence): XNode {
  const builder = new TreeBuilder(null);
  writeDocument(items, builder, (text) => builder.separateText(text));
  return builder.root as XNode;
}

/** The rules of `exportSequence` for results that are not serialized. */
export function writeDocument(
  items: Sequence,
  receiver: Receiver,
  writeAtomic = (text: string) => receiver.text(text),
): void {
  const [first] = items;
  const content = isNode(first) && first.kind === DOCUMENT ? [first] : items.flatMap(contentOf);
  const out = new Output('xquery', receiver);
  receiver.startDocument();
  // No element inherits namespaces here, so each keeps exactly those that it has.
  for (const item of content) {
    if (typeof item !== 'string') copyNode(out, item);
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
