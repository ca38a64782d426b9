import type { Collation } from '../collation/collation.ts';
import { resolveCollation } from '../collation/resolve.ts';
import type { Execution } from '../execution.ts';
import { arrayOf, type XdmArray } from '../values/array.ts';
import { atomize, atomizeItem } from '../values/atomize.ts';
import { failUnordered, isSameValue, tryOrder } from '../values/comparison.ts';
import type { FunctionItem } from '../values/function-item.ts';
import type { Atomic, Sequence } from '../values/item.ts';
import { isNaNValue } from '../values/numeric.ts';
import { type IndexComparator, sortKeyComparator } from '../values/sorting.ts';
import type { Builtin } from './builtin.ts';

type Key = readonly Atomic[];

// The parameter is `$uri` and not `$collation`, since it may be empty and so is resolved here.

export const fnSort = {
  signature:
    'fn:sort($input as item()*, $uri as xs:string? := (), $key as function(item()) as xs:anyAtomicType* := absent) as item()*',
  since: '3.1',
  needs: ['execution', 'baseURI', 'defaultCollation'],
  selects: true,
  body(
    run: Execution,
    base: string | null,
    usual: Collation,
    items: Sequence,
    uri: string | null,
    key?: FunctionItem,
  ): Sequence {
    const keys = items.map((item) => (key === undefined ? atomizeItem(item) : (key.call([item]) as Key)));
    return sortedBy(items, keys, uri === null ? usual : resolveCollation(run, uri, base), run);
  },
} satisfies Builtin;

export const arraySort = {
  signature:
    'array:sort($array as array(*), $uri as xs:string? := (), $key as function(item()*) as xs:anyAtomicType* := absent) as array(*)',
  since: '3.1',
  needs: ['execution', 'baseURI', 'defaultCollation'],
  body(
    run: Execution,
    base: string | null,
    usual: Collation,
    array: XdmArray,
    uri: string | null,
    key?: FunctionItem,
  ): XdmArray {
    const members = array.members();
    const keys = members.map((member) => (key === undefined ? atomize(member) : (key.call(member) as Key)));
    return arrayOf(sortedBy(members, keys, uri === null ? usual : resolveCollation(run, uri, base), run));
  },
} satisfies Builtin;

function sortedBy<Value>(
  values: readonly Value[],
  keys: readonly Key[],
  collation: Collation,
  run: Execution,
): Value[] {
  const indexes = values.map((_, index) => index);
  return indexes.sort(comparatorFor(keys, collation, run)).map((index) => values[index]);
}

function comparatorFor(keys: readonly Key[], collation: Collation, run: Execution): IndexComparator {
  const isSimple = keys.every((key) => key.length === 0 || (key.length === 1 && isCommonKey(key[0])));
  if (!isSimple) return (left, right) => compareKeys(keys[left], keys[right], collation, run);
  const column = keys.map((key) => key[0] ?? null);
  return sortKeyComparator(column, { collation, descending: false, emptyGreatest: false, errorCode: 'XPTY0004' }, run);
}

/** Values without an order, such as QNames, can be sorted here as long as they are equal. `order by` refuses them. */
function isCommonKey(value: Atomic): boolean {
  return typeof value !== 'object' || typeof value.value !== 'object';
}

/** F&O 3.1 §16.2.6: value by value, with NaN before all others, and a key before the longer ones that it starts. */
function compareKeys(left: Key, right: Key, collation: Collation, run: Execution): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const [first, second] = [left[index], right[index]];
    if (isSameValue(first, second, collation, run)) continue;
    const order = tryOrder(first, second, collation, run) ?? failUnordered(first, second, 'XPTY0004');
    if (Number.isNaN(order)) return isNaNValue(first) ? -1 : 1;
    return order;
  }
  return left.length - right.length;
}
