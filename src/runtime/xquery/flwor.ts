import type { Collation } from '../collation/collation.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { noteGrowth } from '../memory.ts';
import { AtomicTable } from '../values/atomic-table.ts';
import type { Atomic, Item, Sequence } from '../values/item.ts';
import { type IndexComparator, sortKeyComparator } from '../values/sorting.ts';

/** Its keys come first; the fields after them are the generated code's own business. */
type Tuple = readonly (Atomic | null)[];

interface KeyOrder {
  readonly descending: boolean;
  readonly emptyGreatest: boolean;
}

export const sortTuples = {
  signature:
    'xjit:sort-tuples($tuples as xjit:opaque*, $orders as xjit:opaque, $collations as xjit:opaque*) as xjit:opaque*',
  needs: ['execution'],
  selects: true,
  body(
    run: Execution,
    tuples: readonly Tuple[],
    orders: readonly KeyOrder[],
    collations: readonly Collation[],
  ): Tuple[] {
    const comparators = orders.map(({ descending, emptyGreatest }, key) => {
      const options = { descending, emptyGreatest, collation: collations[key], errorCode: 'XPTY0004' };
      return sortKeyComparator(
        tuples.map((tuple) => tuple[key]),
        options,
        run,
      );
    });
    const indexes = tuples.map((_, index) => index).sort(comparators.reduce(thenBy));
    return indexes.map((index) => tuples[index]);
  },
} satisfies Builtin;

function thenBy(major: IndexComparator, minor: IndexComparator): IndexComparator {
  return (left, right) => major(left, right) || minor(left, right);
}

/** A node in a tree of tables, with one level for each key. The leaves are the groups. */
class Partition {
  readonly members: Tuple[] = [];
  private byValue: AtomicTable<Partition> | null = null;
  private withoutValue: Partition | null = null;

  partFor(key: Atomic | null, collation: Collation, run: Execution): Partition {
    if (key === null) {
      this.withoutValue ??= new Partition();
      return this.withoutValue;
    }
    this.byValue ??= new AtomicTable(collation, run);
    let part = this.byValue.get(key);
    if (part === undefined) {
      part = new Partition();
      this.byValue.set(key, part);
    }
    return part;
  }
}

/** The groups in order of first appearance. A group is an array of tuples, and has their static type. */
export const groupTuples = {
  signature: 'xjit:group-tuples($tuples as xjit:opaque*, $collations as xjit:opaque*) as xjit:opaque*',
  needs: ['execution'],
  selects: true,
  body(run: Execution, tuples: readonly Tuple[], collations: readonly Collation[]): Tuple[][] {
    const whole = new Partition();
    const groups: Tuple[][] = [];
    for (const tuple of tuples) {
      let part = whole;
      for (let key = 0; key < collations.length; key++) part = part.partFor(tuple[key], collations[key], run);
      if (part.members.push(tuple) === 1) noteGrowth(groups.push(part.members));
    }
    return groups;
  },
} satisfies Builtin;

export const membersOfGroup = {
  signature: 'xjit:members-of-group($group as xjit:opaque) as xjit:opaque+',
  safe: true,
  selects: true,
  body: (group: readonly Tuple[]): readonly Tuple[] => group,
} satisfies Builtin;

export const firstOfGroup = {
  signature: 'xjit:first-of-group($group as xjit:opaque) as xjit:opaque',
  safe: true,
  selects: true,
  body: (group: readonly Tuple[]): Tuple => group[0],
} satisfies Builtin;

/** What `for … allowing empty` loops over: the one position 0 for the empty sequence. */
export const positionsAllowingEmpty = {
  signature: 'xjit:positions-allowing-empty($items as item()*) as xs:integer+',
  safe: true,
  body: (items: Sequence): number[] => (items.length === 0 ? [0] : items.map((_, index) => index + 1)),
} satisfies Builtin;

export const itemAtPosition = {
  signature: 'xjit:item-at-position($items as item()*, $position as xs:integer) as item()?',
  safe: true,
  selects: true,
  body: (items: Sequence, position: number): Item | null => items[position - 1] ?? null,
} satisfies Builtin;
