/**
 * What a body takes before its declared parameters, in the order listed.
 * `execution` is the running `Execution`. `output` is the `Output`: such a body writes its result there and returns
 * nothing. The others come from the static context of the call: `baseURI` (string or null), `defaultCollation`
 * (a `Collation`), `namespaces` (with the default element namespace under ''), `decimalFormats` (by `eqName`, the
 * unnamed one under '') and `compatibilityMode` (boolean).
 */
export type Need =
  'execution' | 'output' | 'baseURI' | 'defaultCollation' | 'namespaces' | 'decimalFormats' | 'compatibilityMode';

/**
 * One built-in function, written `export const fnName = { … } satisfies Builtin` so that bundlers can drop it.
 *
 * The compiler applies the function conversion rules, so a body gets values of its declared types:
 * - exactly one as itself, `?` as itself or null, `*` and `+` as an array that it must not change;
 * - a concrete atomic type as its `Payload` (`xs:string` a string, `xs:double` a number, `xs:integer` an `Integer`,
 *   `xs:QName` a `QName`, `xs:date` a `DateTime`), and any other type (`xs:decimal`, `xs:numeric`,
 *   `xs:anyAtomicType`, `item()`, nodes, functions) as an `Item`;
 * - a parameter named `$collation` as a `Collation`.
 * It returns its result in the same way. The result is trusted, not checked.
 *
 * The signature is the specification's, with these additions:
 * - `:= D` after a parameter makes it optional. D is `.`, `string(.)`, `default-collation()`, `()`, a string or an
 *   integer literal, or `absent`, which passes undefined.
 * - `...` after the last parameter repeats it any number of times.
 * - The result type `none` says that it never returns.
 * - The prefix `xjit` marks an operation that only the compiler can call. There, the type `xjit:opaque` is any
 *   JavaScript value but null and undefined: a constant, a callback, a tuple, another operation's result.
 */
export interface Builtin {
  readonly signature: string;
  readonly body: (...values: never[]) => unknown;
  readonly needs?: readonly Need[];
  /** The XPath version that introduced it or, by arity, each of its forms. The default is '2.0'. */
  readonly since?: '3.0' | '3.1' | Readonly<Record<number, '3.0' | '3.1'>>;
  /** It is the form that XPath 2.0 has, and there takes the place of the other record of its name. */
  readonly until?: '2.0';
  /** Arities that the defaults would allow but the specification does not. */
  readonly excludedArities?: readonly number[];
  /** Only stylesheets can call it. */
  readonly xsltOnly?: true;
  /**
   * `creates`: each call makes new nodes or a new mutable object, so two calls are never merged into one.
   * `acts`: it has a side effect, or reads what one changes, so a call is never moved, merged or dropped.
   */
  readonly effect?: 'creates' | 'acts';
  /** It raises no error. */
  readonly safe?: true;
  /** Its result is nodes in document order without duplicates. */
  readonly ordered?: true;
  /** Its result is made of items of its first argument, and so has their static type. */
  readonly selects?: true;
  /**
   * Work that depends only on the named parameters, such as compiling a regex. The body gets its result in the
   * place of the first of them, and does not get the others. With constant arguments it runs once, on first use.
   */
  readonly prepare?: { readonly parameters: readonly string[]; readonly body: (...values: never[]) => object };
}
