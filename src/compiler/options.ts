import { CODEPOINT_COLLATION_URI } from '../runtime/collation/collation.ts';
import type { Environment } from '../runtime/environment.ts';
import { fail, type SourceLocation } from '../runtime/errors.ts';
import { DEFAULT_LIMITS } from '../runtime/limits.ts';
import { FN_NAMESPACE, type Namespaces, NO_NAMESPACES } from '../runtime/namespaces.ts';
import type { XNode } from '../runtime/tree/node.ts';
import type { Sequence } from '../runtime/values/item.ts';
import type { QName } from '../runtime/values/qname.ts';
import type { FunctionSignature, SequenceType } from '../runtime/values/sequence-type.ts';
import type { Schema, SchemaSource } from '../schema/schema.ts';

/** XPath '2.0' and XQuery '1.0' are one generation, and either selects it for both languages. */
export type LanguageVersion = '1.0' | '2.0' | '3.0' | '3.1';

export interface ExternalVariable {
  readonly name: QName;
  readonly type: SequenceType;
}

export interface ExternalFunction {
  readonly name: QName;
  readonly signature: FunctionSignature;
}

export interface ModuleText {
  readonly text: string;
  /** An absolute URI: the module's base URI, and its identity. */
  readonly systemId: string | null;
}

/** The settings that an XQuery prolog can override. */
export interface PrologDefaults {
  readonly boundarySpace: 'preserve' | 'strip';
  /** Null is `preserve` in a module that has a schema, and else `strip`, which is quicker. */
  readonly construction: 'preserve' | 'strip' | null;
  readonly emptyOrder: 'least' | 'greatest';
  /** The two halves of `declare copy-namespaces`. */
  readonly preservesNamespaces: boolean;
  readonly inheritsNamespaces: boolean;
}

/** The static context that the API hands to each of the three front ends. */
export interface CompileOptions extends PrologDefaults {
  /** Where the main text came from, for the places of errors. */
  readonly systemId: string | null;
  readonly baseURI: string | null;
  /** In addition to the predeclared ones, with the default element and type namespace under ''. */
  readonly namespaces: Namespaces;
  readonly defaultFunctionNamespace: string;
  readonly defaultCollation: string;
  /** By `eqName`, the unnamed one under ''. Each has the properties that differ from the default, by their hyphenated names. */
  readonly decimalFormats: ReadonlyMap<string, Readonly<Record<string, string>>>;
  readonly languageVersion: LanguageVersion;
  readonly compatibilityMode: boolean;
  /** Whether compatibility mode also has XPath 1.0's grammar for comparisons, such as `a = b = c`. */
  readonly chainsComparisons?: boolean;
  readonly maxExpressionDepth: number;
  readonly variables: readonly ExternalVariable[];
  readonly functions: readonly ExternalFunction[];
  /** The registered schemas. Null if there are none and inputs are not validated. */
  readonly schema: Schema | null;
  /** Asked last, for an external function whose name is not known in advance. */
  undeclaredFunction(name: QName, arity: number): FunctionSignature | undefined;
  /** The value given for a stylesheet's static parameter, converted with `type` as a guide. */
  staticParameter(name: QName, type: SequenceType): Sequence | undefined;
  /** The library modules of a namespace; none if they cannot be found. The locations are as they were written. */
  loadModules(namespace: string, locations: readonly string[], base: string | null): readonly ModuleText[];
  /** The schema documents of a namespace; none if there is no location and the resolver knows of none. */
  loadSchemas(namespace: string, locations: readonly string[], base: string | null): readonly SchemaSource[];
  /** Adds documents to a schema, with those that they refer to. */
  extendSchema(schema: Schema, sources: readonly SchemaSource[]): Schema;
  /** A stylesheet module or a parameter document, with the locations of its elements. */
  loadStylesheet(href: string, base: string | null): XNode;
  /** The XSLT packages of a name, of which the compiler picks one in the range of versions. */
  loadPackages(name: string, versionRange: string): readonly XNode[];
  /** For what a stylesheet evaluates at compile time: `use-when`, static variables and shadow attributes. */
  staticEnvironment(): Environment;
  /** Hears of each external variable or stylesheet parameter that a run can bind. */
  noteParameter?(parameter: ExternalVariable): void;
  warn(message: string, location: SourceLocation | null): void;
}

/** A context with nothing declared and no access to the world outside. */
export const DEFAULT_OPTIONS: CompileOptions = {
  systemId: null,
  baseURI: null,
  namespaces: NO_NAMESPACES,
  defaultFunctionNamespace: FN_NAMESPACE,
  defaultCollation: CODEPOINT_COLLATION_URI,
  decimalFormats: new Map(),
  languageVersion: '3.1',
  compatibilityMode: false,
  maxExpressionDepth: DEFAULT_LIMITS.maxExpressionDepth,
  boundarySpace: 'strip',
  construction: null,
  emptyOrder: 'least',
  preservesNamespaces: true,
  inheritsNamespaces: true,
  variables: [],
  functions: [],
  schema: null,
  undeclaredFunction: () => undefined,
  staticParameter: () => undefined,
  loadModules: () => [],
  loadPackages: () => [],
  loadSchemas: () => [],
  extendSchema: () => fail('XQST0059', 'No schema can be imported in this context'),
  loadStylesheet: (href) => fail('FODC0002', `The document "${href}" cannot be loaded in this context`),
  staticEnvironment: () => fail('XPDY0002', 'Nothing can be evaluated at compile time in this context'),
  warn: () => {},
};
