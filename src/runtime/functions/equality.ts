import type { Collation } from '../collation/collation.ts';
import type { Execution } from '../execution.ts';
import { AtomicTable } from '../values/atomic-table.ts';
import { isSameValue } from '../values/comparison.ts';
import { deepEqual } from '../values/deep-equal.ts';
import type { Atomic, Sequence } from '../values/item.ts';
import { isNaNValue } from '../values/numeric.ts';
import type { Builtin } from './builtin.ts';

export const fnDistinctValues = {
  signature:
    'fn:distinct-values($arg as xs:anyAtomicType*, $collation as xs:string := default-collation()) as xs:anyAtomicType*',
  needs: ['execution'],
  selects: true,
  body(run: Execution, values: readonly Atomic[], collation: Collation): Atomic[] {
    const seen = new AtomicTable<true>(collation, run);
    const distinct: Atomic[] = [];
    for (const value of values) {
      if (seen.get(value)) continue;
      seen.set(value, true);
      distinct.push(value);
    }
    return distinct;
  },
} satisfies Builtin;

export const fnIndexOf = {
  signature:
    'fn:index-of($seq as xs:anyAtomicType*, $search as xs:anyAtomicType, $collation as xs:string := default-collation()) as xs:integer*',
  needs: ['execution'],
  body(run: Execution, values: readonly Atomic[], sought: Atomic, collation: Collation): number[] {
    const positions: number[] = [];
    if (isNaNValue(sought)) return positions;
    for (let index = 0; index < values.length; index++) {
      if (isSameValue(values[index], sought, collation, run)) positions.push(index + 1);
    }
    return positions;
  },
} satisfies Builtin;

export const fnDeepEqual = {
  signature:
    'fn:deep-equal($parameter1 as item()*, $parameter2 as item()*, $collation as xs:string := default-collation()) as xs:boolean',
  needs: ['execution'],
  body: (run: Execution, left: Sequence, right: Sequence, collation: Collation): boolean =>
    deepEqual(left, right, collation, run),
} satisfies Builtin;
