import { derivesFrom, type SchemaType, xs } from '../values/types.ts';
import { splitOnWhitespace, trimWhitespace } from '../values/whitespace.ts';
import { nextDescendantElement } from './navigation.ts';
import { ELEMENT, type XNode } from './node.ts';

const XML_ID = 'Q{http://www.w3.org/XML/1998/namespace}id';

/** The IDs of one document, and the references to them. */
export class IdIndex {
  /** For each ID, the first element that has it as an attribute or as its content. */
  readonly holders = new Map<string, XNode>();
  /** The same, but with the parent in the place of an element whose content is the ID. */
  readonly identified = new Map<string, XNode>();
  /** The attributes and elements that refer to each ID. */
  readonly references = new Map<string, XNode[]>();

  constructor(document: XNode) {
    for (let element = document.firstElement; element !== null; element = nextDescendantElement(element, document)) {
      if (isOfType(element.annotation, xs.ID)) this.addId(element.stringValue, element, element.parent as XNode);
      if (isOfType(element.annotation, xs.IDREF)) this.addReferences(element);
      for (let attribute = element.attributeList; attribute !== null; attribute = attribute.next) {
        const { name, idType, annotation } = attribute;
        if (idType === 'ID' || name.eqName === XML_ID || isOfType(annotation, xs.ID)) {
          this.addId(attribute.value, element, element);
        } else if (idType === 'IDREF' || isOfType(annotation, xs.IDREF)) {
          this.addReferences(element.attributeNamed(name.eqName) as XNode);
        }
      }
    }
  }

  private addId(text: string, holder: XNode, identified: XNode): void {
    const id = trimWhitespace(text);
    if (!this.holders.has(id)) this.holders.set(id, holder);
    if (!this.identified.has(id) && identified.kind === ELEMENT) this.identified.set(id, identified);
  }

  private addReferences(node: XNode): void {
    for (const id of splitOnWhitespace(node.stringValue)) {
      const nodes = this.references.get(id);
      if (nodes === undefined) this.references.set(id, [node]);
      else nodes.push(node);
    }
  }
}

function isOfType(annotation: SchemaType | null, type: SchemaType): boolean {
  const content = annotation?.variety === 'complex' ? annotation.content : annotation;
  if (content === null || typeof content === 'string') return false;
  return derivesFrom(content.variety === 'list' ? content.itemType : content, type);
}

const indexes = /* @__PURE__ */ new WeakMap<XNode, IdIndex>();

/** Built on first use, and kept as long as the document. */
export function idIndexOf(document: XNode): IdIndex {
  let index = indexes.get(document);
  if (index === undefined) {
    index = new IdIndex(document);
    indexes.set(document, index);
  }
  return index;
}
