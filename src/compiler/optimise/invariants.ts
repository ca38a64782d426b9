import { newTable, treeOf } from '../../runtime/index.ts';
import { node as make, reference } from '../ir/build.ts';
import { Effect, UNANALYSED } from '../ir/effects.ts';
import type { Expression, MemoSlot, Node, Variable } from '../ir/nodes.ts';
import { ATOMICS, hasOnly, isAtMostOne, isExactlyOne, Kind } from '../ir/static-type.ts';
import { contains, isLeaf, replaceChildren, variablesBoundBy } from '../ir/traverse.ts';
import { combine, DEEPEST_LOOP, type Dependencies, INDEPENDENT, onLoop, rootedAt } from './dependencies.ts';
import { asJoin, isIndex } from './joins.ts';
import { directCall } from './rewrite.ts';

// How long a value stays the same: for the whole run, while its anchor stays the same, or from 0 up for the call of
// the routine and for one iteration of the loop at that depth.
const FOR_RUN = -2;
const FOR_ANCHOR = -1;

interface Loop {
  /** To declare before it. */
  readonly slots: MemoSlot[];
  /** For a loop over a sequence, what that depends on and the position in it. */
  readonly over: { readonly input: Dependencies; readonly position: Variable } | null;
}

/** What is known of a node from the children that have been visited. */
interface Parent {
  /** What each depends on. */
  readonly children: Dependencies[];
  /** What they depend on together. */
  inside: Dependencies;
  /** The index of the first one inside the node's loop. */
  firstInLoop: number;
  /** Whether any before that is more than a leaf. */
  hasParts: boolean;
}

const NO_LOOP = 2 ** 29;

function isCostly(node: Expression, isInLoop: boolean): boolean {
  switch (node.kind) {
    case 'step':
      return !isAtMostOne(node.type);
    case 'for':
    case 'filter':
      return !isAtMostOne(node.input.type);
    case 'cast':
      return true;
    case 'invoke':
      return isInLoop;
    case 'call':
      return (
        isInLoop && node.arguments.length > 0 && rootedAt(node) === null && node.definition.result?.item !== 'opaque'
      );
    default:
      return false;
  }
}

function isWorthKeeping(node: Expression, isInLoop: boolean): boolean {
  if (isLeaf(node) || node.kind === 'memo' || node.kind === 'callback' || node.type.kinds === 0) return false;
  // A range is looped over without being made, and outside a loop a call may be a tail call.
  const isBetterRedone = (part: Expression): boolean =>
    (part.kind === 'range' && !isAtMostOne(node.type)) || (part.kind === 'invoke' && !isInLoop);
  return contains(node, (part) => isCostly(part, isInLoop)) && !contains(node, isBetterRedone);
}

/**
 * Keeps the values of expressions that do not change from one iteration, or one call, to the next:
 *   for $x in A return f($x, B)  =>  for $x in A return f($x, B evaluated on first use)
 * They stay where they are, so one that is never reached is never evaluated.
 */
export class InvariantKeeper {
  private readonly report: (name: string) => void;
  private readonly variables = new Map<Variable, Dependencies>();
  /** The loops around the node in hand. */
  private readonly loops: Loop[] = [];
  /** The variables that stand for `..`, which siblings share. */
  private readonly parents = new Set<Variable>();
  private parent: Parent | null = null;
  private runsOnce = false;
  /** What the node that was visited last depends on. */
  private latest = INDEPENDENT;

  constructor(report: (name: string) => void) {
    this.report = report;
  }

  keepIn(root: Expression, runsOnce: boolean): Expression {
    this.runsOnce = runsOnce;
    this.variables.clear();
    const visited = this.visit(root);
    return this.keep(visited, this.latest, 0);
  }

  /** The variable of which a node is the root, or which it is, if that tends to stay the same from call to call. */
  private anchorOf(node: Expression): Variable | null {
    if (node.kind !== 'variable') return rootedAt(node);
    const { variable, type } = node;
    const isDocumentParameter = type.kinds === Kind.document && isExactlyOne(type) && !this.variables.has(variable);
    return isDocumentParameter || this.parents.has(variable) ? variable : null;
  }

  private dependenciesOf(variable: Variable): Dependencies {
    return this.variables.get(variable) ?? onLoop(0);
  }

  /** The loops that a value varies with, when an anchor counts as much as what it was found from. */
  private allLoops({ loops, anchors }: Dependencies): number {
    let all = loops;
    for (const anchor of anchors) all |= this.allLoops(this.dependenciesOf(anchor));
    return all;
  }

  private lifetime(dependencies: Dependencies): number {
    const { loops, anchors } = dependencies;
    if (loops === 0 && anchors.length === 0) return this.runsOnce ? 0 : FOR_RUN;
    const deepest = Math.max(0, 31 - Math.clz32(this.allLoops(dependencies)));
    return loops === 0 && anchors.length === 1 && (deepest > 0 || !this.runsOnce) ? FOR_ANCHOR : deepest;
  }

  private keyOf(anchor: Variable): Expression {
    return this.parents.has(anchor) ? reference(anchor) : directCall(treeOf, reference(anchor));
  }

  /** Wraps a node in a memo if it lives longer than what it is part of. */
  private keep(node: Expression, dependencies: Dependencies, enclosingLifetime: number, always = false): Expression {
    const lifetime = this.lifetime(dependencies);
    if (lifetime >= enclosingLifetime || !(always || isWorthKeeping(node, this.loops.length > 0))) return node;
    this.report('keep-invariant');
    const slot: MemoSlot = { lastsForRun: lifetime < 0 };
    if (lifetime >= 0) this.loops[lifetime].slots.push(slot);
    const key = lifetime === FOR_ANCHOR ? this.keyOf(dependencies.anchors[0]) : null;
    return { ...make('memo', { slot, key, value: node }), type: node.type };
  }

  /** What a value depends on apart from the item of the innermost loop, if that outlives the loop around it. */
  private besidesItem({ loops, anchors }: Dependencies): Dependencies | null {
    const depth = this.loops.length;
    const over = depth < DEEPEST_LOOP ? this.loops[depth - 1]?.over : null;
    if (!over || loops >> depth !== 1 || anchors.length > 0) return null;
    const rest = combine({ loops: loops & ~(1 << depth), anchors }, over.input);
    return this.lifetime(rest) < depth - 1 ? rest : null;
  }

  /**
   * Keeps a value for each item of an inner loop that is run again and again over the same sequence:
   *   for $x in A, $y in B return f($x, g($y))  =>  g is evaluated once for each $y
   */
  private tabulate(node: Expression, dependencies: Dependencies): Expression {
    const rest = isAtMostOne(node.type) || hasOnly(node.type, ATOMICS) ? this.besidesItem(dependencies) : null;
    if (rest === null || !isWorthKeeping(node, true)) return node;
    this.report('tabulate');
    const table = this.keep(directCall(newTable), rest, this.loops.length, true);
    const index = reference(this.loops.at(-1)?.over?.position as Variable);
    return { ...make('tabulate', { table, index, value: node }), type: node.type };
  }

  private visit(node: Expression): Expression {
    const anchor = this.anchorOf(node);
    if (anchor !== null) {
      this.latest = { loops: 0, anchors: [anchor] };
      return node;
    }
    if (isLeaf(node)) {
      this.latest = node.kind === 'variable' ? this.dependenciesOf(node.variable) : INDEPENDENT;
      return node;
    }
    const joined = node.kind === 'filter' ? this.join(node) : null;
    return joined ?? this.visitChildren(node);
  }

  /** A filter whose input outlives it becomes a look-up in an index that lives as long. */
  private join(filter: Node<'filter'>): Expression | null {
    const depth = this.loops.length;
    const joined = asJoin(filter, (index) => this.lifetime(this.measure(index)) < depth);
    if (joined === null) return null;
    this.report('hash-join');
    return this.visitChildren(joined);
  }

  /** What an expression depends on, found without changing it. */
  private measure(root: Expression): Dependencies {
    if (root.effects !== UNANALYSED && root.effects & (Effect.creates | Effect.acts)) return onLoop(this.loops.length);
    const bound = new Set<Variable>();
    let found = INDEPENDENT;
    const visit = (node: Expression): Expression => {
      const anchor = this.anchorOf(node);
      const used = node.kind === 'variable' ? node.variable : anchor;
      for (const variable of variablesBoundBy(node)) bound.add(variable);
      if (used === null) replaceChildren(node, visit);
      else if (!bound.has(used))
        found = combine(found, anchor ? { loops: 0, anchors: [used] } : this.dependenciesOf(used));
      return node;
    };
    visit(root);
    return found;
  }

  private visitChildren(node: Expression): Expression {
    const outer = this.parent;
    const depth = this.loops.length;
    const parent: Parent = { children: [], firstInLoop: NO_LOOP, inside: INDEPENDENT, hasParts: false };
    this.parent = parent;
    replaceChildren(node, this.visitChild, this.enterScope);
    this.parent = outer;
    const slots = this.loops.length > depth ? (this.loops.pop() as Loop).slots : null;
    const own = this.leave(node, parent.inside);
    if (parent.hasParts) this.keepChildren(node, parent, own);
    this.latest = own;
    return slots === null || slots.length === 0
      ? node
      : { ...make('memoScope', { slots, body: node }), type: node.type };
  }

  private readonly visitChild = (child: Expression): Expression => {
    const parent = this.parent as Parent;
    const visited = this.visit(child);
    parent.inside = combine(parent.inside, this.latest);
    if (parent.children.push(this.latest) > parent.firstInLoop)
      return this.keep(visited, this.latest, this.loops.length);
    parent.hasParts ||= !isLeaf(visited);
    return visited;
  };

  private readonly enterScope = (node: Expression): void => {
    const parent = this.parent as Parent;
    const input = parent.children[0];
    const isOverItems = node.kind === 'for' || node.kind === 'filter';
    const isSingle = node.kind === 'let' || (isOverItems && isAtMostOne(node.input.type));
    if (node.kind === 'for' && node.input.kind === 'step' && node.input.axis === 'parent')
      this.parents.add(node.focus.item);
    if (!isSingle && node.kind !== 'try' && this.loops.length < DEEPEST_LOOP) {
      parent.firstInLoop = parent.children.length;
      this.loops.push({ slots: [], over: isOverItems ? { input, position: node.focus.position } : null });
    }
    for (const variable of variablesBoundBy(node))
      this.variables.set(variable, isSingle ? input : onLoop(this.loops.length));
  };

  /** Keeps those children outside the node's loop that outlive the node. */
  private keepChildren(node: Expression, { children, firstInLoop }: Parent, own: Dependencies): void {
    if (children.every((child) => child === own)) return;
    const lifetime = this.lifetime(own);
    let index = 0;
    replaceChildren(node, (child) => {
      const position = index++;
      if (position >= firstInLoop || isLeaf(child)) return child;
      const kept = this.keep(child, children[position], lifetime, isIndex(child));
      return kept === child && this.besidesItem(own) === null ? this.tabulate(child, children[position]) : kept;
    });
  }

  /** What a node depends on outside itself. */
  private leave(node: Expression, inside: Dependencies): Dependencies {
    const depth = this.loops.length;
    const isPinned = node.effects !== UNANALYSED && node.effects & (Effect.creates | Effect.acts);
    const everyLoop = ~(-2 << depth);
    const loops = (inside.loops & everyLoop) | (isPinned ? everyLoop : 0);
    if (inside.anchors.length === 0) return loops === inside.loops ? inside : { loops, anchors: inside.anchors };
    const bound = variablesBoundBy(node);
    const anchors = bound.length === 0 ? inside.anchors : inside.anchors.filter((anchor) => !bound.includes(anchor));
    return loops === inside.loops && anchors === inside.anchors ? inside : { loops, anchors };
  }
}
