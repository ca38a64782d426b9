import { fail } from '../../../runtime/errors.ts';
import { XML_NAMESPACE, XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import { nextDescendantElement } from '../../../runtime/tree/navigation.ts';
import { DOCUMENT, PROCESSING_INSTRUCTION, type XNode } from '../../../runtime/tree/node.ts';

// Stylesheet modules inside other documents (XSLT 3.0 §3.12).

const LOCAL_REFERENCE = /(?:^|\s)href\s*=\s*(["'])#(.*?)\1/;

export function embeddedModule(document: XNode, id: string): XNode {
  for (let node = document.firstElement; node !== null; node = nextDescendantElement(node, document)) {
    if (node.attributeValue('id') === id || node.attributeValue(`Q{${XML_NAMESPACE}}id`) === id) return node;
  }
  return fail('XTSE0165', `No element has the ID "${id}"`);
}

/** The document itself or, if that is no stylesheet, the part of it that its `xml-stylesheet` instruction names. */
export function principalModule(document: XNode): XNode {
  const root = document.kind === DOCUMENT ? document.firstElement : null;
  if (root === null || root.qname?.namespaceURI === XSLT_NAMESPACE) return document;
  if (root.attributeValue(`Q{${XSLT_NAMESPACE}}version`) !== null) return document;
  for (let node = document.first; node !== null && node !== root; node = node.next) {
    const isLink = node.kind === PROCESSING_INSTRUCTION && node.eqName === 'xml-stylesheet';
    const id =
      isLink && !node.stringValue.includes('text/css') ? LOCAL_REFERENCE.exec(node.stringValue)?.[2] : undefined;
    if (id !== undefined) return embeddedModule(document, id);
  }
  return document;
}
