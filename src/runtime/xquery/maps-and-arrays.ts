import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { arrayOf, XdmArray } from '../values/array.ts';
import { describeItem } from '../values/describe.ts';
import { type Atomic, EMPTY, type Item, type Sequence } from '../values/item.ts';
import { MapBuilder, XdmMap } from '../values/map.ts';

/** Takes a JavaScript array of keys and one of sequences. */
export const makeMap = {
  signature: 'xjit:make-map($keys as xjit:opaque, $values as xjit:opaque) as map(*)',
  body(keys: readonly Atomic[], values: readonly Sequence[]): XdmMap {
    const builder = new MapBuilder();
    for (let index = 0; index < keys.length; index++) {
      if (!builder.set(keys[index], values[index]))
        fail('XQDY0137', `A map has ${describeItem(keys[index])} as a key twice`);
    }
    return builder.build();
  },
} satisfies Builtin;

/** Takes a JavaScript array of sequences. */
export const arrayOfMembers = {
  signature: 'xjit:array-of-members($members as xjit:opaque) as array(*)',
  safe: true,
  body: (members: readonly Sequence[]): XdmArray => arrayOf(members),
} satisfies Builtin;

export const arrayOfItems = {
  signature: 'xjit:array-of-items($items as item()*) as array(*)',
  safe: true,
  body: (items: Sequence): XdmArray => arrayOf(items.map((item) => [item])),
} satisfies Builtin;

export const lookUpKey = {
  signature: 'xjit:look-up($container as item(), $key as xs:anyAtomicType) as item()*',
  body(container: Item, key: Atomic): Sequence {
    if (container instanceof XdmMap) return container.get(key) ?? EMPTY;
    if (!(container instanceof XdmArray)) return failLookup(container);
    return typeof key === 'number' ? container.get(key) : container.call([key]);
  },
} satisfies Builtin;

export const lookUpAll = {
  signature: 'xjit:look-up-all($container as item()) as item()*',
  body(container: Item): Sequence {
    if (container instanceof XdmMap) return concatenate(Array.from(container.entries(), ({ value }) => value));
    return container instanceof XdmArray ? concatenate(container.members()) : failLookup(container);
  },
} satisfies Builtin;

function concatenate(sequences: readonly Sequence[]): Sequence {
  const items: Item[] = [];
  for (const sequence of sequences) for (const item of sequence) items.push(item);
  return items;
}

function failLookup(item: Item): never {
  return fail('XPTY0004', `The operator "?" needs a map or an array, not ${describeItem(item)}`);
}
