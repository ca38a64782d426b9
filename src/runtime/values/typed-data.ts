import { nextDescendantElement, rootOf } from '../tree/navigation.ts';
import { ATTRIBUTE, type XNode } from '../tree/node.ts';
import { TreeNode } from '../tree/tree-node.ts';
import { XdmArray } from './array.ts';
import { type Item, isAtomic, typeOf } from './item.ts';
import { XdmMap } from './map.ts';
import { xs } from './types.ts';

const containersWithoutTypes = /* @__PURE__ */ new WeakSet<XdmMap | XdmArray>();

/** Whether an item is, holds or leads to a validated node or a value of a schema's type. */
export function hasSchemaTypes(item: Item): boolean {
  if (isAtomic(item)) return typeOf(item).identity !== undefined;
  if (item instanceof TreeNode) {
    item.tree.hasTypes ??= hasAnnotations(rootOf(item));
    return item.tree.hasTypes;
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
    if (node.annotation !== null && node.annotation !== xs.anyType) return true;
    for (let attribute = node.attributeList; attribute !== null; attribute = attribute.next) {
      if (attribute.annotation !== null) return true;
    }
  }
  return false;
}
