import { FN_NAMESPACE } from '../namespaces.ts';
import type { QName } from '../values/qname.ts';
import { ATTRIBUTE, COMMENT, DOCUMENT, ELEMENT, PROCESSING_INSTRUCTION, TEXT, type XNode } from './node.ts';

/** As `fn:path`: an expression that selects the node from the root of its tree. */
export function pathTo(node: XNode): string {
  let path = '';
  let step = node;
  for (; step.parent !== null; step = step.parent) path = `/${stepTo(step)}${path}`;
  return step.kind === DOCUMENT ? path || '/' : `Q{${FN_NAMESPACE}}root()${path}`;
}

function stepTo(node: XNode): string {
  switch (node.kind) {
    case ELEMENT: {
      const { namespaceURI, localName } = node.qname as QName;
      return `Q{${namespaceURI}}${localName}[${positionAmongLike(node)}]`;
    }
    case ATTRIBUTE:
      return `@${node.eqName}`;
    case TEXT:
      return `text()[${positionAmongLike(node)}]`;
    case COMMENT:
      return `comment()[${positionAmongLike(node)}]`;
    case PROCESSING_INSTRUCTION:
      return `processing-instruction(${node.eqName})[${positionAmongLike(node)}]`;
    default:
      return `namespace::${node.eqName || `*[Q{${FN_NAMESPACE}}local-name()=""]`}`;
  }
}

function positionAmongLike(node: XNode): number {
  let position = 1;
  for (let sibling = node.previous; sibling !== null; sibling = sibling.previous) {
    if (sibling.kind === node.kind && sibling.eqName === node.eqName) position++;
  }
  return position;
}
