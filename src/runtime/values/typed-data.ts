import { FACTS } from '../dom/raw.ts';
import { Wrapper } from '../dom/wrapper.ts';
import { isInTypedTree } from '../tree/annotations.ts';
import { isNode } from '../tree/node.ts';
import { XdmArray } from './array.ts';
import { type Item, isAtomic, typeOf } from './item.ts';
import { XdmMap } from './map.ts';

const containersWithoutTypes = /* @__PURE__ */ new WeakSet<XdmMap | XdmArray>();

/** Whether an item is, holds or leads to a validated node or a value of a schema's type. */
export function hasSchemaTypes(item: Item): boolean {
  if (isAtomic(item)) return typeOf(item).identity !== undefined;
  if (item instanceof Wrapper) return item.node[FACTS]?.isInTypedTree?.() ?? false;
  if (isNode(item)) return isInTypedTree(item);
  if (!(item instanceof XdmMap || item instanceof XdmArray) || containersWithoutTypes.has(item)) return false;
  const values =
    item instanceof XdmArray ? item.members() : Array.from(item.entries(), ({ key, value }) => [key, ...value]);
  if (values.some((value) => value.some(hasSchemaTypes))) return true;
  containersWithoutTypes.add(item);
  return false;
}
