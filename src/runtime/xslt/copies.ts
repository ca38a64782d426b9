import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { copyNode, endCopy, startCopy } from '../output/copy.ts';
import { Output } from '../output/output.ts';
import { baseURIOf } from '../tree/base-uri.ts';
import { nextDescendant } from '../tree/navigation.ts';
import { ATTRIBUTE, ELEMENT, isNode, NAMESPACE, TEXT, type Tree, type XNode } from '../tree/node.ts';
import { checkNamesSurvive, type Validation, validateItems } from '../validation.ts';
import type { Item, Sequence } from '../values/item.ts';

/** Where a copy came from. The nodes of the two are paired only if an accumulator asks. */
interface Origin {
  readonly original: XNode;
  readonly copy: XNode;
  pairs: Map<XNode, XNode> | null;
}

function origins(): WeakMap<Tree, Origin> {
  return new WeakMap();
}

function pairNodes({ original, copy }: Origin): Map<XNode, XNode> {
  const pairs = new Map<XNode, XNode>();
  let from: XNode | null = original;
  for (let to: XNode | null = copy; to !== null; to = nextDescendant(to, copy)) {
    // Validation drops the white space between elements, and adds the text of defaults.
    while (from?.kind === TEXT && to.kind !== TEXT) from = nextDescendant(from, original);
    const isAdded = to.kind === TEXT && from?.kind !== TEXT;
    pairs.set(to, (isAdded ? pairs.get(to.parent as XNode) : from) as XNode);
    if (!isAdded) from = nextDescendant(from as XNode, original);
  }
  from = original.parent;
  for (let to = copy.parent; to !== null && from !== null; to = to.parent) {
    pairs.set(to, from);
    from = from.parent;
  }
  return pairs;
}

/** The node whose accumulator values this one has: itself, unless it is in a copy that keeps them. */
export function originalOf(run: Execution, node: XNode): XNode {
  const known = run.local(origins);
  let original = node;
  for (let origin = known.get(node.tree); origin !== undefined; origin = known.get(original.tree)) {
    origin.pairs ??= pairNodes(origin);
    original = origin.pairs.get(original) as XNode;
  }
  return original;
}

/** A deep copy of a node, inside shallow copies of the given ancestors, outermost first. */
function copyWithin(run: Execution, original: XNode, ancestors: readonly XNode[], copiesNamespaces = true): XNode {
  const top = ancestors[0] ?? original;
  const out = new Output('xslt', null, top.parent === null ? top.tree.baseURI : baseURIOf(top.parent));
  const isOnElement = ancestors.length > 0 && (original.kind === ATTRIBUTE || original.kind === NAMESPACE);
  for (const ancestor of ancestors) {
    startCopy(out, ancestor);
    if (ancestor.kind === ELEMENT)
      for (const attribute of ancestor.attributeNodes()) copyNode(out, attribute, true, true);
  }
  if (!isOnElement) {
    checkNamesSurvive(original, copiesNamespaces, 'XTTE0950');
    copyNode(out, original, copiesNamespaces, true);
  }
  for (const ancestor of ancestors.toReversed()) endCopy(out, ancestor);

  let copy = out.items[0] as XNode;
  for (let depth = isOnElement ? 1 : 0; depth < ancestors.length; depth++) copy = copy.first as XNode;
  if (isOnElement) {
    const siblings = original.kind === ATTRIBUTE ? copy.attributeNodes() : copy.namespaceNodes();
    copy = siblings.find(({ eqName }) => eqName === original.eqName) as XNode;
  }
  copy.tree.unparsedEntities = original.tree.unparsedEntities;
  run.local(origins).set(copy.tree, { original, copy, pairs: null });
  return copy;
}

function ancestorsOf(node: XNode): XNode[] {
  const ancestors: XNode[] = [];
  for (let step = node.parent; step !== null; step = step.parent) ancestors.push(step);
  return ancestors.reverse();
}

export const copyWithAccumulators = {
  signature: 'xjit:copy-with-accumulators($items as item()*, $copies-namespaces as xs:boolean) as item()*',
  needs: ['execution'],
  effect: 'creates',
  body: (run: Execution, items: Sequence, copiesNamespaces: boolean): Item[] =>
    items.map((item) => (isNode(item) ? copyWithin(run, item, [], copiesNamespaces) : item)),
} satisfies Builtin;

export const validateWithAccumulators = {
  signature: 'xjit:validate-with-accumulators($items as item()*, $validation as xjit:opaque) as item()*',
  needs: ['execution'],
  effect: 'creates',
  body(run: Execution, items: Sequence, validation: Validation): Sequence {
    const copies = validateItems.body(items, validation);
    for (const [index, copy] of copies.entries()) {
      const original = items[index] as XNode;
      if (isNode(copy) && copy !== original) run.local(origins).set(copy.tree, { original, copy, pairs: null });
    }
    return copies;
  },
} satisfies Builtin;

export const fnCopyOf = {
  signature: 'fn:copy-of($input as item()* := .) as item()*',
  xsltOnly: true,
  needs: ['execution'],
  effect: 'creates',
  body: (run: Execution, items: Sequence): Item[] => copyWithAccumulators.body(run, items, true),
} satisfies Builtin;

export const fnSnapshot = {
  signature: 'fn:snapshot($input as item()* := .) as item()*',
  xsltOnly: true,
  needs: ['execution'],
  effect: 'creates',
  body: (run: Execution, items: Sequence): Item[] =>
    items.map((item) => (isNode(item) ? copyWithin(run, item, ancestorsOf(item)) : item)),
} satisfies Builtin;
