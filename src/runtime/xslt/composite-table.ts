import type { Collation } from '../collation/collation.ts';
import type { Execution } from '../execution.ts';
import { AtomicTable } from '../values/atomic-table.ts';
import type { Atomic } from '../values/item.ts';

interface Branch<Value> {
  value: Value | undefined;
  longer: AtomicTable<Branch<Value>> | null;
}

/** A mutable table whose keys are sequences, equal as `fn:deep-equal` has it. */
export class CompositeTable<Value> {
  private readonly collation: Collation;
  private readonly run: Execution;
  private readonly root: Branch<Value> = { value: undefined, longer: null };

  constructor(collation: Collation, run: Execution) {
    this.collation = collation;
    this.run = run;
  }

  get(key: readonly Atomic[]): Value | undefined {
    let branch: Branch<Value> | undefined = this.root;
    for (const part of key) branch = branch?.longer?.get(part);
    return branch?.value;
  }

  set(key: readonly Atomic[], value: Value): void {
    let branch = this.root;
    for (const part of key) {
      branch.longer ??= new AtomicTable(this.collation, this.run);
      let next = branch.longer.get(part);
      if (next === undefined) {
        next = { value: undefined, longer: null };
        branch.longer.set(part, next);
      }
      branch = next;
    }
    branch.value = value;
  }
}
