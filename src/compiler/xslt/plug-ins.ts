import type { FunctionSignature } from '../../runtime/values/sequence-type.ts';
import type { Expression } from '../ir/nodes.ts';
import type { ExpressionScope } from './expressions/scope.ts';
import type { Scope } from './scope.ts';
import type { StyleElement } from './stylesheet/element.ts';

/** Lowers an instruction whose attributes and children have passed the syntax table. The caller gives it its place. */
export type Instruction = (element: StyleElement, scope: Scope) => Expression;

export type InstructionTable = Readonly<Record<string, Instruction>>;

/** Where in a stylesheet a function is called. */
export interface FunctionCall {
  readonly element: StyleElement;
  /** The scope of the instruction. */
  readonly scope: Scope;
  /** The static context and the focus at the call itself. */
  readonly site: ExpressionScope;
  readonly isInPattern: boolean;
  /** The value of `current()`. */
  currentItem(): Expression;
}

/** A function that needs to know more of the stylesheet than a `Builtin` can. */
export interface ContextualFunction {
  readonly signature: FunctionSignature;
  /** The arguments are already converted to the types of the signature. */
  lower(values: Expression[], call: FunctionCall): Expression;
}
