import type { Builtin } from '../functions/builtin.ts';
import { lastDescendantOrSelf } from '../tree/navigation.ts';
import type { XNode } from '../tree/node.ts';
import { EMPTY } from '../values/item.ts';

// Numbering by position in a document (XSLT 3.0 §12.3).

type Matches = (node: XNode) => boolean;

/** The numbers that one `xsl:number` has worked out. They keep numbering a whole document linear. */
type KnownNumbers = WeakMap<XNode, number>;

export const newKnownNumbers = {
  signature: 'xjit:new-known-numbers() as xjit:opaque',
  effect: 'creates',
  safe: true,
  body: (): KnownNumbers => new WeakMap(),
} satisfies Builtin;

function previousSibling(node: XNode): XNode | null {
  return node.previous;
}

function previousInDocument(node: XNode): XNode | null {
  const { previous } = node;
  return previous === null ? node.parent : lastDescendantOrSelf(previous);
}

/** Counts the matching nodes from `start` backwards, up to and including one that matches `from`. */
function countBack(
  start: XNode,
  before: (node: XNode) => XNode | null,
  count: Matches,
  from: Matches | null,
  known: KnownNumbers | null,
): number {
  const counted: XNode[] = [];
  let earlier = 0;
  for (let node: XNode | null = start; node !== null; node = before(node)) {
    if (count(node)) {
      earlier = known?.get(node) ?? 0;
      if (earlier !== 0) break;
      counted.push(node);
    }
    if (from?.(node)) break;
  }
  const total = earlier + counted.length;
  if (known !== null) for (let index = 0; index < counted.length; index++) known.set(counted[index], total - index);
  return total;
}

export const placeMarker = {
  signature: `xjit:place-marker($node as node(), $level as xs:string, $count as xjit:opaque?, $from as xjit:opaque?,
    $known as xjit:opaque?) as xs:integer*`,
  body(
    start: XNode,
    level: string,
    pattern: Matches | null,
    from: Matches | null,
    known: KnownNumbers | null,
  ): readonly number[] {
    const count = pattern ?? ((node: XNode) => node.eqName === start.eqName && node.kind === start.kind);
    if (level === 'any') {
      const total = countBack(start, previousInDocument, count, from, known);
      return total === 0 ? EMPTY : [total];
    }
    const numbers: number[] = [];
    for (let node: XNode | null = start; node !== null; node = node.parent) {
      if (count(node)) {
        numbers.push(countBack(node, previousSibling, count, null, known));
        if (level === 'single') break;
      }
      if (from?.(node)) break;
    }
    return numbers.reverse();
  },
} satisfies Builtin;
