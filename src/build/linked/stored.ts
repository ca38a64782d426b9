import type { PortableItem } from '../../api/border/protocol.ts';
import type { Preparation } from '../../api/preparing/preparation.ts';
import type { Stripping } from '../../api/running/stripping.ts';
import type { Settings } from '../../api/settings.ts';
import type { StaticState } from '../../api/static-context.ts';
import type { XProcessException } from '../../runtime/errors.ts';
import type { CompiledProgram } from '../../runtime/execution.ts';
import type { Recipe } from '../../schema/recipe.ts';
import type { schemaSupport } from '../runtime-schema.ts';

// What the text of a module hands to the runtime that it was built with. Unlike the border, this may change freely.

/** A URI, relative to the principal source if it is a file that may move with the module. */
export type Reference = string;

/** A node of a stored tree, by the indexes of children from the root, and then perhaps of an attribute. */
export interface StoredNode {
  readonly tree: number;
  readonly path: readonly number[];
  readonly attribute?: number;
}

export type StoredValue =
  | { readonly kind: 'uri'; readonly reference: Reference }
  | { readonly kind: 'schema' }
  | { readonly kind: 'type'; readonly identity: string }
  | { readonly kind: 'item'; readonly item: PortableItem<StoredNode> };

export interface StoredTree {
  readonly xml: string;
  readonly baseURI: Reference | null;
}

/** Rows of numbers in a form that compresses well: a list for each column, of its steps from one row to the next. */
export type Table = readonly (readonly number[])[];

/** The caller of a place that is not in an inlined routine. */
export const NOT_INLINED = -2;

/** Where a program's code is from. Whatever is a number and not an offset, a line or a column is an index, or -1 for none. */
export interface StoredPlaces {
  /** The length of the code as it was written. */
  readonly length: number;
  readonly files: readonly (Reference | null)[];
  readonly descriptions: readonly string[];
  /** File, line, column, the description of an inlined routine, and the place of its call. */
  readonly places: Table;
  /** An offset, and the place of the code from there to the next. */
  readonly changes: Table;
  /** Start, end and description. */
  readonly routines: Table;
}

type Instantiate = (
  runtime: object,
  captured: readonly unknown[],
  locate: (error: XProcessException) => void,
) => CompiledProgram;

/** Generated code between two marks, whose stacks say where it is. */
export type MarkedCode = readonly [before: () => Error, instantiate: Instantiate, after: () => Error];

export interface StoredProgram {
  readonly code: MarkedCode;
  readonly runtime: object;
  readonly captured: readonly StoredValue[];
  /** `StoredPlaces` as JSON, which is not parsed before an error needs it. */
  readonly places: string;
}

export interface ModuleData {
  /** The principal source, relative to the module. */
  readonly source: string;
  /** JSON has null for a limit of `Infinity`. */
  readonly limits: Readonly<Record<string, number | boolean | null>>;
  readonly isSecure: boolean;
  readonly optimises: boolean;
  readonly schema: Recipe | null;
  readonly validates: boolean;
  /** The stylesheet modules that the program may read as documents, as XML. */
  readonly documents: readonly (readonly [Reference, string])[];
  /** The trees of nodes in static parameters. */
  readonly trees: readonly StoredTree[];
}

export type Resolvers = Partial<Pick<StaticState, 'getSource' | 'getModule' | 'getPackage'>>;

export interface StoredModule extends ModuleData {
  /** Absent in an application's bundle. */
  readonly url?: string;
  /** A stylesheet may have a second, which can start at any template. */
  readonly programs: readonly StoredProgram[];
  /** The last program with its calls in the heap. Only a module that recurses, and is not large, has it. */
  readonly inHeap?: StoredProgram;
  /** Only a stylesheet that strips white space or types has it. */
  readonly stripSources?: Stripping;
  /** Only a module that compiles while it runs has it. */
  readonly newCompiler?: (settings: Settings, resolvers: Resolvers) => Preparation;
  /** Only a module with a schema has it. */
  readonly schemaSupport?: typeof schemaSupport;
}
