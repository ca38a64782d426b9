import type { SourceLocation } from '../../runtime/errors.ts';
import type { Atomic } from '../../runtime/values/item.ts';
import type { NodeTest, SequenceType } from '../../runtime/values/sequence-type.ts';
import { certainlyMatches } from '../analyse/declared-types.ts';
import { UNANALYSED } from './effects.ts';
import { evidentType } from './evident-type.ts';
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
import { ANY_TYPE, ATOMICS, hasOnly, NEVER, NODES, ONE, staticType } from './static-type.ts';

/** Makes a node of any kind. The common kinds have builders below, which are shorter and quicker. */
export function node<K extends ExpressionKind>(kind: K, shape: Shape<K>): Node<K> {
  return { kind, at: null, type: ANY_TYPE, effects: UNANALYSED, ...shape } as unknown as Node<K>;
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

const ONE_NODE = staticType(NODES, ONE);

/** The focus of a loop that is known to be over nodes. */
export function newNodeFocus(): Focus {
  const focus = newFocus('node');
  focus.item.type = ONE_NODE;
  return focus;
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
  return { kind: 'literal', at: null, type: ANY_TYPE, effects: UNANALYSED, value };
}

export function constant(value: NonNullable<unknown>): Expression {
  return { kind: 'constant', at: null, type: ANY_TYPE, effects: UNANALYSED, value };
}

export function empty(): Expression {
  return { kind: 'sequence', at: null, type: ANY_TYPE, effects: UNANALYSED, items: [] };
}

export function sequence(items: Expression[]): Expression {
  return items.length === 1 ? items[0] : { kind: 'sequence', at: null, type: ANY_TYPE, effects: UNANALYSED, items };
}

export function reference(variable: Variable): Expression {
  return { kind: 'variable', at: null, type: ANY_TYPE, effects: UNANALYSED, variable };
}

export function globalReference(global: Global): Expression {
  return { kind: 'global', at: null, type: ANY_TYPE, effects: UNANALYSED, global };
}

export function letIn(variable: Variable, value: Expression, body: Expression): Expression {
  return { kind: 'let', at: null, type: ANY_TYPE, effects: UNANALYSED, variable, value, body };
}

/** Binds a value that the body needs more than once. */
export function withValue(role: string, value: Expression, body: (variable: Variable) => Expression): Expression {
  const variable = newVariable(role);
  return letIn(variable, value, body(variable));
}

export function forEach(focus: Focus, input: Expression, body: Expression): Expression {
  return { kind: 'for', at: null, type: ANY_TYPE, effects: UNANALYSED, focus, input, body };
}

export function filter(focus: Focus, input: Expression, predicate: Expression): Expression {
  return { kind: 'filter', at: null, type: ANY_TYPE, effects: UNANALYSED, focus, input, predicate };
}

export function step(origin: Expression, axis: Axis, test: NodeTest): Expression {
  return { kind: 'step', at: null, type: ANY_TYPE, effects: UNANALYSED, origin, axis, test };
}

export function documentOrder(operand: Expression): Expression {
  return { kind: 'documentOrder', at: null, type: ANY_TYPE, effects: UNANALYSED, operand };
}

export function ifThen(condition: Expression, whenTrue: Expression, whenFalse: Expression = empty()): Expression {
  return { kind: 'if', at: null, type: ANY_TYPE, effects: UNANALYSED, condition, whenTrue, whenFalse };
}

export function and(left: Expression, right: Expression): Expression {
  return { kind: 'logical', at: null, type: ANY_TYPE, effects: UNANALYSED, operator: 'and', left, right };
}

export function or(left: Expression, right: Expression): Expression {
  return { kind: 'logical', at: null, type: ANY_TYPE, effects: UNANALYSED, operator: 'or', left, right };
}

export function atomize(operand: Expression): Expression {
  if (hasOnly(evidentType(operand), ATOMICS)) return operand;
  return { kind: 'atomize', at: null, type: ANY_TYPE, effects: UNANALYSED, operand };
}

/** The operand as it is, or an error if it does not match. */
export function treat(operand: Expression, required: SequenceType, blame: Blame): Expression {
  return check(operand, required, false, blame);
}

export function check(operand: Expression, required: SequenceType, converts: boolean, blame: Blame): Expression {
  if (certainlyMatches(evidentType(operand), required)) return operand;
  return { kind: 'check', at: null, type: ANY_TYPE, effects: UNANALYSED, operand, required, converts, blame };
}

export function instanceOf(operand: Expression, required: SequenceType): Expression {
  return { kind: 'instanceOf', at: null, type: ANY_TYPE, effects: UNANALYSED, operand, required };
}

export function invoke(routine: Routine, values: (Expression | null)[]): Expression {
  return { kind: 'invoke', at: null, type: ANY_TYPE, effects: UNANALYSED, routine, arguments: values };
}
