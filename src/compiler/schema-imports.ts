import { fail, XProcessException } from '../runtime/errors.ts';
import { builtInSource } from '../schema/reading/built-in.ts';
import { targetNamespaceOf } from '../schema/reading/composition.ts';
import { describeNamespace } from '../schema/reading/element.ts';
import { Schema, type SchemaSource } from '../schema/schema.ts';
import type { Program } from './ir/nodes.ts';
import type { CompileOptions } from './options.ts';

/** The schema of one program, which starts as the registered one and grows with each import. */
export class SchemaImports {
  /** Null as long as no typed node can reach the program. */
  schema: Schema | null;
  private readonly options: CompileOptions;

  constructor(options: CompileOptions) {
    this.schema = options.schema;
    this.options = options;
  }

  /** Makes the program schema-aware. */
  require(): Schema {
    this.schema ??= new Schema();
    return this.schema;
  }

  /** A namespace is read once: the registered schema or the first import decides. */
  has(namespace: string): boolean {
    return this.require().namespaces.has(namespace);
  }

  /** The documents of a namespace. If there are none, `onAbsence` is told why. */
  find(
    namespace: string,
    locations: readonly string[],
    base: string | null,
    onAbsence: (message: string) => void,
  ): readonly SchemaSource[] {
    const absence = `No schema for ${describeNamespace(namespace)} can be found`;
    let sources: readonly SchemaSource[] = [];
    let reason = '';
    try {
      sources = this.options.loadSchemas(namespace, locations, base);
    } catch (error) {
      if (!(error instanceof XProcessException) || error.location !== null) throw error;
      reason = `. ${error.message}`;
    }
    const stranger = sources.map(targetNamespaceOf).find((found) => found !== namespace);
    if (stranger !== undefined) fail('XQST0059', `${absence}: the document is for ${describeNamespace(stranger)}`);
    if (sources.length === 0) sources = [builtInSource(namespace) ?? []].flat();
    if (sources.length === 0) onAbsence(absence + reason);
    return sources;
  }

  add(sources: readonly SchemaSource[]): void {
    this.schema = this.options.extendSchema(this.require(), sources);
  }

  forProgram(): Pick<Program, 'schema' | 'schemaAware'> {
    return { schema: this.schema, schemaAware: this.schema !== null };
  }
}
