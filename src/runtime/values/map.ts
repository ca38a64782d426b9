import { applyConversionRules } from './conversion.ts';
import { FunctionItem } from './function-item.ts';
import { type Atomic, EMPTY, type Sequence } from './item.ts';
import { sameKeyOf } from './same-key.ts';
import { insert, type SearchKey, type SearchTree, search, valuesOf } from './search-tree.ts';
import { ANY_ITEMS, atomicSequenceType, type FunctionSignature } from './sequence-type.ts';
import { xs } from './types.ts';

export interface MapEntry {
  readonly key: Atomic;
  readonly value: Sequence;
}

/** What has become of one key since the table was made. */
interface Change {
  readonly sameKey: SearchKey;
  /** Null once removed. */
  readonly entry: MapEntry | null;
  /** Orders the keys that come after those of the table; 0 for one that keeps its place there. */
  readonly arrival: number;
}

type Table = ReadonlyMap<SearchKey, MapEntry>;

function signatureOfMaps(): FunctionSignature {
  return { parameters: [atomicSequenceType(xs.anyAtomicType)], result: ANY_ITEMS };
}

const SIGNATURE = /* @__PURE__ */ signatureOfMaps();

/** Changes may outnumber twice the entries by this much before they are folded into the table. */
const SLACK = 32;

/**
 * A persistent map, in insertion order: a hash table that nobody changes, under a persistent tree of changes.
 * The changes are folded into a new table only when work of that size has been done anyway, or is about to be.
 */
export class XdmMap extends FunctionItem {
  readonly size: number;
  private table: Table;
  private changes: SearchTree<Change>;
  private changeCount: number;
  private slowReads = 0;

  /** @internal Use `MapBuilder`, `mapOf` or `EMPTY_MAP`. */
  constructor(table: Table, size = table.size, changes: SearchTree<Change> = null, changeCount = 0) {
    super();
    this.size = size;
    this.table = table;
    this.changes = changes;
    this.changeCount = changeCount;
  }

  get name(): null {
    return null;
  }

  get signature(): FunctionSignature {
    return SIGNATURE;
  }

  call(key: Sequence): Sequence {
    return (
      this.get(applyConversionRules(key, SIGNATURE.parameters[0], 'XPTY0004', 'the key of a map')[0] as Atomic) ?? EMPTY
    );
  }

  get(key: Atomic): Sequence | undefined {
    const sameKey = sameKeyOf(key);
    if (this.changes !== null && ++this.slowReads > this.size + SLACK) this.fold();
    const change = this.changes === null ? undefined : search(this.changes, sameKey);
    return (change === undefined ? this.table.get(sameKey) : change.entry)?.value;
  }

  has(key: Atomic): boolean {
    return this.get(key) !== undefined;
  }

  /** A key that is already there keeps its place. */
  put(key: Atomic, value: Sequence): XdmMap {
    return this.changed(sameKeyOf(key), { key, value });
  }

  remove(key: Atomic): XdmMap {
    return this.has(key) ? this.changed(sameKeyOf(key), null) : this;
  }

  entries(): IterableIterator<MapEntry> {
    // `map:entry` makes such maps by the thousand, only for `map:merge` to read each once.
    const only = this.table.size === 0 && this.changeCount === 1 ? this.changes?.value.entry : null;
    if (only) return [only].values();
    this.fold();
    return this.table.values();
  }

  keys(): Atomic[] {
    const keys: Atomic[] = [];
    for (const entry of this.entries()) keys.push(entry.key);
    return keys;
  }

  private changed(sameKey: SearchKey, entry: MapEntry | null): XdmMap {
    if (this.changeCount > 2 * this.size + SLACK) this.fold();
    const earlier = search(this.changes, sameKey);
    const wasPresent = earlier === undefined ? this.table.has(sameKey) : earlier.entry !== null;
    const changeCount = this.changeCount + (wasPresent && earlier !== undefined ? 0 : 1);
    const arrival = wasPresent ? (earlier?.arrival ?? 0) : changeCount;
    const size = this.size - Number(wasPresent) + Number(entry !== null);
    return new XdmMap(this.table, size, insert(this.changes, sameKey, { sameKey, entry, arrival }), changeCount);
  }

  private fold(): void {
    if (this.changes === null) return;
    const table = new Map(this.table);
    const changes = valuesOf(this.changes).sort((left, right) => left.arrival - right.arrival);
    for (const { sameKey, entry, arrival } of changes) {
      if (entry === null || arrival > 0) table.delete(sameKey);
      if (entry !== null) table.set(sameKey, entry);
    }
    this.table = table;
    this.changes = null;
    this.changeCount = 0;
  }
}

export const EMPTY_MAP = /* @__PURE__ */ new XdmMap(/* @__PURE__ */ new Map());

/** Builds one map in bulk. It is spent once `build` has been called. */
export class MapBuilder {
  private readonly table = new Map<SearchKey, MapEntry>();

  get(key: Atomic): Sequence | undefined {
    return this.table.get(sameKeyOf(key))?.value;
  }

  /** Replaces any entry with the same key, and says whether the key was new. */
  set(key: Atomic, value: Sequence): boolean {
    const size = this.table.size;
    return this.table.set(sameKeyOf(key), { key, value }).size > size;
  }

  build(): XdmMap {
    return new XdmMap(this.table);
  }
}

/** Of pairs with the same key, the last one counts. */
export function mapOf(pairs: Iterable<readonly [Atomic, Sequence]>): XdmMap {
  const builder = new MapBuilder();
  for (const [key, value] of pairs) builder.set(key, value);
  return builder.build();
}
