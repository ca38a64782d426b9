import type { Builtin } from '../../runtime/functions/builtin.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import { callAsIs } from '../ir/call.ts';
import { UNANALYSED } from '../ir/effects.ts';
import type { Expression, ExpressionKind, Node, Routine } from '../ir/nodes.ts';
import { definitionOf } from '../library/catalogue.ts';

export interface RewriteContext {
  readonly schemaAware: boolean;
  /** The declared types that routines check their results against. */
  readonly resultTypes: ReadonlyMap<Routine, SequenceType>;
}

/**
 * A local rule. It sees a node whose children are analysed and already simplified, and returns null or a replacement.
 * It may reuse the children but changes none of them: what is new is made by the builders, and is analysed next.
 */
export interface Rewrite {
  readonly name: string;
  /** The kind of node, or the built-in whose calls it applies to. */
  readonly on: readonly (ExpressionKind | Builtin)[];
  readonly apply: (node: never, context: RewriteContext) => Expression | null;
}

export function rewrite<K extends ExpressionKind>(
  name: string,
  kind: K,
  apply: (node: Node<K>, context: RewriteContext) => Expression | null,
): Rewrite {
  return { name, on: [kind], apply };
}

/** A rule for the calls of some built-ins. It gets the first argument too. */
export function rewriteCall(
  name: string,
  builtins: readonly Builtin[],
  apply: (first: Expression, node: Node<'call'>, context: RewriteContext) => Expression | null,
): Rewrite {
  return {
    name,
    on: builtins,
    apply: (call: Node<'call'>, context) => apply(call.arguments[0] as Expression, call, context),
  };
}

/** The first argument, if the node is a call of the built-in. */
export function argumentOf(candidate: Expression, builtin: Builtin): Expression | null {
  return candidate.kind === 'call' && candidate.definition.builtin === builtin ? candidate.arguments[0] : null;
}

/** A call whose arguments are known to have their declared types. */
export function directCall(builtin: Builtin, ...values: (Expression | null)[]): Expression {
  return callAsIs(definitionOf(builtin), values);
}

/** A new node like an old one, with some parts changed. */
export function changed<N extends Expression>(original: N, parts: Partial<N>): N {
  return { ...original, ...parts, effects: UNANALYSED };
}
