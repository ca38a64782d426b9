import type { XLimits } from '../api/settings.ts';
import type { Overflow } from './stack.ts';

export const SUCCESS = 0;
/** A dynamic error, or a bad document. */
export const RUN_FAILED = 1;
/** A static error, or wrong usage. */
export const PROGRAM_FAILED = 2;

/** What a command runs on each of its inputs. It is plain data, so that it can be sent to a worker. */
export interface Task {
  readonly command: 'transform' | 'query' | 'xpath' | 'validate' | 'compile';
  /** A file, or text from the command line. */
  readonly program: { readonly path: string } | { readonly text: string };
  readonly parameters: readonly (readonly [name: string, value: string])[];
  readonly namespaces: readonly (readonly [prefix: string, uri: string])[];
  /** The paths of the schemas by which inputs are validated. */
  readonly schemas: readonly string[];
  /** The path of a JavaScript module. */
  readonly functions: string | undefined;
  readonly template: string | undefined;
  readonly mode: string | undefined;
  readonly json: boolean;
  readonly secure: boolean;
  readonly limits: XLimits;
}

/** One run. */
export interface Job {
  /** A path, `-` for standard input, or null for a run without an input. */
  readonly input: string | null;
  /** What was read from standard input. */
  readonly content: Uint8Array | null;
  /** The base output URI. */
  readonly outputURL: string | null;
}

export interface Failure {
  readonly status: number;
  /** As it is shown. */
  readonly text: string;
  /** Set if a larger stack might help. */
  readonly overflow?: Overflow;
}

/** The results of a run. Whoever asked for it writes them. */
export interface Products {
  readonly primary: readonly Uint8Array[];
  /** The output method. */
  readonly method: string;
  readonly secondary: readonly { readonly url: string; readonly chunks: readonly Uint8Array[] }[];
}

export type Outcome = Products | Failure;

/** Takes a line for standard error. */
export type Say = (line: string) => void;

/** Runs one job at a time, on this thread or another. */
export interface Runner {
  run(job: Job, say: Say): Promise<Outcome>;
}

/** A mistake in the command line. */
export class UsageError extends Error {}

export function isFailure(outcome: object): outcome is Failure {
  return 'status' in outcome;
}
