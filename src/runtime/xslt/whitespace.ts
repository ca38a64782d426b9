import { TreeBuilder } from '../tree/builder.ts';
import { idTypeOf } from '../tree/id-index.ts';
import { rootOf } from '../tree/navigation.ts';
import { ATTRIBUTE, Attribute, COMMENT, DOCUMENT, ELEMENT, NAMESPACE, TEXT, type XNode } from '../tree/node.ts';
import type { QName } from '../values/qname.ts';
import { hasSchemaTypes } from '../values/typed-data.ts';
import { hasSimpleContent } from '../values/types.ts';
import { isWhitespace, trimWhitespace } from '../values/whitespace.ts';

/** A name test of `xsl:strip-space` or `xsl:preserve-space`. Each null is a wildcard. */
export interface SpaceRule {
  readonly namespaceURI: string | null;
  readonly localName: string | null;
  readonly strips: boolean;
}

/** The first rule that matches an element decides. */
export type SpaceRules = readonly SpaceRule[];

type StripTest = (element: QName) => boolean;

const XML_SPACE = 'Q{http://www.w3.org/XML/1998/namespace}space';

/** Applies the rules of one package to the documents that it reads. */
export class SpaceStripper {
  private readonly rules: SpaceRules;
  private readonly decided = new Map<string, boolean>();

  constructor(rules: SpaceRules) {
    this.rules = rules;
  }

  readonly stripsSpace: StripTest = ({ eqName, namespaceURI, localName }) => {
    let strips = this.decided.get(eqName);
    if (strips === undefined) {
      const matches = (rule: SpaceRule): boolean =>
        (rule.namespaceURI ?? namespaceURI) === namespaceURI && (rule.localName ?? localName) === localName;
      strips = this.rules.find(matches)?.strips ?? false;
      this.decided.set(eqName, strips);
    }
    return strips;
  };

  /** The counterpart of a node in a stripped copy of its tree (XSLT 3.0 §4.4.2), or the node if nothing goes. */
  withoutSpace(node: XNode): XNode {
    return strippedCopy(node, this.stripsSpace, false);
  }
}

/** The counterpart of a node in an untyped copy of its tree (§4.4.1). */
export function withoutTypes(node: XNode): XNode {
  return hasSchemaTypes(node) ? strippedCopy(node, () => false, true) : node;
}

function strippedCopy(node: XNode, stripsSpace: StripTest, stripsTypes: boolean): XNode {
  const root = rootOf(node);
  if (root.kind !== DOCUMENT && root.kind !== ELEMENT) return node;
  const holder = node.kind === DOCUMENT || node.kind === ELEMENT ? node : (node.parent as XNode);
  const copier = new StrippingCopier(root, holder, stripsSpace, stripsTypes);
  copier.copyTree();
  if (!copier.hasStripped && !stripsTypes) return node;
  return holder === node ? copier.counterpart : counterpartOfLeaf(node, copier.counterpart);
}

/** A text node that is stripped has no counterpart, and so stands for itself. */
function counterpartOfLeaf(leaf: XNode, parentCopy: XNode): XNode {
  if (leaf.kind === ATTRIBUTE) return parentCopy.attributeNamed(leaf.eqName) ?? leaf;
  if (leaf.kind === NAMESPACE) return parentCopy.namespaceNodes().find(({ eqName }) => eqName === leaf.eqName) ?? leaf;
  let copy = parentCopy.first;
  for (let child = (leaf.parent as XNode).first; child !== null && copy !== null; child = child.next) {
    const isKept = child.kind !== TEXT || (copy.kind === TEXT && copy.stringValue === child.stringValue);
    if (child === leaf) return isKept ? copy : leaf;
    if (isKept) copy = copy.next;
  }
  return leaf;
}

/** IDs and references to them stay what they are. */
function untypedAttributes(element: XNode): Attribute | null {
  return element.attributeNodes().reduceRight<Attribute | null>((next, node) => {
    const attribute = new Attribute(node.qname as QName, node.stringValue, null, idTypeOf(node));
    attribute.next = next;
    return attribute;
  }, null);
}

class StrippingCopier {
  hasStripped = false;
  /** The copy of `wanted`. */
  counterpart: XNode;
  private readonly root: XNode;
  private readonly wanted: XNode;
  private readonly stripsSpace: StripTest;
  private readonly stripsTypes: boolean;
  private readonly builder: TreeBuilder;
  /** For each open node, whether it loses its whitespace, and whether `xml:space` forbids that. */
  private readonly strips = [false];
  private readonly preserves = [false];

  constructor(root: XNode, wanted: XNode, stripsSpace: StripTest, stripsTypes: boolean) {
    this.stripsTypes = stripsTypes;
    this.root = root;
    this.wanted = wanted;
    this.counterpart = wanted;
    this.stripsSpace = stripsSpace;
    this.builder = new TreeBuilder(root.tree.baseURI);
    this.builder.tree.documentURI = root.tree.documentURI;
    this.builder.tree.unparsedEntities = root.tree.unparsedEntities;
  }

  copyTree(): void {
    let node = this.root;
    for (;;) {
      if (node.kind !== ELEMENT && node.kind !== DOCUMENT) {
        this.copyLeaf(node);
      } else {
        this.open(node);
        if (node.firstLink !== null) {
          node = node.firstLink;
          continue;
        }
        this.close();
      }
      for (;;) {
        if (node === this.root) return;
        this.copyText(node.trailingText);
        if (node.nextLink !== null) break;
        node = node.parent as XNode;
        this.close();
      }
      node = node.nextLink;
    }
  }

  private open(node: XNode): void {
    const { builder, preserves } = this;
    const { qname } = node;
    const annotation = this.stripsTypes ? null : node.annotation;
    if (qname === null) builder.startDocument();
    else
      builder.startElement(
        qname,
        node.namespaces,
        this.stripsTypes ? untypedAttributes(node) : node.attributeList,
        annotation,
      );
    const space = node.attributeValue(XML_SPACE);
    const isPreserved = space === null ? preserves[preserves.length - 1] : trimWhitespace(space) === 'preserve';
    preserves.push(isPreserved);
    this.strips.push(qname !== null && !isPreserved && !hasSimpleContent(annotation) && this.stripsSpace(qname));
    const copy = builder.current as XNode;
    if (node === this.wanted) this.counterpart = copy;
    this.keepEntityBase(node, copy);
    this.copyText(node.leadingText);
  }

  private close(): void {
    this.builder.endElement();
    this.strips.pop();
    this.preserves.pop();
  }

  private copyLeaf(node: XNode): void {
    if (node.kind === TEXT) {
      this.copyText(node.stringValue);
    } else if (node.kind === COMMENT) {
      this.builder.comment(node.stringValue);
    } else {
      this.builder.processingInstruction(node.eqName, node.stringValue);
      this.keepEntityBase(node, this.builder.latest as XNode);
    }
  }

  private copyText(text: string | null): void {
    if (text === null) return;
    if (this.strips[this.strips.length - 1] && isWhitespace(text)) this.hasStripped = true;
    else this.builder.text(text);
  }

  private keepEntityBase(node: XNode, copy: XNode): void {
    const base = node.tree.entityBaseURIs?.get(node);
    if (base === undefined) return;
    copy.tree.entityBaseURIs ??= new Map();
    copy.tree.entityBaseURIs.set(copy, base);
  }
}
