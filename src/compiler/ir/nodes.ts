import type { SourceLocation } from '../../runtime/errors.ts';
import type { Namespaces } from '../../runtime/namespaces.ts';
import type { Dialect } from '../../runtime/output/start-tag.ts';
import type { Atomic } from '../../runtime/values/item.ts';
import type { QName } from '../../runtime/values/qname.ts';
import type { NodeTest, SequenceType } from '../../runtime/values/sequence-type.ts';
import type { SimpleType } from '../../runtime/values/types.ts';
import type { Schema } from '../../schema/schema.ts';
import type { Definition } from '../library/definition.ts';
import type { StaticType } from './static-type.ts';

// The IR of all three languages. It has no implicit context: the focus, the current mode, tunnel parameters and the
// like are ordinary variables. It is a tree: no node stands in two places, and each variable is bound once.

/** What every node has. Analysis fills in `type` and `effects`. */
export interface Facts {
  /** Where errors are reported; null to use the place of the enclosing node. */
  at: SourceLocation | null;
  type: StaticType;
  effects: number;
}

/** A place in a routine whose body has been copied to one of its calls. */
export interface InlinedPlace extends SourceLocation {
  /** The description of that routine. */
  readonly routine: string | null;
  readonly caller: SourceLocation | null;
}

/** A local variable, known by identity. Analysis fills in `type` and `uses`. */
export interface Variable {
  /** The stem of its name in generated code. It is the compiler's own word, never the user's. */
  readonly role: string;
  type: StaticType;
  uses: number;
}

/** The variables that a loop binds for each item. Those without uses cost nothing. */
export interface Focus {
  readonly item: Variable;
  readonly position: Variable;
  readonly size: Variable;
}

/** A function, template, mode or attribute set. Its types are inferred from its calls and its body. */
export interface Routine {
  /** The stem of its name in generated code. It is the compiler's own word, never the user's. */
  readonly role: string;
  /** How the call chain of an error names it; null leaves it out. */
  readonly description: string | null;
  readonly at: SourceLocation | null;
  parameters: Parameter[];
  body: Expression;
  /** Whether it writes its result to the caller's output. Analysis sets it where that pays; templates start so. */
  pushes: boolean;
  type: StaticType;
  effects: number;
}

export interface Parameter {
  readonly variable: Variable;
  /** Evaluated when a call omits the argument. It may use earlier parameters. */
  fallback: Expression | null;
}

/** A global variable, evaluated on first use in each execution. */
export interface Global {
  /** How messages name it, such as `$total`. */
  readonly description: string;
  readonly at: SourceLocation | null;
  value: Expression;
  type: StaticType;
  effects: number;
}

/** The routines and globals of a program are those that `main` can reach. */
export interface Program {
  readonly dialect: Dialect;
  readonly baseURI: string | null;
  /** Whether nodes may have type annotations, and atomic values user-defined types. */
  readonly schemaAware: boolean;
  /** The registered and imported schemas of a program that is schema-aware. */
  readonly schema?: Schema | null;
  /** Reaches the executable as `CompiledProgram.properties`. It is quoted like a constant. */
  readonly properties: object;
  main: Expression;
}

/** Where a `memo` keeps its value: in a `memoScope`, or for the whole run. */
export interface MemoSlot {
  readonly lastsForRun: boolean;
}

export type Axis =
  | 'child'
  | 'descendant'
  | 'descendant-or-self'
  | 'attribute'
  | 'namespace'
  | 'self'
  | 'following-sibling'
  | 'following'
  | 'parent'
  | 'ancestor'
  | 'ancestor-or-self'
  | 'preceding-sibling'
  | 'preceding';

export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';
export type ComparisonOperator = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** What a type error says: its code, and the value at fault as in "the first argument of fn:abs". */
export interface Blame {
  readonly code: string;
  readonly subject: string;
}

interface Shapes {
  literal: { value: Atomic };
  /**
   * An opaque value made once, when the program loads: plain objects, arrays, Maps, Sets, primitives, QNames, atomic
   * values and schema types, nested at will. Constants that are one object share one declaration.
   */
  constant: { value: NonNullable<unknown> };
  sequence: { items: Expression[] };
  /** Both bounds are `xs:integer?`. */
  range: { from: Expression; to: Expression };
  variable: { variable: Variable };
  global: { global: Global };
  /** The optimiser may evaluate the value later or never, unless it acts. */
  let: { variable: Variable; value: Expression; body: Expression };
  for: { focus: Focus; input: Expression; body: Expression };
  /** A numeric predicate is compared with the position. */
  filter: { focus: Focus; input: Expression; predicate: Expression };
  /** The origin is exactly one node. The result is in the order of the axis. */
  step: { origin: Expression; axis: Axis; test: NodeTest };
  /** Sorts nodes and drops duplicates; leaves other items as they are; raises XPTY0018 for a mixture. */
  documentOrder: { operand: Expression };
  /** Here and in `logical`, conditions are taken by their effective boolean value. */
  if: { condition: Expression; whenTrue: Expression; whenFalse: Expression };
  logical: { operator: 'and' | 'or'; left: Expression; right: Expression };
  /** The subject is exactly one `xs:string` or `xs:integer`. */
  switch: { subject: Expression; cases: { labels: (string | number)[]; body: Expression }[]; otherwise: Expression };
  /** The operands are at most one atomic value each. */
  arithmetic: { operator: ArithmeticOperator; left: Expression; right: Expression };
  unary: { operator: '+' | '-'; operand: Expression };
  /** Operands by style: at most one atomic value; atomic values; any items, under XPath 1.0's rules. */
  compare: {
    style: 'value' | 'general' | 'compatible';
    operator: ComparisonOperator;
    left: Expression;
    right: Expression;
    collation: string;
    /** For casting an untyped value to `xs:QName`. */
    namespaces: Namespaces;
  };
  atomize: { operand: Expression };
  /** The operand if it matches, else an error. `converts` first casts, promotes and coerces, but does not atomize. */
  check: { operand: Expression; required: SequenceType; converts: boolean; blame: Blame };
  instanceOf: { operand: Expression; required: SequenceType };
  /** The operand is at most one atomic value, and the empty sequence gives the empty sequence. */
  cast: { operand: Expression; target: SimpleType; namespaces: Namespaces };
  /** A built-in. The arguments have their declared types; null is one that is absent. */
  call: { definition: Definition; statics: readonly unknown[]; arguments: (Expression | null)[] };
  /** One argument for each parameter; null selects its fallback. */
  invoke: { routine: Routine; arguments: (Expression | null)[] };
  /**
   * An opaque JavaScript function, for a built-in to call. Values pass as they do to and from a `Builtin`.
   * With the result 'output' it takes an `Output` as its first argument, and writes the body there.
   */
  callback: {
    /** `known` is the type of a parameter, where the optimiser knows more than is declared. */
    parameters: { variable: Variable; type: PassedType; known?: StaticType }[];
    result: PassedType | 'output';
    body: Expression;
  };
  /** The handler runs with `error` bound to the opaque `XProcessException`. What the body wrote is discarded. */
  try: { body: Expression; error: Variable; handler: Expression };
  /** `xsl:iterate`. `completion` sees the last values of the parameters, and runs unless the body breaks. */
  iterate: {
    focus: Focus;
    input: Expression;
    parameters: { variable: Variable; initial: Expression }[];
    body: Expression;
    completion: Expression;
  };
  /** Sets parameters of the enclosing `iterate` for the next item. It is the last thing that its body does. */
  nextIteration: { assignments: { variable: Variable; value: Expression }[] };
  /** Ends the enclosing `iterate` after this item. It is the last thing that its body does. */
  break: Record<never, never>;
  /** An opaque array: the keys, each as an `Atomic` or null (a `Sequence` if `keysAreSequences`), then the fields. */
  tuple: { keys: Expression[]; keysAreSequences: boolean; fields: Expression[] };
  /** Reads a field of exactly one tuple, which has `keyCount` keys. */
  field: { tuple: Expression; keyCount: number; index: number };
  document: { content: Expression; baseURI: string | null };
  /** A computed name is exactly one `xs:QName`. Children inherit the namespaces if it `passesNamespaces`. */
  element: {
    name: QName | Expression;
    namespaces: Namespaces;
    passesNamespaces: boolean;
    content: Expression;
    baseURI: string | null;
  };
  /** Here and in `text`, the value is exactly one `xs:string`. */
  attribute: { name: QName | Expression; value: Expression };
  text: { value: Expression };
  /** A shallow copy of exactly one item. The content is evaluated for an element or a document only. */
  copy: { source: Expression; copiesNamespaces: boolean; passesNamespaces: boolean; content: Expression };
  /** The `xs:string` of XSLT 3.0 §5.7.2. The separator is exactly one `xs:string`. */
  simpleContent: { content: Expression; separator: Expression };
  /**
   * Made by the optimiser: evaluates its value the first time that it is reached while its slot lives and its
   * opaque key, if it has one, stays the same.
   */
  memo: { slot: MemoSlot; key: Expression | null; value: Expression };
  /** Made by the optimiser: evaluates its value the first time that it is reached with this index and opaque table. */
  tabulate: { table: Expression; index: Expression; value: Expression };
  /** Makes the slots empty for each evaluation of its body. */
  memoScope: { slots: MemoSlot[]; body: Expression };
}

/** The type of a value that passes between generated code and the runtime. */
export type PassedType = SequenceType | { readonly item: 'opaque'; readonly occurrence: SequenceType['occurrence'] };

export type ExpressionKind = keyof Shapes;
export type Shape<K extends ExpressionKind> = Shapes[K];
export type Node<K extends ExpressionKind> = { readonly kind: K } & Facts & Shapes[K];
export type Expression = { [K in ExpressionKind]: Node<K> }[ExpressionKind];
