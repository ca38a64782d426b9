import { NO_NAMESPACES } from '../namespaces.ts';
import { baseURIOf } from '../tree/base-uri.ts';
import {
  ATTRIBUTE,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  isNode,
  PROCESSING_INSTRUCTION,
  TEXT,
  type XNode,
} from '../tree/node.ts';
import type { Item } from '../values/item.ts';
import type { QName } from '../values/qname.ts';
import type { Output } from './output.ts';

/**
 * Writes a deep copy, in which each element has the namespaces that it had and those of its new ancestors.
 * It loops, so the depth of the tree costs no stack.
 */
export function copyNode(out: Output, top: XNode, copiesNamespaces = true, keepsTypes = false): void {
  let node = top;
  for (;;) {
    if (startDeepCopy(out, node, copiesNamespaces, keepsTypes)) {
      const { leadingText, firstLink } = node;
      if (leadingText !== null) out.text(leadingText);
      if (firstLink !== null) {
        node = firstLink;
        continue;
      }
      endCopy(out, node);
    }
    for (;;) {
      if (node === top) return;
      const { trailingText, nextLink } = node;
      if (trailingText !== null) out.text(trailingText);
      if (nextLink !== null) {
        node = nextLink;
        break;
      }
      node = node.parent as XNode;
      endCopy(out, node);
    }
  }
}

/** As `startCopy`, with the attributes of an element. */
export function startDeepCopy(out: Output, node: XNode, copiesNamespaces: boolean, keepsTypes: boolean): boolean {
  if (node.kind !== ELEMENT) return startCopyOfOther(out, node, keepsTypes);
  out.startElement(node.qname as QName, copiesNamespaces ? node.namespaces : NO_NAMESPACES, false);
  if (keepsTypes) out.annotate(node.annotation);
  for (let attribute = node.attributeList; attribute !== null; attribute = attribute.next) {
    out.attribute(attribute.name, attribute.value, keepsTypes ? attribute.annotation : null, attribute.idType);
  }
  return true;
}

/** Starts a shallow copy. True for an element or document, which takes content and then `endCopy`. */
export function startCopy(out: Output, item: Item, copiesNamespaces = true, passesNamespaces = true): boolean {
  if (!isNode(item)) {
    out.append(item);
    return false;
  }
  const isRoot = out.isCollecting;
  if (item.kind === ELEMENT)
    out.startElement(item.qname as QName, copiesNamespaces ? item.namespaces : NO_NAMESPACES, passesNamespaces);
  else if (!startCopyOfOther(out, item, false)) return false;
  if (isRoot) {
    out.tree.baseURI = baseURIOf(item);
    if (item.kind === DOCUMENT) out.tree.unparsedEntities = item.tree.unparsedEntities;
  }
  return true;
}

export function endCopy(out: Output, node: XNode): void {
  if (node.kind === ELEMENT) out.endElement();
  else out.endDocument();
}

function startCopyOfOther(out: Output, node: XNode, keepsTypes: boolean): boolean {
  switch (node.kind) {
    case DOCUMENT:
      out.startDocument();
      return true;
    case TEXT:
      out.text(node.stringValue);
      break;
    case ATTRIBUTE:
      out.attribute(
        node.qname as QName,
        node.stringValue,
        keepsTypes ? node.annotation : null,
        node.attributeList?.idType,
      );
      break;
    case COMMENT:
      out.comment(node.stringValue);
      break;
    case PROCESSING_INSTRUCTION:
      out.processingInstruction(node.eqName, node.stringValue);
      break;
    default:
      out.namespace(node.eqName, node.stringValue);
  }
  return false;
}
