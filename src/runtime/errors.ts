// biome-ignore lint/style/noRestrictedImports: only a type is imported, for a field that the API fills in.
import type { XSequenceCursor } from '../api/views/views.ts';
import { ERROR_NAMESPACE } from './namespaces.ts';
import type { Sequence } from './values/item.ts';
import { QName } from './values/qname.ts';

/** A place in a stylesheet, query or document. Lines and columns count from 1. */
export interface SourceLocation {
  readonly systemId: string | null;
  readonly line: number;
  readonly column: number;
}

/** A template or function that was running when a dynamic error was raised. */
export interface CallFrame {
  readonly description: string;
  readonly location: SourceLocation;
}

export interface ErrorDetails {
  readonly location?: SourceLocation | undefined;
  readonly cause?: unknown;
  /** @internal The third argument of `fn:error`. */
  readonly value?: Sequence;
}

/** Enough JavaScript frames to reach generated code and name the templates above it. */
const FRAMES_KEPT = 40;

const HIDDEN: PropertyDescriptor = { enumerable: false };

/** Marks the exceptions of every copy of xjit, such as the one in a compiled module. */
const BRAND = Symbol.for('xjit.exception');

/** Every static, dynamic and document error. */
export class XProcessException extends Error {
  override readonly name = 'XProcessException';
  /** The local part of the error code, such as `XPTY0004`. */
  readonly code: string;
  /** The error code in full. */
  readonly codeName: QName;
  /** Where in the stylesheet, query or document it arose, if that is known. */
  location: SourceLocation | null;
  /** For a dynamic error, the templates and functions that led to it, innermost first. */
  callChain: readonly CallFrame[] = [];
  /** All the static errors that a prepare found, this one first. */
  errors: readonly XProcessException[] = [this];
  /** The items given to `fn:error`, or the message of an `xsl:message` that terminates. */
  errorItems: XSequenceCursor | null = null;
  /** @internal */
  readonly value: Sequence;

  /** A code that is a string is a local name in the W3C's namespace for errors. */
  constructor(code: string | QName, message: string, details: ErrorDetails = {}) {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = FRAMES_KEPT;
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    Error.stackTraceLimit = limit;
    this.codeName = typeof code === 'string' ? new QName(ERROR_NAMESPACE, code, 'err') : code;
    this.code = this.codeName.localName;
    this.location = details.location ?? null;
    this.value = details.value ?? [];
    // These lead back to the error itself or into whole trees, which loggers and `JSON.stringify` must not follow.
    Object.defineProperties(this, { errors: HIDDEN, errorItems: HIDDEN, value: HIDDEN, [BRAND]: HIDDEN });
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass is tested in the usual way.
    return this === XProcessException ? value instanceof Error && BRAND in value : super[Symbol.hasInstance](value);
  }
}

/** Raises an error with a W3C code. The runtime gives no location: it is read from the stack afterwards. */
export function fail(code: string | QName, message: string, details?: ErrorDetails): never {
  throw new XProcessException(code, message, details);
}
