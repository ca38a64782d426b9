import type { BackEndOptions } from '../compiler/compile.ts';
import { DEFAULT_LIMITS, type Limits } from '../runtime/limits.ts';
import type { XNode } from '../runtime/tree/node.ts';
import type { Schema } from '../schema/schema.ts';
import type { ParseOptions } from '../xml/parse.ts';
import { isPlainObject, requireBoolean, wrongArgument } from './arguments.ts';
import type { XMessageHandler, XSchemaResolver } from './resolvers.ts';
import type { Loader } from './running/loader.ts';

/** What documents and runs may ask of the processor. Those that are left out stay as they are. */
export interface XLimits extends Partial<Limits> {
  /** The milliseconds that one prepare or one execution may take. There is no limit unless processing is secure. */
  readonly timeout?: number;
  /** Whether input documents may load DTDs and entities from local files. False by default. */
  readonly allowLocalEntities?: boolean;
}

/** @internal The state of a factory. It is never changed, so an executable keeps what it was prepared with. */
export interface Settings {
  readonly limits: XLimits;
  readonly isSecure: boolean;
  readonly optimises: boolean;
  /** Whether a run that overflows the stack is left to the caller, who has a larger one. */
  readonly staysOnStack?: boolean;
  readonly report: XMessageHandler['report'] | null;
  /** The registered schemas and, for an executable, the imported ones. A program without one takes no typed data. */
  readonly schema: Schema | null;
  readonly getSchema: XSchemaResolver['getSchema'] | null;
  /** Null unless inputs are validated. */
  readonly validator: InputValidator | null;
}

/** @internal It is handed in, so that a compiled module without a schema does not carry the validator. */
export interface InputValidator {
  parse(loader: Loader, content: string | Uint8Array, options: ParseOptions, mode: 'strict' | 'lax'): XNode;
  copy(loader: Loader, document: XNode): XNode;
}

/** @internal */
export const DEFAULT_SETTINGS: Settings = {
  limits: {},
  isSecure: false,
  optimises: true,
  report: null,
  schema: null,
  getSchema: null,
  validator: null,
};

const SECURE_TIMEOUT = 10_000;

/** A program from a stranger meets these within a second, and in a small heap. */
const SECURE_LIMITS: Partial<Limits> = { maxResultSize: 10_000_000, maxResultNodes: 500_000, maxMemory: 50_000_000 };

/** @internal */
export function limitOf({ limits, isSecure }: Settings, name: keyof Limits): number {
  return limits[name] ?? (isSecure ? SECURE_LIMITS[name] : undefined) ?? DEFAULT_LIMITS[name];
}

/** @internal */
export function timeoutOf({ limits, isSecure }: Settings): number {
  return limits.timeout ?? (isSecure ? SECURE_TIMEOUT : Infinity);
}

/** @internal */
export function usesStack({ limits }: Settings): boolean {
  return limits.maxCallDepth === undefined;
}

/** @internal */
export function backEndOptionsOf(settings: Settings): BackEndOptions {
  return {
    optimises: settings.optimises,
    callSpace: usesStack(settings) ? 'stack' : 'heap',
    metersValues: limitOf(settings, 'maxMemory') !== Infinity,
  };
}

/** @internal */
export function checkedLimits(limits: XLimits): XLimits {
  if (!isPlainObject(limits)) wrongArgument('The limits', 'a plain object', limits);
  const entries = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (name === 'allowLocalEntities') {
      requireBoolean(name, value as boolean);
    } else if (name !== 'timeout' && !Object.hasOwn(DEFAULT_LIMITS, name)) {
      const names = [...Object.keys(DEFAULT_LIMITS), 'timeout', 'allowLocalEntities'];
      throw new TypeError(`There is no limit named ${name}. The limits are ${names.join(', ')}`);
    } else if (typeof value !== 'number' || !(value >= 0)) {
      wrongArgument(`The limit ${name}`, 'a number that is not negative', value);
    }
  }
  return Object.fromEntries(entries);
}
