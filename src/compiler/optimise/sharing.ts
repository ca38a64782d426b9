import { ELEMENT } from '../../runtime/tree/node.ts';
import { node as make } from '../ir/build.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, MemoSlot, Node } from '../ir/nodes.ts';
import { isAtMostOne } from '../ir/static-type.ts';
import { isLeaf, replaceChildren, variablesBoundBy, walk } from '../ir/traverse.ts';
import { Fingerprinter } from './fingerprint.ts';

/** In nodes. Longer expressions are rarely written twice. */
const LARGEST_SHARED = 32;

/** A list of children costs an array, which pays from this many searches of the same parent. */
const SEARCHES_FOR_A_LIST = 4;

/** The places where one expression stands. */
interface Repeats {
  readonly places: Expression[];
  /** The node that binds its innermost variable; null if all are bound outside the root. */
  readonly binder: Expression | null;
}

function isNamedChildren(node: Expression): boolean {
  return (
    node.kind === 'step' && node.axis === 'child' && node.test.nodeKind === ELEMENT && node.test.localName !== null
  );
}

interface Candidate {
  readonly node: Expression;
  readonly branch: number;
}

function evaluationsNeeded({ kind }: Expression): number {
  return kind === 'step' ? SEARCHES_FOR_A_LIST : 2;
}

/** Fingerprints are costly, and can be equal only for steps to one name or calls of one function. */
function withEnoughNamesakes(candidates: readonly Candidate[]): Candidate[] {
  if (candidates.length < 2) return [];
  const nameOf = (node: Expression): unknown =>
    node.kind === 'step' ? node.test.localName : (node as Node<'call'>).definition;
  const counts = new Map<unknown, number>();
  for (const { node } of candidates) counts.set(nameOf(node), (counts.get(nameOf(node)) ?? 0) + 1);
  return candidates.filter(({ node }) => (counts.get(nameOf(node)) as number) >= evaluationsNeeded(node));
}

function findRepeats(root: Expression): Repeats[] {
  // The cases of a switch exclude one another, so each is a branch that shares nothing with the others.
  const candidates: Candidate[] = [];
  let branch = 0;
  let branches = 0;
  const visitCase = (body: Expression): Expression => {
    const outer = branch;
    branch = ++branches;
    visit(body);
    branch = outer;
    return body;
  };
  const scopes: { readonly node: Expression; readonly depth: number }[] = [];
  let size = 0;
  let searches = 0;
  let depth = 0;
  const noteBinder = (node: Expression): void => void scopes.push({ node, depth });
  const visit = (node: Expression): Expression => {
    const sizeBefore = size++;
    if (isLeaf(node)) return node;
    const searchesBefore = searches;
    if (node.kind === 'step' && !isAtMostOne(node.type)) searches++;
    depth++;
    replaceChildren(node, node.kind === 'switch' ? visitCase : visit, noteBinder);
    depth--;
    if (
      node.effects & (Effect.creates | Effect.acts) ||
      searches === searchesBefore ||
      size - sizeBefore > LARGEST_SHARED
    )
      return node;
    const reducesSearch =
      node.kind === 'call' &&
      isAtMostOne(node.type) &&
      node.arguments.some((value) => value && !isAtMostOne(value.type));
    if (reducesSearch || isNamedChildren(node)) candidates.push({ node, branch });
    return node;
  };
  visit(root);
  const likely = withEnoughNamesakes(candidates);
  if (likely.length === 0) return [];

  const binders = new Map(scopes.flatMap((scope) => variablesBoundBy(scope.node).map((variable) => [variable, scope])));
  const fingerprinter = new Fingerprinter();
  const found = new Map<string, Repeats>();
  // Outer expressions come first.
  for (const { node, branch } of likely.reverse()) {
    const fingerprint = fingerprinter.of(node);
    if (fingerprint === null) continue;
    const key = `${branch} ${fingerprint.text}`;
    const innermost = fingerprint.free
      .flatMap((variable) => binders.get(variable) ?? [])
      .sort((a, b) => b.depth - a.depth)[0];
    if (!found.has(key)) found.set(key, { places: [], binder: innermost?.node ?? null });
    found.get(key)?.places.push(node);
  }
  const spared = new Set<Expression>();
  return [...found.values()].filter(({ places, binder }) => {
    const hasBody = binder === null || binder.kind === 'let' || binder.kind === 'for' || binder.kind === 'filter';
    const evaluations = places.filter((place) => !spared.has(place)).length;
    if (!hasBody || evaluations < evaluationsNeeded(places[0])) return false;
    for (const place of places.slice(1)) walk(place, (part) => spared.add(part));
    return true;
  });
}

/** (count(a/b), …, count(a/b))  =>  both share one value, which the first to be reached computes. */
export function shareRepeats(root: Expression, report: (name: string) => void): Expression {
  const repeats = findRepeats(root);
  if (repeats.length === 0) return root;
  const slotAt = new Map<Expression, MemoSlot>();
  const slotsWithin = new Map<Expression | null, MemoSlot[]>();
  for (const { places, binder } of repeats) {
    report('share-repeat');
    const slot: MemoSlot = { lastsForRun: false };
    for (const place of places) slotAt.set(place, slot);
    slotsWithin.set(binder, [...(slotsWithin.get(binder) ?? []), slot]);
  }
  const scoped = (binder: Expression | null, body: Expression): Expression => {
    const slots = slotsWithin.get(binder);
    return slots === undefined ? body : make('memoScope', { slots, body });
  };
  const visit = (node: Expression): Expression => {
    replaceChildren(node, visit);
    if (node.kind === 'let' || node.kind === 'for') node.body = scoped(node, node.body);
    if (node.kind === 'filter') node.predicate = scoped(node, node.predicate);
    const slot = slotAt.get(node);
    return slot === undefined ? node : make('memo', { slot, key: null, value: node });
  };
  return scoped(null, visit(root));
}
