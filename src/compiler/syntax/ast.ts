import type { Occurrence } from '../../runtime/values/sequence-type.ts';
import type { ArithmeticOperator, Axis, ComparisonOperator } from '../ir/nodes.ts';

// Expressions and types as they were written: names are not resolved, and only abbreviated steps are expanded.
// Import this module whole, as in `ast.Expression`.

export interface Placed {
  /** Where it starts in the parsed text or, for an operator, where the operator stands. */
  readonly offset: number;
}

/** `local`, `prefix:local` or `Q{uri}local`. */
export interface Name extends Placed {
  readonly prefix: string;
  /** Null unless it was written in braces. */
  readonly namespaceURI: string | null;
  readonly localName: string;
}

/** A name in which either part may be `*`. */
export interface NameTest extends Name {
  readonly kind: 'name';
}

export type KindTest = Placed &
  (
    | { readonly kind: 'node' | 'text' | 'comment' | 'namespace-node' }
    | { readonly kind: 'processing-instruction'; readonly target: string | null }
    | { readonly kind: 'document-node'; readonly element: KindTest | null }
    | { readonly kind: 'schema-element' | 'schema-attribute'; readonly name: Name }
    | {
        readonly kind: 'element' | 'attribute';
        readonly name: Name | null;
        readonly type: Name | null;
        readonly nillable: boolean;
      }
  );

export type NodeTest = NameTest | KindTest;

export type ItemType =
  | KindTest
  | { readonly kind: 'item' }
  | { readonly kind: 'atomic'; readonly name: Name }
  | { readonly kind: 'map'; readonly entry: { readonly key: Name; readonly value: SequenceType } | null }
  | { readonly kind: 'array'; readonly member: SequenceType | null }
  | {
      readonly kind: 'function';
      readonly annotations: readonly Name[];
      readonly signature: { readonly parameters: readonly SequenceType[]; readonly result: SequenceType } | null;
    };

export interface SequenceType {
  /** Null for `empty-sequence()`. */
  readonly item: ItemType | null;
  readonly occurrence: Occurrence;
}

/** `$name as type` */
export interface Binding {
  readonly name: Name;
  readonly type: SequenceType | null;
}

export interface WindowCondition {
  readonly current: Name | null;
  readonly position: Name | null;
  readonly previous: Name | null;
  readonly next: Name | null;
  readonly when: Expression;
}

export interface OrderKey extends Placed {
  readonly value: Expression;
  readonly descending: boolean;
  readonly emptyOrder: 'least' | 'greatest' | null;
  readonly collation: string | null;
}

export interface GroupingKey extends Binding {
  readonly value: Expression | null;
  readonly collation: string | null;
}

interface ClauseShapes {
  for: Binding & { allowsEmpty: boolean; position: Name | null; input: Expression };
  let: Binding & { value: Expression };
  window: Binding & {
    isSliding: boolean;
    input: Expression;
    start: WindowCondition;
    end: WindowCondition | null;
    onlyEnd: boolean;
  };
  where: { condition: Expression };
  count: { name: Name };
  groupBy: { keys: readonly GroupingKey[] };
  orderBy: { keys: readonly OrderKey[] };
}

/** A `for` or `let` with several variables is one clause for each. */
export type ClauseOf<K extends keyof ClauseShapes> = { readonly kind: K } & Placed & Readonly<ClauseShapes[K]>;
export type Clause = { [K in keyof ClauseShapes]: ClauseOf<K> }[keyof ClauseShapes];

/** Literal text, with its references expanded, or an enclosed expression. */
export type TemplatePart = string | Expression;

export interface DirectAttribute {
  readonly name: Name;
  readonly value: readonly TemplatePart[];
}

interface Operands {
  left: Expression;
  right: Expression;
}

interface Shapes {
  string: { value: string };
  number: { type: 'integer' | 'decimal' | 'double'; text: string };
  variable: { name: Name };
  contextItem: unknown;
  /** `a, b`, or without items `()` and `{}`. */
  sequence: { items: readonly Expression[] };
  parenthesized: { operand: Expression };
  /** A leading `/`: `//a` is the path `root // a`. */
  root: unknown;
  /** `a/b/c` is `(a/b)/c`. */
  path: Operands & { operator: '/' | '//' };
  /** `isAbbreviated` says that no axis was written with `::`. */
  step: { axis: Axis; test: NodeTest; predicates: readonly Expression[]; isAbbreviated: boolean };
  filter: { input: Expression; predicate: Expression };
  simpleMap: Operands;
  logical: Operands & { operator: 'and' | 'or' };
  arithmetic: Operands & { operator: ArithmeticOperator };
  unary: { operator: '+' | '-'; operand: Expression };
  comparison: Operands & { style: 'value' | 'general'; operator: ComparisonOperator };
  nodeComparison: Operands & { operator: 'is' | '<<' | '>>' };
  combination: Operands & { operator: 'union' | 'intersect' | 'except' };
  concatenation: Operands;
  range: Operands;
  instanceOf: { operand: Expression; type: SequenceType };
  treat: { operand: Expression; type: SequenceType };
  cast: { operand: Expression; target: Name; allowsEmpty: boolean };
  castable: { operand: Expression; target: Name; allowsEmpty: boolean };
  /** A null argument is the placeholder `?`. `a => f(b)` is the call `f(a, b)`. */
  call: { name: Name; arguments: readonly (Expression | null)[] };
  dynamicCall: { callee: Expression; arguments: readonly (Expression | null)[] };
  functionReference: { name: Name; arity: number };
  inlineFunction: {
    annotations: readonly Name[];
    parameters: readonly Binding[];
    result: SequenceType | null;
    body: Expression;
  };
  /** A null key is `*`. The input of a unary lookup is the context item. */
  lookup: { input: Expression; key: Expression | null };
  map: { entries: readonly { readonly key: Expression; readonly value: Expression }[] };
  squareArray: { members: readonly Expression[] };
  curlyArray: { content: Expression };
  stringTemplate: { parts: readonly TemplatePart[] };
  if: { branches: readonly { condition: Expression; result: Expression }[]; otherwise: Expression };
  flwor: { clauses: readonly Clause[]; result: Expression };
  quantified: {
    quantifier: 'some' | 'every';
    bindings: readonly (Binding & { readonly input: Expression })[];
    condition: Expression;
  };
  switch: {
    subject: Expression;
    cases: readonly { readonly operands: readonly Expression[]; readonly result: Expression }[];
    otherwise: Expression;
  };
  /** The last case is the default, and has no types. */
  typeswitch: {
    subject: Expression;
    cases: readonly {
      readonly name: Name | null;
      readonly types: readonly SequenceType[];
      readonly result: Expression;
    }[];
  };
  try: { body: Expression; catches: readonly { readonly tests: readonly NameTest[]; readonly result: Expression }[] };
  validate: { mode: 'lax' | 'strict' | Name; operand: Expression };
  extension: { pragmas: readonly Name[]; body: Expression | null };
  directElement: { name: Name; attributes: readonly DirectAttribute[]; content: readonly Expression[] };
  /** Literal text in a direct element. */
  characters: { value: string; isBoundarySpace: boolean };
  document: { content: Expression };
  element: { name: Name | Expression; content: Expression };
  attribute: { name: Name | Expression; content: Expression };
  text: { content: Expression };
  comment: { content: Expression };
  processingInstruction: { target: Expression; content: Expression };
  namespace: { prefix: Expression; content: Expression };
}

export type Node<K extends keyof Shapes> = { readonly kind: K } & Placed & Readonly<Shapes[K]>;
export type Expression = { [K in keyof Shapes]: Node<K> }[keyof Shapes];

/** The signature of a built-in, in the notation that `Builtin` describes. */
export interface Signature {
  readonly name: Name;
  readonly parameters: readonly {
    readonly name: Name;
    readonly type: SequenceType;
    readonly fallback: string | null;
  }[];
  readonly variadic: boolean;
  /** Null for `none`. */
  readonly result: SequenceType | null;
}
