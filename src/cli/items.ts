import { attempt } from '../runtime/functions/resources.ts';
import { serializeSequence } from '../runtime/serialize/serializer.ts';
import { nextDescendantElement } from '../runtime/tree/navigation.ts';
import { ATTRIBUTE, isNode, NAMESPACE, TEXT, type XNode } from '../runtime/tree/node.ts';
import { arrayOf } from '../runtime/values/array.ts';
import { type Item, isAtomic, payloadOf, type Sequence } from '../runtime/values/item.ts';
import { atomicToString } from '../runtime/values/lexical.ts';

/** The output of `xjit xpath`: one item a line, or one JSON array. */
export function formatItems(items: Sequence, asJSON: boolean): string {
  if (!asJSON) return items.map((item) => `${textOf(item)}\n`).join('');
  const members = items.map((item) => [isNode(item) ? textOf(item) : item]);
  return `${serializeSequence([arrayOf(members)], { method: 'json' })}\n`;
}

/** Attributes and text show their values, which is what a shell script wants. */
function textOf(item: Item): string {
  if (isAtomic(item)) return atomicToString(item);
  if (isNode(item) && [ATTRIBUTE, NAMESPACE, TEXT].includes(item.kind)) return item.stringValue;
  return serializeSequence([item], { method: isNode(item) ? 'xml' : 'adaptive', omitXmlDeclaration: true });
}

/** Advice for an expression that finds nothing, but would find something with the document's default namespace. */
export function defaultNamespaceHint(items: Sequence, root: XNode, retry: (uri: string) => Sequence): string | null {
  if (!isNothing(items)) return null;
  const uris = new Set<string>();
  for (let element = root.firstElement; element !== null; element = nextDescendantElement(element, root)) {
    if (element.qname?.prefix === '' && element.qname.namespaceURI !== '') uris.add(element.qname.namespaceURI);
  }
  for (const uri of [...uris].slice(0, NAMESPACES_TRIED)) {
    const found = attempt(() => retry(uri));
    if (found instanceof Error || isNothing(found)) continue;
    const advice = `Add --namespace '=${uri}', or write names as *:name`;
    return `note: nothing matched, because the document's elements are in the default namespace ${uri}. ${advice}`;
  }
  return null;
}

const NAMESPACES_TRIED = 4;

/** No items, or what `count`, `sum`, `string` and `exists` make of none. */
function isNothing(items: Sequence): boolean {
  return items.length === 0 || (items.length === 1 && isAtomic(items[0]) && !payloadOf(items[0]));
}
