import { requireRoom } from '../memory.ts';

/**
 * A persistent list: a height-balanced tree whose leaves are stretches of arrays that nobody changes.
 * Joining and slicing take logarithmic time, and every other edit is made of those two.
 */
export type Rope<Element> = Leaf<Element> | Branch<Element>;

interface Leaf<Element> {
  readonly height: number;
  readonly length: number;
  readonly elements: readonly Element[];
  readonly start: number;
}

interface Branch<Element> {
  readonly height: number;
  readonly length: number;
  readonly elements: null;
  readonly left: Rope<Element>;
  readonly right: Rope<Element>;
}

/** Neighbouring leaves are merged up to this length. */
const SHORT_LEAF = 16;

export function ropeOf<Element>(elements: readonly Element[], start = 0, length = elements.length): Rope<Element> {
  return { height: 0, length, elements, start };
}

export function elementAt<Element>(rope: Rope<Element>, index: number): Element {
  let part = rope;
  let offset = index;
  while (part.elements === null) {
    if (offset < part.left.length) {
      part = part.left;
    } else {
      offset -= part.left.length;
      part = part.right;
    }
  }
  return part.elements[part.start + offset];
}

export function elementsOf<Element>(rope: Rope<Element>): readonly Element[] {
  if (rope.elements?.length === rope.length) return rope.elements;
  requireRoom(rope.length);
  return collect(rope, []);
}

function collect<Element>(rope: Rope<Element>, into: Element[]): Element[] {
  if (rope.elements === null) return collect(rope.right, collect(rope.left, into));
  for (let index = 0; index < rope.length; index++) into.push(rope.elements[rope.start + index]);
  return into;
}

/** From `start` up to but not including `end`, both within the rope. */
export function sliceRope<Element>(rope: Rope<Element>, start: number, end: number): Rope<Element> {
  if (start === 0 && end === rope.length) return rope;
  if (rope.elements !== null) return ropeOf(rope.elements, rope.start + start, end - start);
  const middle = rope.left.length;
  if (end <= middle) return sliceRope(rope.left, start, end);
  if (start >= middle) return sliceRope(rope.right, start - middle, end - middle);
  return joinRopes(sliceRope(rope.left, start, middle), sliceRope(rope.right, 0, end - middle));
}

export function joinRopes<Element>(left: Rope<Element>, right: Rope<Element>): Rope<Element> {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  if (left.length + right.length <= SHORT_LEAF) return ropeOf(collect(right, collect(left, [])));
  if (left.elements === null && left.height > right.height) return balanced(left.left, joinRopes(left.right, right));
  if (right.elements === null && right.height > left.height) return balanced(joinRopes(left, right.left), right.right);
  return branch(left, right);
}

/** A branch over two ropes, rotated if one is two levels taller than the other. */
function balanced<Element>(left: Rope<Element>, right: Rope<Element>): Rope<Element> {
  if (left.elements === null && left.height > right.height + 1) {
    const inner = left.right;
    if (inner.elements !== null || inner.height <= left.left.height) return branch(left.left, branch(inner, right));
    return branch(branch(left.left, inner.left), branch(inner.right, right));
  }
  if (right.elements === null && right.height > left.height + 1) {
    const inner = right.left;
    if (inner.elements !== null || inner.height <= right.right.height) return branch(branch(left, inner), right.right);
    return branch(branch(left, inner.left), branch(inner.right, right.right));
  }
  return branch(left, right);
}

function branch<Element>(left: Rope<Element>, right: Rope<Element>): Rope<Element> {
  const height = Math.max(left.height, right.height) + 1;
  return { height, length: left.length + right.length, elements: null, left, right };
}
