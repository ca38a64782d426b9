import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { Boxed, type Sequence } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { QName } from '../values/qname.ts';

/** A node of a trie, with a level for each item of each argument. */
class Memo {
  result: Sequence | null = null;
  private next: Map<unknown, Memo> | null = null;

  after(key: unknown): Memo {
    this.next ??= new Map();
    let memo = this.next.get(key);
    if (memo === undefined) {
      memo = new Memo();
      this.next.set(key, memo);
    }
    return memo;
  }
}

const newMemo = (): Memo => new Memo();

/** For `xsl:function` with `cache="yes"` or `new-each-time="no"`. The results last for one run. */
export const memoizedResult = {
  signature: 'xjit:memoized($function as xjit:opaque, $arguments as xjit:opaque, $compute as xjit:opaque) as item()*',
  needs: ['execution'],
  body(run: Execution, identity: object, values: readonly Sequence[], compute: () => Sequence): Sequence {
    let memo = run.local(newMemo).after(identity);
    for (const value of values) {
      for (const item of value) {
        if (item instanceof Boxed) memo = memo.after(item.type).after(atomicToString(item));
        else memo = memo.after(item);
        if (item instanceof Boxed && item.value instanceof QName) memo = memo.after(item.value.namespaceURI);
      }
      memo = memo.after(null);
    }
    memo.result ??= compute();
    return memo.result;
  },
} satisfies Builtin;
