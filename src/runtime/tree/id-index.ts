import { atomizeItem } from '../values/atomize.ts';
import { typeOf } from '../values/item.ts';
import { derivesFrom, hasSimpleContent, xs } from '../values/types.ts';
import { splitOnWhitespace, trimWhitespace } from '../values/whitespace.ts';
import { nextDescendantElement } from './navigation.ts';
import { ELEMENT, type IdType, type XNode } from './node.ts';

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
      if (element.annotation !== null) this.add(element, element, element.parent as XNode);
      for (let attribute = element.attributeList; attribute !== null; attribute = attribute.next) {
        const { name, idType, annotation } = attribute;
        if (idType === 'ID' || name.eqName === XML_ID) {
          this.addId(attribute.value, element, element);
        } else if (idType === 'IDREF' || annotation !== null) {
          this.add(element.attributeNamed(name.eqName) as XNode, element, element);
        }
      }
    }
  }

  private add(node: XNode, holder: XNode, identified: XNode): void {
    const idType = idTypeOf(node);
    if (idType === 'ID') this.addId(node.stringValue, holder, identified);
    else if (idType === 'IDREF') this.addReferences(node);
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

/** The properties is-id and is-idrefs. They go by the typed value, since a union can hold either or neither. */
export function idTypeOf(node: XNode): IdType {
  const declared = node.kind === ELEMENT ? null : (node.attributeList?.idType ?? null);
  if (declared !== null || !hasSimpleContent(node.annotation)) return declared;
  const types = atomizeItem(node).map(typeOf);
  if (types.length === 1 && derivesFrom(types[0], xs.ID)) return 'ID';
  return types.some((type) => derivesFrom(type, xs.IDREF)) ? 'IDREF' : null;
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
