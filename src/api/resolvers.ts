import type { MessageLevel } from '../runtime/environment.ts';
import type { SourceLocation } from '../runtime/errors.ts';
import { wrongArgument } from './arguments.ts';
import type { Result } from './results/results.ts';
import type { Content, Source, TextSource } from './sources.ts';
import type { XSequenceCursor } from './views/views.ts';

/** Null selects the default. Only the `…Async` methods can wait for a promise. */
export type Answer<Value> = Value | null | undefined | PromiseLike<Value | null | undefined>;

/** Finds documents for `doc` and `document`, and stylesheets for `xsl:import` and `xsl:include`. */
export interface XSourceResolver {
  /** `href` is as it was written. */
  getSource(href: string, base: string | null): Answer<Source>;
}

/** Says where the results of a stylesheet go. */
export interface XResultResolver {
  /** `href` is as it was written, and '' for the primary result. `base` is the base output URI. */
  getResult(href: string, base: string): Answer<Result>;
}

/** Finds the items of `collection`. */
export interface XCollectionResolver {
  /** A `uri` of null asks for the default collection. */
  getCollection(uri: string | null, base: string | null): Answer<XSequenceCursor | Source | Iterable<Source>>;
}

/** Bytes whose encoding is known from outside, as from an HTTP header. */
export interface EncodedText {
  readonly content: Uint8Array;
  readonly encoding: string;
}

/** Finds text for `unparsed-text` and `json-doc`. */
export interface XUnparsedTextResolver {
  /** `encoding` is the one that the call asked for, if any. */
  getText(href: string, encoding: string | null, base: string | null): Answer<Content | TextSource | EncodedText>;
}

/** Finds XQuery library modules. */
export interface XModuleResolver {
  /** `locations` are the hints after `at`, as they were written. A namespace may have several modules. */
  getModule(namespace: string, locations: string[], base: string | null): Answer<TextSource | readonly TextSource[]>;
}

/** Finds schema documents: for imports in queries and stylesheets, for other schemas, and for `xsi:schemaLocation`. */
export interface XSchemaResolver {
  /** `namespace` is '' for none, and `locations` are as they were written. A namespace may have several documents. */
  getSchema(namespace: string, locations: string[], base: string | null): Answer<Source | readonly Source[]>;
}

/** Finds stylesheet packages for `xsl:use-package`. */
export interface XPackageResolver {
  /** Of several packages, one whose version is in the range is used. */
  getPackage(name: string, versionRange: string): Answer<Source | readonly Source[]>;
}

/** Takes messages, warnings, errors and traces. */
export interface XMessageHandler {
  /** It may abort by throwing. After an `ERROR` or a `FATAL_ERROR` there is no result, whatever it does. */
  report(
    level: MessageLevel,
    message: string,
    location: SourceLocation | null,
    cause: Error | null,
    errorItems: XSequenceCursor | null,
  ): void;
}

/** An object with one method, or just that function. Null restores the default. */
export type Callback<Owner> = Owner | Owner[keyof Owner] | null;

/** @internal */
export function methodOf<Owner, Key extends keyof Owner & string>(given: Callback<Owner>, key: Key): Owner[Key] | null {
  if (given === null || typeof given === 'function') return given as Owner[Key] | null;
  const method = (given as Owner | undefined)?.[key];
  if (typeof method === 'function') return method.bind(given);
  return wrongArgument('A resolver or handler', `a function, or an object with the method ${key}`, given);
}
