import { unwrapNode } from '../dom/foreign.ts';
import { nextDescendantElement, rootOf } from '../tree/navigation.ts';
import { ATTRIBUTE, isNode, type XNode } from '../tree/node.ts';
import { XdmArray } from './array.ts';
import { type Item, isAtomic, typeOf } from './item.ts';
import { XdmMap } from './map.ts';

const containersWithoutTypes = /* @__PURE__ */ new WeakSet<XdmMap | XdmArray>();

/** Whether an item is, holds or leads to a validated node or a value of a schema's type. */
export function hasSchemaTypes(item: Item): boolean {
  if (isAtomic(item)) return typeOf(item).identity !== undefined;
  if (isNode(item)) {
    // Of all foreign nodes, only those of another copy of xjit have a tree, and they have our fields.
    const node = unwrapNode(item) as XNode;
    if (node.tree?.hasTypes === null) node.tree.hasTypes = hasAnnotations(rootOf(node));
    return node.tree?.hasTypes === true;
  }
  if (!(item instanceof XdmMap || item instanceof XdmArray) || containersWithoutTypes.has(item)) return false;
  const values =
    item instanceof XdmArray ? item.members() : Array.from(item.entries(), ({ key, value }) => [key, ...value]);
  if (values.some((value) => value.some(hasSchemaTypes))) return true;
  containersWithoutTypes.add(item);
  return false;
}

/** An element of type `xs:anyType` has the same value as an untyped one. */
function hasAnnotations(root: XNode): boolean {
  if (root.kind === ATTRIBUTE) return root.annotation !== null;
  for (let node: XNode | null = root; node !== null; node = nextDescendantElement(node, root)) {
    if (node.annotation !== null && node.annotation.base !== null) return true;
    for (let attribute = node.attributeList; attribute !== null; attribute = attribute.next) {
      if (attribute.annotation !== null) return true;
    }
  }
  return false;
}
