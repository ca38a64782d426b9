import type { Collation } from '../collation/collation.ts';
import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { rootOf } from '../tree/navigation.ts';
import { DOCUMENT, type Tree, type XNode } from '../tree/node.ts';
import { inDocumentOrder } from '../tree/order.ts';
import { AtomicTable } from '../values/atomic-table.ts';
import { type Atomic, EMPTY } from '../values/item.ts';
import { isNaNValue } from '../values/numeric.ts';
import { CompositeTable } from './composite-table.ts';

/** A node that an `xsl:key` matches, with the value of its key specifier. */
interface KeyEntry {
  readonly node: XNode;
  readonly values: readonly Atomic[];
}

/** The entries of a tree, in document order. */
type FindEntries = (root: XNode) => readonly KeyEntry[];

type Index = (values: readonly Atomic[]) => readonly XNode[];

interface Table<Value> {
  get(value: Value): XNode[] | undefined;
  set(value: Value, nodes: XNode[]): void;
}

function addNode<Value>(table: Table<Value>, value: Value, node: XNode): void {
  const nodes = table.get(value);
  if (nodes === undefined) table.set(value, [node]);
  else if (nodes[nodes.length - 1] !== node) nodes.push(node);
}

function simpleIndex(entries: readonly KeyEntry[], collation: Collation, run: Execution): Index {
  const table = new AtomicTable<XNode[]>(collation, run);
  for (const { node, values } of entries) {
    for (const value of values) if (!isNaNValue(value)) addNode(table, value, node);
  }
  return (values) =>
    values.length === 1
      ? (table.get(values[0]) ?? EMPTY)
      : inDocumentOrder([...new Set(values.map((value) => table.get(value) ?? EMPTY))].flat());
}

function compositeIndex(entries: readonly KeyEntry[], collation: Collation, run: Execution): Index {
  const table = new CompositeTable<XNode[]>(collation, run);
  for (const { node, values } of entries) addNode(table, values, node);
  return (values) => table.get(values) ?? EMPTY;
}

/** A key in one run. It indexes each tree on first use. */
class Key {
  private readonly name: string;
  private readonly build: (root: XNode) => Index;
  /** Null while the index is being built. */
  private readonly indexes = new WeakMap<Tree, Index | null>();

  constructor(name: string, build: (root: XNode) => Index) {
    this.name = name;
    this.build = build;
  }

  /** Looks in the whole tree of a node. */
  find(values: readonly Atomic[], node: XNode): readonly XNode[] {
    return (this.indexes.get(node.tree) ?? this.indexTree(rootOf(node)))(values);
  }

  private indexTree(root: XNode): Index {
    if (root.kind !== DOCUMENT) fail('XTDE1270', `The key ${this.name} is used in a tree that has no document node`);
    if (this.indexes.has(root.tree)) fail('XTDE0640', `The key ${this.name} depends on itself`);
    this.indexes.set(root.tree, null);
    try {
      const index = this.build(root);
      this.indexes.set(root.tree, index);
      return index;
    } catch (error) {
      this.indexes.delete(root.tree);
      throw error;
    }
  }
}

export const newKey = {
  signature: `xjit:new-key($name as xs:string, $collation as xjit:opaque, $composite as xs:boolean,
    $find-entries as xjit:opaque) as xjit:opaque`,
  needs: ['execution'],
  effect: 'creates',
  safe: true,
  body(run: Execution, name: string, collation: Collation, isComposite: boolean, findEntries: FindEntries): Key {
    const index = isComposite ? compositeIndex : simpleIndex;
    return new Key(name, (root) => index(findEntries(root), collation, run));
  },
} satisfies Builtin;

export const keyEntry = {
  signature: 'xjit:key-entry($node as node(), $values as xs:anyAtomicType*) as xjit:opaque',
  safe: true,
  body: (node: XNode, values: readonly Atomic[]): KeyEntry => ({ node, values }),
} satisfies Builtin;

export const findByKey = {
  signature: 'xjit:find-by-key($key as xjit:opaque, $values as xs:anyAtomicType*, $node as node()) as node()*',
  ordered: true,
  body: (key: Key, values: readonly Atomic[], node: XNode): readonly XNode[] => key.find(values, node),
} satisfies Builtin;

export const findByKeyBelow = {
  signature: 'xjit:find-by-key-below($key as xjit:opaque, $values as xs:anyAtomicType*, $top as node()) as node()*',
  ordered: true,
  body(key: Key, values: readonly Atomic[], top: XNode): readonly XNode[] {
    const nodes = key.find(values, top);
    return top.parent === null ? nodes : nodes.filter((node) => isWithin(node, top));
  },
} satisfies Builtin;

function isWithin(node: XNode, top: XNode): boolean {
  let step: XNode | null = node;
  while (step !== null && step !== top) step = step.parent;
  return step !== null;
}
