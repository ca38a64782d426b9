import type { Collation } from '../collation/collation.ts';
import type { Execution } from '../execution.ts';
import { noteGrowth } from '../memory.ts';
import { isSameValue } from './comparison.ts';
import { DateTime, epochMinutes } from './date-time.ts';
import { Duration } from './duration.ts';
import { type Atomic, payloadOf } from './item.ts';
import { DECIMAL, doubleOf, FLOAT, NOT_NUMERIC, numericRank } from './numeric.ts';

interface Entry<Value> {
  readonly key: Atomic;
  value: Value;
  /** Another entry with the same hash. */
  readonly next: Entry<Value> | undefined;
}

type Hash = string | number | null;

/** A mutable table whose keys are equal as `fn:distinct-values` has it. */
export class AtomicTable<Value> {
  private readonly collation: Collation;
  private readonly run: Execution;
  /** Strings by their collation keys, which decide equality alone. */
  private readonly strings = new Map<string, Value>();
  private readonly chains = new Map<Hash, Entry<Value>>();
  /** A decimal equals the float that it rounds to, whose hash differs. This has the first decimal for each float. */
  private readonly decimalsByFloat = new Map<number, Entry<Value>>();

  constructor(collation: Collation, run: Execution) {
    this.collation = collation;
    this.run = run;
  }

  get(key: Atomic): Value | undefined {
    const text = this.collationKey(key);
    return text === null ? this.find(key, this.hash(key))?.value : this.strings.get(text);
  }

  set(key: Atomic, value: Value): void {
    noteGrowth(this.strings.size + this.chains.size);
    const text = this.collationKey(key);
    if (text !== null) {
      this.strings.set(text, value);
      return;
    }
    const hash = this.hash(key);
    const found = this.find(key, hash);
    if (found === undefined) this.insert({ key, value, next: this.chains.get(hash) }, hash);
    else found.value = value;
  }

  private insert(entry: Entry<Value>, hash: Hash): void {
    this.chains.set(hash, entry);
    if (numericRank(entry.key) > DECIMAL) return;
    const float = Math.fround(hash as number);
    if (float !== hash && !this.decimalsByFloat.has(float)) this.decimalsByFloat.set(float, entry);
  }

  private find(key: Atomic, hash: Hash): Entry<Value> | undefined {
    const found = this.search(key, hash);
    const rank = numericRank(key);
    if (found !== undefined || rank > FLOAT) return found;
    const float = Math.fround(hash as number);
    if (rank === FLOAT) return this.decimalsByFloat.get(float);
    return float === hash ? undefined : this.search(key, float);
  }

  private search(key: Atomic, hash: Hash): Entry<Value> | undefined {
    let entry = this.chains.get(hash);
    while (entry !== undefined && !isSameValue(entry.key, key, this.collation, this.run)) entry = entry.next;
    return entry;
  }

  private collationKey(key: Atomic): string | null {
    const value = payloadOf(key);
    return typeof value === 'string' ? this.collation.key(value) : null;
  }

  /** The strings of a collation that has no keys all share one chain. */
  private hash(key: Atomic): Hash {
    if (numericRank(key) !== NOT_NUMERIC) return doubleOf(key);
    const value = payloadOf(key);
    if (value instanceof DateTime) {
      return epochMinutes(value, this.run.environment.implicitTimezone) * 60 + value.second.valueOf();
    }
    if (value instanceof Duration) return value.months + value.seconds.valueOf();
    return typeof value === 'string' ? null : value.toString();
  }
}
