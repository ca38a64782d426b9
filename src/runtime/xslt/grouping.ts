import type { Collation } from '../collation/collation.ts';
import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { AtomicTable } from '../values/atomic-table.ts';
import { isSameValue } from '../values/comparison.ts';
import type { Atomic, Item, Sequence } from '../values/item.ts';
import { isUntyped } from '../values/numeric.ts';
import { CompositeTable } from './composite-table.ts';

type Key = readonly Atomic[];

/** A tuple whose only key is the grouping key of the item at the same index of the population. */
type KeyTuple = readonly [Key];

interface Group {
  readonly items: Item[];
  /** Null where groups are made by a pattern. */
  readonly key: Key | null;
  /** The index in the population of the last item, which must not join twice. */
  latest: number;
}

function startGroup(groups: Group[], key: Key | null): Group {
  const group: Group = { items: [], key, latest: -1 };
  groups.push(group);
  return group;
}

export const groupByKeys = {
  signature: `xjit:group-by-keys($population as item()*, $keys as xjit:opaque*, $collation as xjit:opaque)
    as xjit:opaque*`,
  needs: ['execution'],
  safe: true,
  body(run: Execution, population: Sequence, keys: readonly KeyTuple[], collation: Collation): Group[] {
    const groups: Group[] = [];
    const table = new AtomicTable<Group>(collation, run);
    for (let index = 0; index < population.length; index++) {
      for (const key of keys[index][0]) {
        let group = table.get(key);
        if (group === undefined) {
          group = startGroup(groups, [key]);
          table.set(key, group);
        }
        if (group.latest !== index) group.items.push(population[index]);
        group.latest = index;
      }
    }
    return groups;
  },
} satisfies Builtin;

export const groupByCompositeKeys = {
  signature: `xjit:group-by-composite-keys($population as item()*, $keys as xjit:opaque*, $collation as xjit:opaque)
    as xjit:opaque*`,
  needs: ['execution'],
  safe: true,
  body(run: Execution, population: Sequence, keys: readonly KeyTuple[], collation: Collation): Group[] {
    const groups: Group[] = [];
    const table = new CompositeTable<Group>(collation, run);
    for (let index = 0; index < population.length; index++) {
      const [key] = keys[index];
      let group = table.get(key);
      if (group === undefined) {
        group = startGroup(groups, key);
        table.set(key, group);
      }
      group.items.push(population[index]);
    }
    return groups;
  },
} satisfies Builtin;

export const groupAdjacent = {
  signature: `xjit:group-adjacent($population as item()*, $keys as xjit:opaque*, $collation as xjit:opaque)
    as xjit:opaque*`,
  needs: ['execution'],
  safe: true,
  body(run: Execution, population: Sequence, keys: readonly KeyTuple[], collation: Collation): Group[] {
    const isSameKey = (left: Key, right: Key): boolean =>
      left.length === right.length && left.every((part, index) => isSameValue(part, right[index], collation, run));
    const groups: Group[] = [];
    for (let index = 0; index < population.length; index++) {
      const [key] = keys[index];
      if (index === 0 || !isSameKey(keys[index - 1][0], key)) startGroup(groups, key);
      groups[groups.length - 1].items.push(population[index]);
    }
    return groups;
  },
} satisfies Builtin;

export const groupAtMatches = {
  signature: `xjit:group-at-matches($population as item()*, $matches as xs:boolean*, $match-ends-group as xs:boolean)
    as xjit:opaque*`,
  safe: true,
  body(population: Sequence, matches: readonly boolean[], matchEndsGroup: boolean): Group[] {
    const groups: Group[] = [];
    for (let index = 0; index < population.length; index++) {
      if (index === 0 || matches[matchEndsGroup ? index - 1 : index]) startGroup(groups, null);
      groups[groups.length - 1].items.push(population[index]);
    }
    return groups;
  },
} satisfies Builtin;

/** It takes the population only to have its static type. */
export const groupMembers = {
  signature: 'xjit:group-members($population as item()*, $group as xjit:opaque) as item()+',
  safe: true,
  selects: true,
  body: (_population: Sequence, group: Group): Sequence => group.items,
} satisfies Builtin;

export const groupingKey = {
  signature: 'xjit:grouping-key($group as xjit:opaque?) as xs:anyAtomicType*',
  body(group: Group | null): Key {
    const key = group?.key ?? fail('XTDE1071', 'There is no current grouping key');
    return key.map((part) => (isUntyped(part) ? part.value : part));
  },
} satisfies Builtin;
