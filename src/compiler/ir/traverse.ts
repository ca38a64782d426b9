import { EMPTY } from '../../runtime/values/item.ts';
import type { Expression, Routine, Variable } from './nodes.ts';

/**
 * How a child is evaluated when its parent is: once; at most once; any number of times;
 * or once, with its errors caught.
 */
export type Evaluation = 'once' | 'conditional' | 'repeated' | 'guarded';

export type Replace = (child: Expression, evaluation: Evaluation) => Expression;

function replaceAll(children: (Expression | null)[], replace: Replace): void {
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (child !== null) children[index] = replace(child, 'once');
  }
}

/**
 * The one traversal of the IR: replaces each child in place, in the order of evaluation.
 * `enterScope` is called on a node that binds variables, just before the first child that can use them.
 */
export function replaceChildren(node: Expression, replace: Replace, enterScope?: (binder: Expression) => void): void {
  switch (node.kind) {
    case 'literal':
    case 'constant':
    case 'variable':
    case 'global':
    case 'break':
      break;
    case 'sequence':
      replaceAll(node.items, replace);
      break;
    case 'call':
    case 'invoke':
      replaceAll(node.arguments, replace);
      break;
    case 'range':
      node.from = replace(node.from, 'once');
      node.to = replace(node.to, 'once');
      break;
    case 'let':
      node.value = replace(node.value, 'once');
      enterScope?.(node);
      node.body = replace(node.body, 'once');
      break;
    case 'for':
      node.input = replace(node.input, 'once');
      enterScope?.(node);
      node.body = replace(node.body, 'repeated');
      break;
    case 'filter':
      node.input = replace(node.input, 'once');
      enterScope?.(node);
      node.predicate = replace(node.predicate, 'repeated');
      break;
    case 'step':
      node.origin = replace(node.origin, 'once');
      break;
    case 'documentOrder':
    case 'unary':
    case 'atomize':
    case 'check':
    case 'instanceOf':
    case 'cast':
      node.operand = replace(node.operand, 'once');
      break;
    case 'if':
      node.condition = replace(node.condition, 'once');
      node.whenTrue = replace(node.whenTrue, 'conditional');
      node.whenFalse = replace(node.whenFalse, 'conditional');
      break;
    case 'logical':
      node.left = replace(node.left, 'once');
      node.right = replace(node.right, 'conditional');
      break;
    case 'switch':
      node.subject = replace(node.subject, 'once');
      for (const branch of node.cases) branch.body = replace(branch.body, 'conditional');
      node.otherwise = replace(node.otherwise, 'conditional');
      break;
    case 'arithmetic':
    case 'compare':
      node.left = replace(node.left, 'once');
      node.right = replace(node.right, 'once');
      break;
    case 'callback':
      enterScope?.(node);
      node.body = replace(node.body, 'repeated');
      break;
    case 'try':
      node.body = replace(node.body, 'guarded');
      enterScope?.(node);
      node.handler = replace(node.handler, 'conditional');
      break;
    case 'iterate':
      node.input = replace(node.input, 'once');
      for (const parameter of node.parameters) parameter.initial = replace(parameter.initial, 'once');
      enterScope?.(node);
      node.body = replace(node.body, 'repeated');
      node.completion = replace(node.completion, 'conditional');
      break;
    case 'nextIteration':
      for (const assignment of node.assignments) assignment.value = replace(assignment.value, 'once');
      break;
    case 'tuple':
      replaceAll(node.keys, replace);
      replaceAll(node.fields, replace);
      break;
    case 'field':
      node.tuple = replace(node.tuple, 'once');
      break;
    case 'document':
      node.content = replace(node.content, 'once');
      break;
    case 'element':
      if ('kind' in node.name) node.name = replace(node.name, 'once');
      node.content = replace(node.content, 'once');
      break;
    case 'attribute':
      if ('kind' in node.name) node.name = replace(node.name, 'once');
      node.value = replace(node.value, 'once');
      break;
    case 'text':
      node.value = replace(node.value, 'once');
      break;
    case 'copy':
      node.source = replace(node.source, 'once');
      node.content = replace(node.content, 'conditional');
      break;
    case 'simpleContent':
      node.content = replace(node.content, 'once');
      node.separator = replace(node.separator, 'once');
      break;
    case 'memo':
      if (node.key !== null) node.key = replace(node.key, 'once');
      node.value = replace(node.value, 'conditional');
      break;
    case 'tabulate':
      node.table = replace(node.table, 'once');
      node.index = replace(node.index, 'once');
      node.value = replace(node.value, 'conditional');
      break;
    case 'memoScope':
      node.body = replace(node.body, 'once');
      break;
    default:
      node satisfies never;
  }
}

/** Replaces the fallbacks and the body of a routine. */
export function replaceInRoutine(routine: Routine, replace: (root: Expression) => Expression): void {
  for (const parameter of routine.parameters) {
    if (parameter.fallback !== null) parameter.fallback = replace(parameter.fallback);
  }
  routine.body = replace(routine.body);
}

/** Visits a node and all below it, parents first. */
export function walk(root: Expression, visit: (node: Expression) => void): void {
  const descend = (node: Expression): Expression => {
    visit(node);
    replaceChildren(node, descend);
    return node;
  };
  descend(root);
}

export function contains(root: Expression, matches: (node: Expression) => boolean): boolean {
  let found = false;
  const descend = (node: Expression): Expression => {
    found ||= matches(node);
    if (!found) replaceChildren(node, descend);
    return node;
  };
  descend(root);
  return found;
}

export function mentions(root: Expression, ...variables: Variable[]): boolean {
  return contains(root, (node) => node.kind === 'variable' && variables.includes(node.variable));
}

export function isLeaf({ kind }: Expression): boolean {
  return kind === 'variable' || kind === 'literal' || kind === 'constant';
}

/** The variables that a node binds. */
export function variablesBoundBy(node: Expression): readonly Variable[] {
  switch (node.kind) {
    case 'let':
      return [node.variable];
    case 'for':
    case 'filter':
      return [node.focus.item, node.focus.position, node.focus.size];
    case 'iterate':
      return [
        node.focus.item,
        node.focus.position,
        node.focus.size,
        ...node.parameters.map(({ variable }) => variable),
      ];
    case 'callback':
      return node.parameters.map(({ variable }) => variable);
    case 'try':
      return [node.error];
    default:
      return EMPTY;
  }
}
