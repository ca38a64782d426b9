import { fail } from '../errors.ts';
import { noteGrowth } from '../memory.ts';
import { arrayOf, XdmArray } from '../values/array.ts';
import type { Integer, Item, Sequence } from '../values/item.ts';
import type { Builtin } from './builtin.ts';

export const arraySize = {
  signature: 'array:size($array as array(*)) as xs:integer',
  since: '3.1',
  safe: true,
  body: (array: XdmArray): number => array.size,
} satisfies Builtin;

export const arrayGet = {
  signature: 'array:get($array as array(*), $position as xs:integer) as item()*',
  since: '3.1',
  body: (array: XdmArray, position: Integer): Sequence => array.get(position),
} satisfies Builtin;

/** The array with the members from `start` up to but not including `end` replaced. */
function spliced(array: XdmArray, start: number, end: number, members: readonly Sequence[]): XdmArray {
  return array.sliced(0, start).followedBy(arrayOf(members)).followedBy(array.sliced(end));
}

export const arrayPut = {
  signature: 'array:put($array as array(*), $position as xs:integer, $member as item()*) as array(*)',
  since: '3.1',
  body(array: XdmArray, position: Integer, member: Sequence): XdmArray {
    const index = array.indexOf(position);
    return spliced(array, index, index + 1, [member]);
  },
} satisfies Builtin;

export const arrayAppend = {
  signature: 'array:append($array as array(*), $appendage as item()*) as array(*)',
  since: '3.1',
  safe: true,
  body: (array: XdmArray, member: Sequence): XdmArray => array.followedBy(arrayOf([member])),
} satisfies Builtin;

export const arraySubarray = {
  signature: 'array:subarray($array as array(*), $start as xs:integer, $length as xs:integer := absent) as array(*)',
  since: '3.1',
  body(array: XdmArray, start: Integer, length?: Integer): XdmArray {
    const index = array.indexOf(start, array.size + 1);
    if (length === undefined) return array.sliced(index);
    if (length < 0) fail('FOAY0002', `A subarray cannot have the length ${length}`);
    if (length > array.size - index) {
      fail('FOAY0001', `An array of size ${array.size} does not have ${length} members from position ${start}`);
    }
    return array.sliced(index, index + Number(length));
  },
} satisfies Builtin;

export const arrayRemove = {
  signature: 'array:remove($array as array(*), $positions as xs:integer*) as array(*)',
  since: '3.1',
  body(array: XdmArray, positions: readonly Integer[]): XdmArray {
    const indexes = [...new Set(positions)].map((position) => array.indexOf(position));
    return indexes
      .sort((left, right) => right - left)
      .reduce((rest, index) => spliced(rest, index, index + 1, []), array);
  },
} satisfies Builtin;

export const arrayInsertBefore = {
  signature: 'array:insert-before($array as array(*), $position as xs:integer, $member as item()*) as array(*)',
  since: '3.1',
  body(array: XdmArray, position: Integer, member: Sequence): XdmArray {
    const index = array.indexOf(position, array.size + 1);
    return spliced(array, index, index, [member]);
  },
} satisfies Builtin;

export const arrayHead = {
  signature: 'array:head($array as array(*)) as item()*',
  since: '3.1',
  body: (array: XdmArray): Sequence => array.get(1),
} satisfies Builtin;

export const arrayTail = {
  signature: 'array:tail($array as array(*)) as array(*)',
  since: '3.1',
  body: (array: XdmArray): XdmArray => array.sliced(array.indexOf(1) + 1),
} satisfies Builtin;

export const arrayReverse = {
  signature: 'array:reverse($array as array(*)) as array(*)',
  since: '3.1',
  safe: true,
  body: (array: XdmArray): XdmArray => arrayOf(array.members().toReversed()),
} satisfies Builtin;

export const arrayJoin = {
  signature: 'array:join($arrays as array(*)*) as array(*)',
  since: '3.1',
  safe: true,
  body: (arrays: readonly XdmArray[]): XdmArray =>
    arrays.reduce((joined, array) => joined.followedBy(array), arrayOf([])),
} satisfies Builtin;

export const arrayFlatten = {
  signature: 'array:flatten($input as item()*) as item()*',
  since: '3.1',
  safe: true,
  body(items: Sequence): Sequence {
    const flat: Item[] = [];
    const pending = items.toReversed();
    for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
      if (item instanceof XdmArray) for (const inner of item.members().flat().reverse()) pending.push(inner);
      else noteGrowth(flat.push(item));
    }
    return flat;
  },
} satisfies Builtin;
