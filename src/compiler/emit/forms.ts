import type { Expression, ExpressionKind, Node } from '../ir/nodes.ts';
import type { StaticType } from '../ir/static-type.ts';
import type { Emitter } from './emitter.ts';
import type { Code } from './estree.ts';

/** Code, with the type that says how its value is represented (see `representation.ts`). */
export interface Value {
  readonly code: Code;
  readonly type: StaticType;
}

/** Emits what is done with each item. Unless it is `repeatable`, it is called at most once, so code stays linear. */
export interface Consumer {
  readonly take: (item: Value) => void;
  readonly repeatable: boolean;
}

/** Takes the parts of an expression that are left when its control flow has been emitted. */
export interface Sink {
  readonly leaf: (node: Expression) => void;
  readonly repeatable: boolean;
}

/**
 * The ways to compile one kind of node, each for one kind of consumer. A node needs only one of them: the emitter
 * derives the rest. Each appends statements to the current block, and some return an expression as well.
 */
export interface Forms<N = Expression> {
  /** As a value. */
  readonly value?: (emitter: Emitter, node: N) => Value;
  /** As its effective boolean value. Without `value`, the node is exactly one boolean. */
  readonly test?: (emitter: Emitter, node: N) => Code;
  /** As a guard around statements, which it emits at most once. */
  readonly when?: (emitter: Emitter, node: N, body: () => void) => void;
  /** Item by item, into a loop body. */
  readonly each?: (emitter: Emitter, node: N, consumer: Consumer) => void;
  /** As its first node or null, where that needs no loop. */
  readonly first?: (emitter: Emitter, node: N) => Code;
  /** Straight to an `Output`. */
  readonly push?: (emitter: Emitter, node: N, out: Code) => void;
  /** As control flow around its parts. False if that would need a sink to be repeated that cannot be. */
  readonly flow?: (emitter: Emitter, node: N, sink: Sink) => boolean;
}

/** A node's forms, or a function that picks them by its details. */
export type FormsByKind = {
  readonly [K in ExpressionKind]: Forms<Node<K>> | ((node: Node<K>, emitter: Emitter) => Forms<Node<K>>);
};
