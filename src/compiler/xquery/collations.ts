import type { SourceLocation } from '../../runtime/errors.ts';
import { requireCollation } from '../../runtime/index.ts';
import { letIn, literal, located, newVariable } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';

/** The body, after a check that raises `code` unless the collation is built in or bound. */
export function requiringCollation(uri: string, code: string, at: SourceLocation | null, body: Expression): Expression {
  return letIn(newVariable('collation'), located(call(requireCollation, [literal(uri), literal(code)]), at), body);
}
