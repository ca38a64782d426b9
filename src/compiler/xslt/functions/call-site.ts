import type { FunctionSignature } from '../../../runtime/values/sequence-type.ts';
import { empty, reference } from '../../ir/build.ts';
import type { Expression, Focus } from '../../ir/nodes.ts';
import type { ExpressionScope } from '../expressions/scope.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';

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

/** The context item of a function call. `code` is the error where the instruction has none. */
export function contextItemAt(site: ExpressionScope, code: string): Expression {
  return site.outerFocus?.item(code) ?? site.contextItem();
}

/** A part of the focus of a function call, or the empty sequence. */
export function optionalFocusAt({ outerFocus, focus }: ExpressionScope, part: keyof Focus): Expression {
  return outerFocus?.optional(part) ?? (focus === null ? empty() : reference(focus[part]));
}
