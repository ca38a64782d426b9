import { type SourceLocation, XProcessException } from './errors.ts';

/** Bounds on what a document or a program may ask of the processor. Each is set above real use; `Infinity` lifts one. */
export interface Limits {
  /** The characters that entities and attribute defaults may add to a document, for each five million of its own. */
  readonly maxEntityExpansion: number;
  /** How deeply entity references may nest. */
  readonly maxEntityDepth: number;
  /** How deeply the elements of a parsed document may nest. */
  readonly maxDocumentDepth: number;
  /** The namespace bindings of a parsed document, summed over its distinct scopes, for each five million characters. */
  readonly maxNamespaceBindings: number;
  /** The characters of a namespace URI in a parsed document. Each name in the namespace repeats them. */
  readonly maxNamespaceLength: number;
  /** The bytes or characters of one document. */
  readonly maxDocumentSize: number;
  /** How deeply the expressions and instructions of a program may nest. */
  readonly maxExpressionDepth: number;
  /** How deeply the calls of templates and functions may nest. If it is set, they never use the stack, and are slower. */
  readonly maxCallDepth: number;
  /** The characters that one execution may serialize, over all its results. */
  readonly maxResultSize: number;
  /** The nodes that one execution may write to results that are trees. */
  readonly maxResultNodes: number;
  /** The bytes that the variables, temporary trees and results of one execution may take in the heap. */
  readonly maxMemory: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxEntityExpansion: 10_000_000,
  maxEntityDepth: 64,
  maxDocumentDepth: 100_000,
  maxNamespaceBindings: 1_000_000,
  maxNamespaceLength: 1024,
  maxDocumentSize: 500_000_000,
  maxExpressionDepth: 5000,
  maxCallDepth: 150_000,
  maxResultSize: 400_000_000,
  maxResultNodes: 50_000_000,
  maxMemory: Infinity,
};

/** XPDY0130 is the code for an implementation's limit. `subject` says what went past it. */
export function limitError(name: keyof Limits, limit: number, subject: string, location?: SourceLocation): Error {
  const advice = `If that is no mistake, raise it with setLimits({ ${name}: … }) or --limit ${name}=…`;
  return new XProcessException('XPDY0130', `${subject}: the limit ${name} is ${limit}. ${advice}`, { location });
}

export function failLimit(...details: Parameters<typeof limitError>): never {
  throw limitError(...details);
}
