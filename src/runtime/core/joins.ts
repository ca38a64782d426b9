import type { Builtin } from '../functions/builtin.ts';
import { isNode } from '../tree/node.ts';
import { EMPTY, type Item, type Sequence } from '../values/item.ts';

// What the optimiser turns repeated searches into.

/** A sequence, with the positions of its items by key. */
interface Index {
  readonly items: Sequence;
  readonly positions: ReadonlyMap<string, readonly number[]>;
}

export const indexItems = {
  signature: 'xjit:index-items($items as item()*, $keys as xjit:opaque) as xjit:opaque',
  body(items: Sequence, keysOf: (item: Item) => readonly string[]): Index {
    const positions = new Map<string, number[]>();
    for (let position = 0; position < items.length; position++) {
      for (const key of keysOf(items[position])) {
        const found = positions.get(key);
        if (found === undefined) positions.set(key, [position]);
        else if (found.at(-1) !== position) found.push(position);
      }
    }
    return { items, positions };
  },
} satisfies Builtin;

/** The items that have any of the keys, in the order of the indexed sequence. */
export const itemsWithKeys = {
  signature: 'xjit:items-with-keys($index as xjit:opaque, $keys as xs:string*) as item()*',
  safe: true,
  body({ items, positions }: Index, keys: readonly string[]): Sequence {
    const found =
      keys.length === 1
        ? positions.get(keys[0])
        : [...new Set(keys.flatMap((key) => positions.get(key) ?? EMPTY))].sort((a, b) => a - b);
    return found === undefined ? EMPTY : found.map((position) => items[position]);
  },
} satisfies Builtin;

/** A place for one value for each position in a sequence. */
export const newTable = {
  signature: 'xjit:new-table() as xjit:opaque',
  safe: true,
  body: (): unknown[] => [undefined],
} satisfies Builtin;

/** Something that is the same for two items just if they have the same root. */
export const treeOf = {
  signature: 'xjit:tree-of($item as item()*) as xjit:opaque',
  safe: true,
  body: (items: Sequence): object => (items.length === 1 && isNode(items[0]) ? items[0].tree : EMPTY),
} satisfies Builtin;
