import { fail } from '../errors.ts';
import { type IdIndex, idIndexOf } from '../tree/id-index.ts';
import { rootOf } from '../tree/navigation.ts';
import { DOCUMENT, type XNode } from '../tree/node.ts';
import { inDocumentOrder } from '../tree/order.ts';
import { isNCName } from '../values/names.ts';
import { splitOnWhitespace, trimWhitespace } from '../values/whitespace.ts';
import type { Builtin } from './builtin.ts';

function indexAround(node: XNode): IdIndex {
  const root = rootOf(node);
  if (root.kind !== DOCUMENT) fail('FODC0001', 'IDs can be looked up only in a tree whose root is a document node');
  return idIndexOf(root);
}

function elementsFor(texts: readonly string[], elements: ReadonlyMap<string, XNode>): readonly XNode[] {
  const found: XNode[] = [];
  for (const text of texts) {
    for (const id of splitOnWhitespace(text)) {
      const element = elements.get(id);
      if (element !== undefined && isNCName(id)) found.push(element);
    }
  }
  return inDocumentOrder(found);
}

export const fnId = {
  signature: 'fn:id($arg as xs:string*, $node as node() := .) as element()*',
  ordered: true,
  body: (texts: readonly string[], node: XNode): readonly XNode[] => elementsFor(texts, indexAround(node).holders),
} satisfies Builtin;

export const fnElementWithId = {
  signature: 'fn:element-with-id($arg as xs:string*, $node as node() := .) as element()*',
  ordered: true,
  body: (texts: readonly string[], node: XNode): readonly XNode[] => elementsFor(texts, indexAround(node).identified),
} satisfies Builtin;

export const fnIdref = {
  signature: 'fn:idref($arg as xs:string*, $node as node() := .) as node()*',
  ordered: true,
  body(texts: readonly string[], node: XNode): readonly XNode[] {
    const { references } = indexAround(node);
    const ids = texts.map(trimWhitespace).filter(isNCName);
    return inDocumentOrder(ids.flatMap((id) => references.get(id) ?? []));
  },
} satisfies Builtin;
