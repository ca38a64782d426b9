import type { SourceLocation } from '../../runtime/errors.ts';
import type { Atomic } from '../../runtime/values/item.ts';
import type { NodeTest, SequenceType } from '../../runtime/values/sequence-type.ts';
import { UNANALYSED } from './effects.ts';
import type {
  Axis,
  Blame,
  Expression,
  ExpressionKind,
  Focus,
  Global,
  Node,
  Parameter,
  Routine,
  Shape,
  Variable,
} from './nodes.ts';
import { NEVER } from './static-type.ts';

/** Makes a node of any kind. The common kinds have shorter builders below. */
export function node<K extends ExpressionKind>(kind: K, shape: Shape<K>): Node<K> {
  return { kind, at: null, type: NEVER, effects: UNANALYSED, ...shape } as unknown as Node<K>;
}

/** Gives a node its place, unless it has one. */
export function located<E extends Expression>(expression: E, at: SourceLocation | null): E {
  expression.at ??= at;
  return expression;
}

export function newVariable(role: string): Variable {
  return { role, type: NEVER, uses: 0 };
}

export function newFocus(role = 'item'): Focus {
  return { item: newVariable(role), position: newVariable('position'), size: newVariable('size') };
}

/** The body is set afterwards, so that routines can call one another. */
export function newRoutine(
  role: string,
  description: string | null,
  at: SourceLocation | null,
  parameters: Parameter[],
  pushes = false,
): Routine {
  return { role, description, at, parameters, body: empty(), pushes, type: NEVER, effects: 0 };
}

/** The value is set afterwards, so that globals can refer to one another. */
export function newGlobal(description: string, at: SourceLocation | null): Global {
  return { description, at, value: empty(), type: NEVER, effects: 0 };
}

export function literal(value: Atomic): Expression {
  return node('literal', { value });
}

export function constant(value: NonNullable<unknown>): Expression {
  return node('constant', { value });
}

export function empty(): Expression {
  return node('sequence', { items: [] });
}

export function sequence(items: Expression[]): Expression {
  return items.length === 1 ? items[0] : node('sequence', { items });
}

export function reference(variable: Variable): Expression {
  return node('variable', { variable });
}

export function globalReference(global: Global): Expression {
  return node('global', { global });
}

export function letIn(variable: Variable, value: Expression, body: Expression): Expression {
  return node('let', { variable, value, body });
}

/** Binds a value that the body needs more than once. */
export function withValue(role: string, value: Expression, body: (variable: Variable) => Expression): Expression {
  const variable = newVariable(role);
  return letIn(variable, value, body(variable));
}

export function forEach(focus: Focus, input: Expression, body: Expression): Expression {
  return node('for', { focus, input, body });
}

export function filter(focus: Focus, input: Expression, predicate: Expression): Expression {
  return node('filter', { focus, input, predicate });
}

export function step(origin: Expression, axis: Axis, test: NodeTest): Expression {
  return node('step', { origin, axis, test });
}

export function documentOrder(operand: Expression): Expression {
  return node('documentOrder', { operand });
}

export function ifThen(condition: Expression, whenTrue: Expression, whenFalse: Expression = empty()): Expression {
  return node('if', { condition, whenTrue, whenFalse });
}

export function and(left: Expression, right: Expression): Expression {
  return node('logical', { operator: 'and', left, right });
}

export function or(left: Expression, right: Expression): Expression {
  return node('logical', { operator: 'or', left, right });
}

export function atomize(operand: Expression): Expression {
  return node('atomize', { operand });
}

/** The operand as it is, or an error if it does not match. */
export function treat(operand: Expression, required: SequenceType, blame: Blame): Expression {
  return node('check', { operand, required, converts: false, blame });
}

export function instanceOf(operand: Expression, required: SequenceType): Expression {
  return node('instanceOf', { operand, required });
}

export function invoke(routine: Routine, values: (Expression | null)[]): Expression {
  return node('invoke', { routine, arguments: values });
}
