import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import type { Atomic, Item, Sequence } from '../values/item.ts';
import { type SortOrder, type SortTuple, sortKeyOf, tupleComparator } from './sorting.ts';

/** One input sequence of an `xsl:merge-source`, with a tuple of keys for each item. */
interface MergeInput {
  readonly source: number;
  readonly orders: readonly SortOrder[];
  readonly needsSorting: boolean;
  readonly items: Sequence;
  readonly keys: readonly SortTuple[];
}

interface MergeGroup {
  readonly key: readonly Atomic[];
  readonly items: Item[];
  /** The source of each item. */
  readonly sources: number[];
}

export const mergeInput = {
  signature: `xjit:merge-input($source as xs:integer, $orders as xjit:opaque*, $needs-sorting as xs:boolean,
    $items as item()*, $keys as xjit:opaque*) as xjit:opaque`,
  safe: true,
  body: (
    source: number,
    orders: readonly SortOrder[],
    needsSorting: boolean,
    items: Sequence,
    keys: readonly SortTuple[],
  ): MergeInput => ({ source, orders, needsSorting, items, keys }),
} satisfies Builtin;

function isSameOrder(left: SortOrder, right: SortOrder): boolean {
  const { descending, dataType, collation } = left;
  return descending === right.descending && dataType === right.dataType && collation.uri === right.collation.uri;
}

function commonOrders(inputs: readonly MergeInput[]): readonly SortOrder[] {
  const { orders } = inputs[0];
  if (!inputs.every((input) => input.orders.every((order, index) => isSameOrder(order, orders[index])))) {
    fail('XTDE2210', 'The merge keys of two merge sources differ in order, data type or collation');
  }
  return orders;
}

/** The sort finds the inputs as ordered runs, and so does no more than merge them. */
export const mergeGroups = {
  signature: 'xjit:merge-groups($inputs as xjit:opaque*) as xjit:opaque*',
  needs: ['execution'],
  body(run: Execution, inputs: readonly MergeInput[]): MergeGroup[] {
    if (inputs.length === 0) return [];
    const orders = commonOrders(inputs);
    const keys = inputs.flatMap((input) => input.keys);
    const items = inputs.flatMap((input) => input.items);
    const origins = inputs.flatMap((input) => input.items.map(() => input));
    const compare = tupleComparator(run, keys, orders, 'XTTE2230');
    for (let index = 1; index < items.length; index++) {
      const input = origins[index];
      if (input === origins[index - 1] && !input.needsSorting && compare(index - 1, index) > 0) {
        fail('XTDE2220', `An input of merge source ${input.source + 1} is not in the order of its merge keys`);
      }
    }
    const groups: MergeGroup[] = [];
    let previous = -1;
    for (const index of items.map((_, each) => each).sort(compare)) {
      if (previous < 0 || compare(previous, index) !== 0) {
        const key = orders.flatMap((order, part) => sortKeyOf(keys[index][part], order) ?? []);
        groups.push({ key, items: [], sources: [] });
      }
      const group = groups[groups.length - 1];
      group.items.push(items[index]);
      group.sources.push(origins[index].source);
      previous = index;
    }
    return groups;
  },
} satisfies Builtin;

export const mergeGroupItems = {
  signature: 'xjit:merge-group-items($group as xjit:opaque) as item()+',
  safe: true,
  body: ({ items }: MergeGroup): Sequence => items,
} satisfies Builtin;

export const mergeGroupItemsFrom = {
  signature: 'xjit:merge-group-items-from($group as xjit:opaque, $names as xjit:opaque, $name as xs:string) as item()*',
  body({ items, sources }: MergeGroup, names: readonly (string | null)[], name: string): Sequence {
    const source = names.indexOf(name);
    if (source < 0) fail('XTDE3490', `There is no merge source named "${name}"`);
    return items.filter((_, index) => sources[index] === source);
  },
} satisfies Builtin;

export const mergeGroupKey = {
  signature: 'xjit:merge-group-key($group as xjit:opaque) as xs:anyAtomicType*',
  safe: true,
  body: ({ key }: MergeGroup): readonly Atomic[] => key,
} satisfies Builtin;
