import { pathToFileURL } from 'node:url';
import { sequenceTypeOf } from '../api/types/resolve.ts';
import { untypedSignature } from '../api/values/from-javascript.ts';
import type { ExternalFunction } from '../api/values/value.ts';
import type { QName, XDynamicContext, XStaticContext } from '../index.ts';
import type { FunctionSignature } from '../runtime/values/sequence-type.ts';
import { importModule } from './import-module.ts';
import { UsageError } from './task.ts';

/** Bound to the prefix `js`, unless the module exports a `namespace`. */
const DEFAULT_NAMESPACE = 'urn:xjit:functions';

type Exported = ExternalFunction & { readonly signature?: string };

/** The exports of a JavaScript module as external functions, in its `namespace` or, if it exports none, in any. */
export class FunctionModule {
  private readonly namespace: string | null;
  private readonly functions: ReadonlyMap<string, Exported>;

  constructor(exports: Readonly<Record<string, unknown>>) {
    this.namespace = typeof exports.namespace === 'string' ? exports.namespace : null;
    const entries = Object.entries(exports).filter(
      (entry): entry is [string, Exported] => typeof entry[1] === 'function',
    );
    this.functions = new Map(entries);
  }

  declareIn(context: XStaticContext): void {
    context.declareNamespace('js', this.namespace ?? DEFAULT_NAMESPACE);
    context.update({ undeclaredFunction: (name, arity) => this.signatureOf(name, arity) });
  }

  bindIn(context: XDynamicContext): void {
    context.own().findFunction = (name) => {
      const found = this.find(name);
      if (found === undefined || found.signature !== undefined) return found;
      return (...sequences: unknown[][]) => found(...(sequences.map(unwrapSingle) as never[]));
    };
  }

  /** `to-upper` finds `toUpper` too. */
  private find({ namespaceURI, localName }: QName): Exported | undefined {
    if (this.namespace !== null && namespaceURI !== this.namespace) return undefined;
    const camelCase = localName.replace(/-(.)/g, (_, initial: string) => initial.toUpperCase());
    return this.functions.get(localName) ?? this.functions.get(camelCase);
  }

  private signatureOf(name: QName, arity: number): FunctionSignature | undefined {
    const found = this.find(name);
    if (found?.signature === undefined) return found && untypedSignature(arity);
    const { item } = sequenceTypeOf(found.signature, null);
    if (item?.kind !== 'function' || item.signature === null) {
      throw new UsageError(`The signature of ${name.localName} must be like "function(xs:double) as xs:string"`);
    }
    return item.signature.parameters.length === arity ? item.signature : undefined;
  }
}

/** Without a signature, an argument is null, its one item, or an array of several. */
function unwrapSingle(items: unknown[]): unknown {
  return items.length > 1 ? items : (items[0] ?? null);
}

export async function loadFunctions(path: string): Promise<FunctionModule> {
  const exports = await importModule(pathToFileURL(path).href).catch((cause: Error) => {
    throw new UsageError(`Cannot load the functions of ${path}: ${cause.message}`, { cause });
  });
  // CommonJS exports arrive as the default export.
  return new FunctionModule({ ...(typeof exports.default === 'object' ? exports.default : {}), ...exports });
}
