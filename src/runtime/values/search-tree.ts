export type SearchKey = string | number;

/** A persistent AVL tree. Keys are only ever added or given new values. */
export type SearchTree<Value> = SearchNode<Value> | null;

interface SearchNode<Value> {
  readonly key: SearchKey;
  readonly value: Value;
  readonly left: SearchTree<Value>;
  readonly right: SearchTree<Value>;
  readonly height: number;
}

function precedes(left: SearchKey, right: SearchKey): boolean {
  if (typeof left === 'number') return typeof right !== 'number' || left < right;
  return typeof right === 'string' && left < right;
}

export function search<Value>(tree: SearchTree<Value>, key: SearchKey): Value | undefined {
  let node = tree;
  while (node !== null && node.key !== key) node = precedes(key, node.key) ? node.left : node.right;
  return node?.value;
}

export function insert<Value>(tree: SearchTree<Value>, key: SearchKey, value: Value): SearchNode<Value> {
  if (tree === null) return { key, value, left: null, right: null, height: 1 };
  if (tree.key === key) return { key, value, left: tree.left, right: tree.right, height: tree.height };
  if (precedes(key, tree.key)) return balanced(insert(tree.left, key, value), tree, tree.right);
  return balanced(tree.left, tree, insert(tree.right, key, value));
}

export function valuesOf<Value>(tree: SearchTree<Value>, into: Value[] = []): Value[] {
  if (tree === null) return into;
  valuesOf(tree.left, into).push(tree.value);
  return valuesOf(tree.right, into);
}

function heightOf<Value>(tree: SearchTree<Value>): number {
  return tree === null ? 0 : tree.height;
}

function balanced<Value>(left: SearchTree<Value>, top: SearchNode<Value>, right: SearchTree<Value>): SearchNode<Value> {
  if (left !== null && left.height > heightOf(right) + 1) {
    const inner = left.right;
    if (inner === null || inner.height <= heightOf(left.left)) return join(left.left, left, join(inner, top, right));
    return join(join(left.left, left, inner.left), inner, join(inner.right, top, right));
  }
  if (right !== null && right.height > heightOf(left) + 1) {
    const inner = right.left;
    if (inner === null || inner.height <= heightOf(right.right))
      return join(join(left, top, inner), right, right.right);
    return join(join(left, top, inner.left), inner, join(inner.right, right, right.right));
  }
  return join(left, top, right);
}

/** A node with the key and value of `top`, over other children. */
function join<Value>(left: SearchTree<Value>, top: SearchNode<Value>, right: SearchTree<Value>): SearchNode<Value> {
  return { key: top.key, value: top.value, left, right, height: Math.max(heightOf(left), heightOf(right)) + 1 };
}
