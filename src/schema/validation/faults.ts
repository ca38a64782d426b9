import { XProcessException } from '../../runtime/errors.ts';
import { nextDescendantElement } from '../../runtime/tree/navigation.ts';
import { ELEMENT, type XNode } from '../../runtime/tree/node.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { attributeLocation } from '../../xml/parse.ts';

/** `undeclared` is a root without a declaration, and `identity` a breach of the rules for IDs. */
export type FaultKind = 'invalid' | 'undeclared' | 'identity';

/** One way in which a document is invalid. Its place is only a number, so that valid documents pay nothing for it. */
export interface Fault {
  readonly kind: FaultKind;
  readonly message: string;
  /** How many elements start before the one at fault. */
  readonly element: number;
  readonly attribute: QName | null;
}

/** `structure` is for a document that is not one element, and `namespaces` for a lone attribute that holds names. */
export type FaultCodes = Readonly<Record<FaultKind | 'structure' | 'namespaces', string>>;

export const XQUERY_CODES: FaultCodes = {
  invalid: 'XQDY0027',
  undeclared: 'XQDY0084',
  identity: 'XQDY0027',
  structure: 'XQDY0061',
  namespaces: 'XQDY0027',
};

/** The error for the first fault in a tree. It lists all of them in document order, each with its path and location. */
export function errorFor(faults: readonly Fault[], root: XNode, codes: FaultCodes): XProcessException {
  const paths = new Paths(root);
  let element = (root.kind === ELEMENT ? root : root.firstElement) as XNode;
  let index = 0;
  const errors = [...faults]
    .sort((first, second) => first.element - second.element)
    .map((fault) => {
      for (; index < fault.element; index++) element = nextDescendantElement(element, root) as XNode;
      const { kind, message, attribute } = fault;
      const path = paths.to(element) + (attribute === null ? '' : `/@${attribute.lexicalName}`);
      const location = (attribute && attributeLocation(element, attribute.eqName)) ?? root.tree.locations?.get(element);
      return new XProcessException(codes[kind], `${path}: ${message}`, { location });
    });
  errors[0].errors = errors;
  return errors[0];
}

/** Writes paths such as `/order/item[2]/price`, with a position where an element has namesakes. */
class Paths {
  private readonly root: XNode;
  private readonly steps = new Map<XNode, string>();

  constructor(root: XNode) {
    this.root = root;
  }

  to(element: XNode): string {
    let path = '';
    for (let node = element; node !== this.root; node = node.parent as XNode) {
      if (!this.steps.has(node)) this.nameChildren(node.parent as XNode);
      path = `/${this.steps.get(node)}${path}`;
    }
    return (this.root.qname?.lexicalName ?? '') + path;
  }

  private nameChildren(parent: XNode): void {
    const namesakes = new Map<string, XNode[]>();
    for (let child = parent.firstElement; child !== null; child = child.nextElement) {
      if (namesakes.get(child.eqName)?.push(child) === undefined) namesakes.set(child.eqName, [child]);
    }
    for (const elements of namesakes.values()) {
      for (const [index, element] of elements.entries()) {
        this.steps.set(element, element.qname?.lexicalName + (elements.length > 1 ? `[${index + 1}]` : ''));
      }
    }
  }
}
