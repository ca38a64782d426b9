import { ATTRIBUTE, ELEMENT, TEXT, XNode } from '../tree/node.ts';
import { XdmArray } from './array.ts';
import { isNilled } from './atomize.ts';
import { FunctionItem } from './function-item.ts';
import { EMPTY, type Item, isAtomic, type Sequence, typeOf } from './item.ts';
import { XdmMap } from './map.ts';
import type { FunctionSignature, ItemType, NodeTest, SequenceType } from './sequence-type.ts';
import { acceptsParameters, isSubsignature } from './subtyping.ts';
import { derivesFrom, xs } from './types.ts';

// Sequence type matching, XPath 3.1 §2.5.5.

export function matchesSequenceType(items: Sequence, type: SequenceType): boolean {
  if (!allowsCount(type, items.length)) return false;
  const itemType = type.item;
  return itemType === null || itemType.kind === 'item' || items.every((item) => matchesItemType(item, itemType));
}

export function allowsCount({ item, occurrence }: SequenceType, count: number): boolean {
  if (count === 0) return occurrence === '?' || occurrence === '*';
  return item !== null && (count === 1 || occurrence === '*' || occurrence === '+');
}

export function matchesItemType(item: Item, type: ItemType): boolean {
  switch (type.kind) {
    case 'item':
      return true;
    case 'atomic':
      return isAtomic(item) && derivesFrom(typeOf(item), type.type);
    case 'node':
      return item instanceof XNode && matchesNodeTest(item, type);
    case 'function':
      return item instanceof FunctionItem && (type.signature === null || matchesSignature(item, type.signature));
    case 'map':
      if (!(item instanceof XdmMap)) return false;
      if (type.entry === null) return true;
      for (const { key, value } of item.entries()) {
        if (!derivesFrom(typeOf(key), type.entry.key) || !matchesSequenceType(value, type.entry.value)) return false;
      }
      return true;
    case 'array':
      return item instanceof XdmArray && (type.member === null || allMatch(item.members(), type.member));
  }
}

function allMatch(values: readonly Sequence[], type: SequenceType): boolean {
  return values.every((value) => matchesSequenceType(value, type));
}

/** A map or an array is judged by the results that it can give, not by its declared result type. */
function matchesSignature(item: FunctionItem, required: FunctionSignature): boolean {
  if (item instanceof XdmArray) {
    return acceptsParameters(item.signature, required) && allMatch(item.members(), required.result);
  }
  if (item instanceof XdmMap) {
    const results = [EMPTY, ...Array.from(item.entries(), (entry) => entry.value)];
    return acceptsParameters(item.signature, required) && allMatch(results, required.result);
  }
  return isSubsignature(item.signature, required);
}

export function matchesNodeTest(node: XNode, test: NodeTest): boolean {
  if (test.nodeKind !== null && node.kind !== test.nodeKind) return false;
  if (test.localName !== null && node.qname?.localName !== test.localName) return false;
  if (test.namespaceURI !== null && node.qname?.namespaceURI !== test.namespaceURI) return false;
  if (test.documentElement !== undefined) return hasOnlyElement(node, test.documentElement);
  if (test.annotation === undefined) return true;
  if (test.declared !== undefined) return test.declared.alternatives.some((each) => matchesNodeTest(node, each));
  const annotation = node.annotation ?? (node.kind === ATTRIBUTE ? xs.untypedAtomic : xs.untyped);
  return derivesFrom(annotation, test.annotation) && (test.nillable === true || !isNilled(node));
}

function hasOnlyElement(document: XNode, test: NodeTest): boolean {
  let elements = 0;
  for (let child = document.first; child !== null; child = child.next) {
    if (child.kind === TEXT) return false;
    if (child.kind === ELEMENT && (++elements > 1 || !matchesNodeTest(child, test))) return false;
  }
  return elements === 1;
}
