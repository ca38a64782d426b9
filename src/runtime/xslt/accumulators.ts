import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { rootOf } from '../tree/navigation.ts';
import { ATTRIBUTE, isNode, NAMESPACE, type Tree, type XNode } from '../tree/node.ts';
import { describeItem } from '../values/describe.ts';
import type { Item, Sequence } from '../values/item.ts';
import { originalOf } from './copies.ts';
import { invocationOf } from './invocation.ts';

/** The `eqName`s of a `use-accumulators` attribute. */
export type AccumulatorNames = readonly string[];

/** For each mode by `eqName`, and under '#default' and '#unnamed', the accumulators that it uses. */
export type AccumulatorsOfModes = ReadonlyMap<string, AccumulatorNames>;

type Rules = (node: XNode, value: Sequence) => Sequence;

interface Accumulator {
  readonly name: string;
  readonly modes: AccumulatorsOfModes;
  readonly initial: (root: XNode) => Sequence;
  readonly atStart: Rules;
  readonly atEnd: Rules;
  readonly traversals: WeakMap<Tree, Traversal>;
}

/** One accumulator's walk over one tree. It goes only as far as it is asked, so accumulators can use one another. */
class Traversal {
  private readonly accumulator: Accumulator;
  private readonly before = new Map<XNode, Sequence>();
  private readonly after = new Map<XNode, Sequence>();
  private value: Sequence | null = null;
  /** The next event. */
  private node: XNode;
  private isAtEnd = false;
  private isAdvancing = false;

  constructor(accumulator: Accumulator, root: XNode) {
    this.accumulator = accumulator;
    this.node = root;
  }

  valueAt(node: XNode, isAfter: boolean): Sequence {
    const values = isAfter ? this.after : this.before;
    if (!values.has(node)) {
      if (this.isAdvancing) fail('XTDE3400', `The accumulator ${this.accumulator.name} depends on itself`);
      this.isAdvancing = true;
      try {
        while (!values.has(node)) this.advance();
      } finally {
        this.isAdvancing = false;
      }
    }
    return values.get(node) as Sequence;
  }

  private advance(): void {
    const { accumulator, node } = this;
    this.value ??= accumulator.initial(node);
    if (this.isAtEnd) {
      this.value = accumulator.atEnd(node, this.value);
      this.after.set(node, this.value);
      this.isAtEnd = node.next === null;
      this.node = node.next ?? (node.parent as XNode);
    } else {
      this.value = accumulator.atStart(node, this.value);
      this.before.set(node, this.value);
      this.isAtEnd = node.first === null;
      this.node = node.first ?? node;
    }
  }
}

/** The trees that were read with a list of the accumulators that apply to them. */
function restrictedTrees(): WeakMap<Tree, AccumulatorNames> {
  return new WeakMap();
}

/** Null if all apply (XSLT 3.0 §18.2.2). */
function applicableTo(run: Execution, tree: Tree, modes: AccumulatorsOfModes): AccumulatorNames | null {
  const listed = run.local(restrictedTrees).get(tree);
  if (listed !== undefined) return listed;
  const invocation = invocationOf(run);
  if (invocation !== null && invocation.kind !== 'mode') return null;
  const selection = invocation?.selection ?? [run.contextItem];
  const isInitial = selection.some((item) => isNode(item) && item.tree === tree);
  return isInitial ? (modes.get(String(invocation?.name ?? '#default')) ?? []) : null;
}

export const newAccumulator = {
  signature: `xjit:new-accumulator($name as xs:string, $modes as xjit:opaque, $initial as xjit:opaque,
    $at-start as xjit:opaque, $at-end as xjit:opaque) as xjit:opaque`,
  effect: 'creates',
  safe: true,
  body: (
    name: string,
    modes: AccumulatorsOfModes,
    initial: Accumulator['initial'],
    atStart: Rules,
    atEnd: Rules,
  ): Accumulator => ({ name, modes, initial, atStart, atEnd, traversals: new WeakMap() }),
} satisfies Builtin;

export const accumulatorValue = {
  signature: 'xjit:accumulator-value($accumulator as xjit:opaque, $item as item(), $is-after as xs:boolean) as item()*',
  needs: ['execution'],
  body(run: Execution, accumulator: Accumulator, item: Item, isAfter: boolean): Sequence {
    const { name, modes, traversals } = accumulator;
    if (!isNode(item) || item.kind === ATTRIBUTE || item.kind === NAMESPACE) {
      fail('XTTE3360', `The accumulator ${name} has no value for ${describeItem(item)}`);
    }
    const node = originalOf(run, item);
    let traversal = traversals.get(node.tree);
    if (traversal === undefined) {
      if (applicableTo(run, node.tree, modes)?.includes(name) === false) {
        fail('XTDE3362', `The accumulator ${name} does not apply to this document: no use-accumulators names it`);
      }
      traversal = new Traversal(accumulator, rootOf(node));
      traversals.set(node.tree, traversal);
    }
    return traversal.valueAt(node, isAfter);
  },
} satisfies Builtin;

export const restrictAccumulators = {
  signature: 'xjit:restrict-accumulators($node as node(), $names as xjit:opaque) as node()',
  needs: ['execution'],
  safe: true,
  selects: true,
  body(run: Execution, node: XNode, names: AccumulatorNames): XNode {
    run.local(restrictedTrees).set(node.tree, names);
    return node;
  },
} satisfies Builtin;
