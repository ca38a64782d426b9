import { empty, reference } from '../../ir/build.ts';
import type { Expression, Focus } from '../../ir/nodes.ts';
import type { ExpressionScope } from '../expressions/scope.ts';

/** The context item of a function call. `code` is the error where the instruction has none. */
export function contextItemAt(site: ExpressionScope, code: string): Expression {
  return site.outerFocus?.item(code) ?? site.contextItem();
}

/** A part of the focus of a function call, or the empty sequence. */
export function optionalFocusAt({ outerFocus, focus }: ExpressionScope, part: keyof Focus): Expression {
  return outerFocus?.optional(part) ?? (focus === null ? empty() : reference(focus[part]));
}
