import { fail } from '../errors.ts';
import { requireRoom } from '../memory.ts';
import { EMPTY, type Integer, type Item, type Sequence } from '../values/item.ts';
import type { Builtin } from './builtin.ts';

export const fnEmpty = {
  signature: 'fn:empty($arg as item()*) as xs:boolean',
  safe: true,
  body: (items: Sequence): boolean => items.length === 0,
} satisfies Builtin;

export const fnExists = {
  signature: 'fn:exists($arg as item()*) as xs:boolean',
  safe: true,
  body: (items: Sequence): boolean => items.length > 0,
} satisfies Builtin;

export const fnCount = {
  signature: 'fn:count($arg as item()*) as xs:integer',
  safe: true,
  body: (items: Sequence): number => items.length,
} satisfies Builtin;

export const fnHead = {
  signature: 'fn:head($arg as item()*) as item()?',
  since: '3.0',
  safe: true,
  selects: true,
  body: (items: Sequence): Item | null => (items.length === 0 ? null : items[0]),
} satisfies Builtin;

export const fnTail = {
  signature: 'fn:tail($arg as item()*) as item()*',
  since: '3.0',
  safe: true,
  selects: true,
  body: (items: Sequence): Sequence => items.slice(1),
} satisfies Builtin;

export const fnInsertBefore = {
  signature: 'fn:insert-before($target as item()*, $position as xs:integer, $inserts as item()*) as item()*',
  safe: true,
  body(items: Sequence, position: Integer, inserts: Sequence): Sequence {
    const index = Math.max(Number(position) - 1, 0);
    requireRoom(items.length + inserts.length);
    return items.slice(0, index).concat(inserts, items.slice(index));
  },
} satisfies Builtin;

export const fnRemove = {
  signature: 'fn:remove($target as item()*, $position as xs:integer) as item()*',
  safe: true,
  selects: true,
  body: (items: Sequence, position: Integer): Sequence =>
    position < 1 || position > items.length ? items : items.toSpliced(Number(position) - 1, 1),
} satisfies Builtin;

export const fnReverse = {
  signature: 'fn:reverse($arg as item()*) as item()*',
  safe: true,
  selects: true,
  body: (items: Sequence): Sequence => items.toReversed(),
} satisfies Builtin;

export const fnSubsequence = {
  signature:
    'fn:subsequence($sourceSeq as item()*, $startingLoc as xs:double, $length as xs:double := absent) as item()*',
  safe: true,
  selects: true,
  body(items: Sequence, start: number, length?: number): Sequence {
    const position = Math.round(start);
    const first = Math.max(position, 1);
    const end = length === undefined ? Number.POSITIVE_INFINITY : position + Math.round(length);
    return first < end ? items.slice(first - 1, end - 1) : EMPTY;
  },
} satisfies Builtin;

export const fnUnordered = {
  signature: 'fn:unordered($sourceSeq as item()*) as item()*',
  safe: true,
  selects: true,
  body: (items: Sequence): Sequence => items,
} satisfies Builtin;

export const fnZeroOrOne = {
  signature: 'fn:zero-or-one($arg as item()*) as item()?',
  selects: true,
  body: (items: Sequence): Item | null =>
    items.length <= 1 ? (items[0] ?? null) : fail('FORG0003', `fn:zero-or-one was given ${items.length} items`),
} satisfies Builtin;

export const fnOneOrMore = {
  signature: 'fn:one-or-more($arg as item()*) as item()+',
  selects: true,
  body: (items: Sequence): Sequence =>
    items.length > 0 ? items : fail('FORG0004', 'fn:one-or-more was given an empty sequence'),
} satisfies Builtin;

export const fnExactlyOne = {
  signature: 'fn:exactly-one($arg as item()*) as item()',
  selects: true,
  body: (items: Sequence): Item =>
    items.length === 1 ? items[0] : fail('FORG0005', `fn:exactly-one was given ${items.length} items`),
} satisfies Builtin;
