import { fail } from '../errors.ts';
import { arrayOf, XdmArray } from '../values/array.ts';
import { describeItem } from '../values/describe.ts';
import type { FunctionItem } from '../values/function-item.ts';
import { type Atomic, EMPTY, type Item, type Sequence } from '../values/item.ts';
import { EMPTY_MAP, MapBuilder, XdmMap } from '../values/map.ts';
import type { Builtin } from './builtin.ts';
import { choiceOption } from './options.ts';

/** Gives the value of a key that two maps share, or null to leave the earlier entry as it is. */
type Resolver = (earlier: Sequence, later: Sequence, key: Atomic) => Sequence | null;

const RESOLVERS: Readonly<Record<string, Resolver>> = {
  reject: (_earlier, _later, key) => fail('FOJS0003', `Two of the maps to merge have as a key ${describeItem(key)}`),
  'use-first': () => null,
  'use-last': (_earlier, later) => later,
  'use-any': () => null,
  combine: (earlier, later) => earlier.concat(later),
};

function mergeMaps(maps: readonly XdmMap[], resolve: Resolver): XdmMap {
  const total = maps.reduce((sum, map) => sum + map.size, 0);
  // A loop that merges a few entries at a time into a growing map must not copy that map each time.
  if (maps.length > 0 && maps[0].size * 8 >= total * 7) return mergeInto(maps[0], maps.slice(1), resolve);
  const builder = new MapBuilder();
  for (const map of maps) {
    for (const { key, value } of map.entries()) {
      const earlier = builder.get(key);
      const merged = earlier === undefined ? value : resolve(earlier, value, key);
      if (merged !== null) builder.set(key, merged);
    }
  }
  return builder.build();
}

function mergeInto(first: XdmMap, others: readonly XdmMap[], resolve: Resolver): XdmMap {
  let result = first;
  for (const map of others) {
    for (const { key, value } of map.entries()) {
      const earlier = result.get(key);
      const merged = earlier === undefined ? value : resolve(earlier, value, key);
      if (merged !== null) result = result.put(key, merged);
    }
  }
  return result;
}

export const mapMerge = {
  signature: 'map:merge($maps as map(*)*, $options as map(*) := absent) as map(*)',
  since: '3.1',
  body: (maps: readonly XdmMap[], options?: XdmMap): XdmMap =>
    mergeMaps(maps, RESOLVERS[choiceOption(options, 'duplicates', Object.keys(RESOLVERS)) ?? 'use-first']),
} satisfies Builtin;

export const mapSize = {
  signature: 'map:size($map as map(*)) as xs:integer',
  since: '3.1',
  safe: true,
  body: (map: XdmMap): number => map.size,
} satisfies Builtin;

export const mapKeys = {
  signature: 'map:keys($map as map(*)) as xs:anyAtomicType*',
  since: '3.1',
  safe: true,
  body: (map: XdmMap): Atomic[] => map.keys(),
} satisfies Builtin;

export const mapContains = {
  signature: 'map:contains($map as map(*), $key as xs:anyAtomicType) as xs:boolean',
  since: '3.1',
  safe: true,
  body: (map: XdmMap, key: Atomic): boolean => map.has(key),
} satisfies Builtin;

export const mapGet = {
  signature: 'map:get($map as map(*), $key as xs:anyAtomicType) as item()*',
  since: '3.1',
  safe: true,
  body: (map: XdmMap, key: Atomic): Sequence => map.get(key) ?? EMPTY,
} satisfies Builtin;

export const mapFind = {
  signature: 'map:find($input as item()*, $key as xs:anyAtomicType) as array(*)',
  since: '3.1',
  safe: true,
  body(items: Sequence, key: Atomic): XdmArray {
    const found: Sequence[] = [];
    const pending = items.toReversed();
    for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
      const value = item instanceof XdmMap ? item.get(key) : undefined;
      if (value !== undefined) found.push(value);
      for (const inner of contentsOf(item).flat().reverse()) pending.push(inner);
    }
    return arrayOf(found);
  },
} satisfies Builtin;

function contentsOf(item: Item): readonly Sequence[] {
  if (item instanceof XdmMap) return Array.from(item.entries(), (entry) => entry.value);
  return item instanceof XdmArray ? item.members() : EMPTY;
}

export const mapPut = {
  signature: 'map:put($map as map(*), $key as xs:anyAtomicType, $value as item()*) as map(*)',
  since: '3.1',
  safe: true,
  body: (map: XdmMap, key: Atomic, value: Sequence): XdmMap => map.put(key, value),
} satisfies Builtin;

export const mapEntry = {
  signature: 'map:entry($key as xs:anyAtomicType, $value as item()*) as map(*)',
  since: '3.1',
  safe: true,
  body: (key: Atomic, value: Sequence): XdmMap => EMPTY_MAP.put(key, value),
} satisfies Builtin;

export const mapRemove = {
  signature: 'map:remove($map as map(*), $keys as xs:anyAtomicType*) as map(*)',
  since: '3.1',
  safe: true,
  body: (map: XdmMap, keys: readonly Atomic[]): XdmMap => keys.reduce((rest: XdmMap, key) => rest.remove(key), map),
} satisfies Builtin;

export const mapForEach = {
  signature: 'map:for-each($map as map(*), $action as function(xs:anyAtomicType, item()*) as item()*) as item()*',
  since: '3.1',
  body(map: XdmMap, action: FunctionItem): Sequence {
    const results: Item[] = [];
    for (const { key, value } of map.entries()) {
      for (const item of action.call([key], value)) results.push(item);
    }
    return results;
  },
} satisfies Builtin;
