import { resolveURI } from '../uri.ts';
import { DOCUMENT, ELEMENT, NAMESPACE, PROCESSING_INSTRUCTION, type XNode } from './node.ts';

const XML_BASE = 'Q{http://www.w3.org/XML/1998/namespace}base';

/** The base URI of the tree or external entity that holds the node, with each `xml:base` on the way applied. */
export function baseURIOf(node: XNode): string | null {
  const { kind, tree } = node;
  if (kind === NAMESPACE) return null;
  if (node.parent === null && kind !== ELEMENT && kind !== DOCUMENT && kind !== PROCESSING_INSTRUCTION) return null;
  const references: string[] = [];
  let entityBase: string | undefined;
  for (let step: XNode | null = node; step !== null && entityBase === undefined; step = step.parent) {
    const reference = step.attributeValue(XML_BASE);
    if (reference !== null) references.push(reference);
    entityBase = tree.entityBaseURIs?.get(step);
  }
  return references.reduceRight((base, reference) => resolveURI(reference, base), entityBase ?? tree.baseURI);
}
