import type { Schema } from '../schema/schema.ts';
import type { Collation } from './collation/collation.ts';
import type { SourceLocation } from './errors.ts';
import type { CompiledProgram } from './execution.ts';
import type { Receiver } from './output/receiver.ts';
import type { OutputParameters } from './serialize/parameters.ts';
import type { XNode } from './tree/node.ts';
import type { Sequence } from './values/item.ts';
import type { QName } from './values/qname.ts';
import type { FunctionSignature, SequenceType } from './values/sequence-type.ts';
import type { DynamicCompiler } from './xslt/dynamic-compiler.ts';
import type { SpaceStripper } from './xslt/whitespace.ts';

/** `INFO` is `xsl:message`, `ERROR` a static error, and `FATAL_ERROR` a dynamic one. */
export type MessageLevel = 'INFO' | 'WARNING' | 'ERROR' | 'FATAL_ERROR' | 'TRACE';

/** Where a result goes: as the events of one document, or as a whole sequence. Exactly one of the two is used. */
export interface Destination {
  /** Null if it must have the whole sequence, as the json method must. */
  openReceiver(): Receiver | null;
  /** Completes the result: with the sequence if no receiver was opened. */
  close(items: Sequence | null): void;
}

/** All that a run can ask of the world outside. The API provides it, from the dynamic context and the host. */
export interface Environment {
  /** Minutes east of UTC. */
  readonly implicitTimezone: number;
  /** Milliseconds since 1970, fixed for the run. */
  readonly now: number;
  readonly baseOutputURI: string | null;
  readonly maxCallDepth: number;
  /** Null unless the program is schema-aware. */
  readonly schema: Schema | null;
  /** For `xsl:evaluate` and `fn:transform`. */
  readonly compiler: DynamicCompiler;
  /** The value bound to a name, converted from JavaScript with `type` as a guide. The caller checks the type. */
  variable(name: QName, type: SequenceType): Sequence | undefined;
  /** The function bound to a name, converting both ways by the signature. */
  externalFunction(name: QName, signature: FunctionSignature): ((...values: Sequence[]) => Sequence) | undefined;
  /** The collation bound to an absolute URI. */
  boundCollation(uri: string): Collation | undefined;
  /** These three load afresh at each call. `stripper` takes the place of the top-level package's rules. */
  loadDocument(href: string, base: string | null, stripper?: SpaceStripper | null): XNode;
  loadCollection(uri: string | null, base: string | null, stripper?: SpaceStripper | null): Sequence;
  loadText(href: string, encoding: string | null, base: string | null): string;
  /** For `fn:load-xquery-module`. */
  loadQueryModule(namespace: string, locations: readonly string[], base: string | null): CompiledProgram;
  parseText(text: string, base: string | null, form: 'document' | 'fragment'): XNode;
  environmentVariables(): ReadonlyMap<string, string>;
  /** An `href` of '' is the primary result. */
  openResult(href: string, parameters: OutputParameters): Destination;
  reportMessage(level: MessageLevel, message: string, location: SourceLocation | null, items: Sequence): void;
}
