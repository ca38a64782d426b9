import type { Builtin } from '../../runtime/functions/builtin.ts';
import * as runtime from '../../runtime/index.ts';
import type { QName } from '../../runtime/values/qname.ts';
import type { XPathVersion } from '../syntax/source.ts';
import type { Definition } from './definition.ts';
import { INTERNAL_NAMESPACE, nameInSignature, parseSignature } from './signature.ts';

// The records that the runtime exports. What is kept here depends on nothing but the runtime, and is made on first use.

interface Entry {
  readonly exportName: string;
  readonly builtin: Builtin;
  readonly name: QName;
  definition: Definition | null;
}

interface Index {
  readonly byRecord: Map<Builtin, Entry>;
  /** Those that users can call, by `eqName`. */
  readonly byName: Map<string, Entry[]>;
}

let index: Index | null = null;

function buildIndex(): Index {
  const built: Index = { byRecord: new Map(), byName: new Map() };
  for (const [exportName, builtin] of Object.entries<unknown>(runtime)) {
    if (!isBuiltin(builtin)) continue;
    const name = nameInSignature(builtin.signature);
    const entry = { exportName, builtin, name, definition: null };
    built.byRecord.set(builtin, entry);
    if (name.namespaceURI === INTERNAL_NAMESPACE) continue;
    built.byName.set(name.eqName, [...(built.byName.get(name.eqName) ?? []), entry]);
  }
  return built;
}

function catalogue(): Index {
  index ??= buildIndex();
  return index;
}

export function isBuiltin(value: unknown): value is Builtin {
  return typeof value === 'object' && value !== null && 'signature' in value && 'body' in value;
}

function define(entry: Entry): Definition {
  const { exportName, builtin } = entry;
  entry.definition ??= { ...parseSignature(builtin.signature), exportName, builtin };
  return entry.definition;
}

export function definitionOf(builtin: Builtin): Definition {
  const entry = catalogue().byRecord.get(builtin);
  if (entry === undefined) throw new Error(`The runtime does not export the record ${builtin.signature}`);
  return define(entry);
}

export function definitionsNamed(name: QName): Definition[] {
  return catalogue().byName.get(name.eqName)?.map(define) ?? [];
}

/** The names of the functions that users can call. */
export function builtinNames(): QName[] {
  return Array.from(catalogue().byName.values(), ([entry]) => entry.name);
}

export function acceptsArity({ parameters, variadic, builtin }: Definition, arity: number): boolean {
  if (builtin.excludedArities?.includes(arity)) return false;
  return arity >= parameters.length ? variadic || arity === parameters.length : parameters[arity].fallback !== null;
}

/** The version of XPath that introduced one form of a function. */
export function versionOf({ builtin: { since } }: Definition, arity: number): XPathVersion {
  return (typeof since === 'object' ? since[arity] : since) ?? '2.0';
}
