// A compiled module carries its own copy of xjit, which meets objects of other copies, older and newer. They pass the
// border as the plain descriptions below. Version 1 is frozen: every later xjit must give it and take it. A reader
// ignores the properties that it does not know.

/** The key of the method by which an object describes itself. */
export const DESCRIBE = Symbol.for('xjit.describe');

export const BORDER_VERSION = 1;

type Callback = (...values: never[]) => unknown;

export interface PortableName {
  readonly namespaceURI: string;
  readonly localName: string;
  readonly prefix: string;
}

/** `type` is the local name of the nearest built-in type. A value is its canonical text, or a name. */
export interface PortableAtomic {
  readonly kind: 'atomic';
  readonly type: string;
  readonly value: string | PortableName;
}

/** A sequence type, less all that only a schema can say. */
export interface PortableType {
  readonly kind: 'empty' | 'item' | 'atomic' | 'node' | 'function' | 'map' | 'array';
  readonly occurrence: '' | '?' | '*' | '+';
  /** The local name of the nearest built-in type, of an atomic value or of a map's keys. */
  readonly type?: string;
  /** Each null is a wildcard. */
  readonly node?: readonly [nodeType: number | null, namespaceURI: string | null, localName: string | null];
  readonly signature?: PortableSignature;
  /** The values of a map, or the members of an array. */
  readonly of?: PortableType;
}

export interface PortableSignature {
  readonly parameters: readonly PortableType[];
  readonly result: PortableType;
}

/** A node is read through the DOM, and through its `NodeFacts` (runtime/dom/raw.ts). */
export type PortableItem<Node = object> =
  | PortableAtomic
  | { readonly kind: 'node'; readonly node: Node }
  | { readonly kind: 'array'; readonly members: readonly PortableItem<Node>[][] }
  | { readonly kind: 'map'; readonly entries: readonly (readonly [PortableAtomic, PortableItem<Node>[]])[] }
  | {
      readonly kind: 'function';
      readonly name: PortableName | null;
      readonly arity: number;
      readonly signature: PortableSignature;
      call(values: PortableItem<Node>[][]): PortableItem<Node>[];
    };

/** Serialization parameters, under the names of `OutputOptions`. Names of elements are `local` or `Q{uri}local`. */
export type PortableParameters = object;

/** Names are `local` or `Q{uri}local`. Values and callbacks are those of the public API, of any copy. */
export interface PortableContext {
  readonly variables: ReadonlyMap<string, unknown>;
  readonly functions: ReadonlyMap<string, Callback>;
  readonly collations: ReadonlyMap<string, Intl.Collator | ((left: string, right: string) => number)>;
  readonly getSource: Callback | null;
  readonly getResult: Callback | null;
  readonly getCollection: Callback | null;
  readonly getText: Callback | null;
  readonly report: Callback | null;
  readonly baseOutputURI: string | null;
  readonly outputParameters: PortableParameters | null;
  /** Minutes east of UTC. */
  readonly implicitTimezone: number | null;
  readonly checksAssertions?: boolean;
  readonly entry: {
    readonly kind: 'mode' | 'template' | 'function';
    /** That of a mode may be '#default' or '#unnamed'. */
    readonly name: string;
    readonly parameters?: unknown;
    readonly tunnelParameters?: unknown;
    readonly select?: unknown;
    readonly values?: readonly unknown[];
  } | null;
}

/** Takes the text of one result. Encoding and writing it is the business of the copy that made the result. */
export interface TextIntake {
  /** Gets the text in chunks while it is made. Without this, `accept` gets all of it. */
  readonly write?: (chunk: string) => void;
  /** Called only if the run succeeds. These parameters name the method that was used. */
  accept(text: string, parameters: PortableParameters): void;
}

/** Schema documents as text, and the order in which they were read. Documents are referred to by their indexes. */
export interface PortableSchema {
  readonly documents: readonly string[];
  readonly additions: readonly {
    readonly sources: readonly number[];
    /** The document that was found for an include, import or redefine, which is the child at `index` of `from`. */
    readonly links: readonly (readonly [from: number, index: number, source: number])[];
  }[];
}

/** What the factory that loads a module gives it. */
export interface PortableSettings {
  readonly limits: object;
  readonly isSecure: boolean;
  readonly report: Callback | null;
  /** For what the program compiles while it runs. */
  readonly getSource: Callback | null;
  readonly getModule: Callback | null;
  readonly getPackage: Callback | null;
  readonly getSchema: Callback | null;
  /** For `registerImportedSchemas`. */
  registerSchema(schema: PortableSchema): void;
}

export type Description =
  | ({ readonly kind: 'name' } & PortableName)
  /** A `Decimal`, a `DateTime` or a `Duration`. */
  | PortableAtomic
  | { readonly kind: 'type'; readonly syntax: string }
  | { readonly kind: 'parameters'; readonly values: PortableParameters }
  | { readonly kind: 'text'; readonly content: string | Uint8Array | null; readonly systemId: string | null }
  | { readonly kind: 'item'; readonly item: PortableItem }
  | { readonly kind: 'cursor'; readonly items: PortableItem[]; readonly index: number }
  | ({ readonly kind: 'context' } & PortableContext)
  | {
      readonly kind: 'stream-result';
      /** That of its file, if it has one. */
      readonly url: string | null;
      open(parameters: PortableParameters): TextIntake;
    }
  | {
      readonly kind: 'item-result';
      /** `isNew` says that the items are one document that was built for this result. */
      accept(items: PortableItem[], parameters: PortableParameters, isNew: boolean): void;
    }
  | {
      readonly kind: 'module';
      readonly language: 'XPath' | 'XQuery' | 'XSLT';
      withSettings(settings: PortableSettings): unknown;
    };

export interface Describable {
  /** `reader` stands for the copy that asks, so that a copy need not describe anything to itself. */
  [DESCRIBE]?(version: number, reader: unknown): Description | undefined;
}
