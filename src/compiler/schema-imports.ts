import { fail, XProcessException } from '../runtime/errors.ts';
import type { XNode } from '../runtime/tree/node.ts';
import { builtInSource } from '../schema/reading/built-in.ts';
import { targetNamespaceOf } from '../schema/reading/composition.ts';
import { describeNamespace } from '../schema/reading/element.ts';
import { Schema, type SchemaSource, sourceOfNode } from '../schema/schema.ts';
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

  /** A namespace is read once: the registered schema or the first import decides. Raises XQST0059 or XQST0012. */
  import(namespace: string, locations: readonly string[], base: string | null): void {
    if (this.require().namespaces.has(namespace)) return;
    const sources = this.find(namespace, locations, base);
    const stranger = sources.map(targetNamespaceOf).find((found) => found !== namespace);
    if (sources.length === 0 || stranger !== undefined) {
      const instead = stranger === undefined ? '' : `: the document is for ${describeNamespace(stranger)}`;
      fail('XQST0059', `No schema for ${describeNamespace(namespace)} can be found${instead}`);
    }
    this.schema = this.options.extendSchema(this.require(), sources);
  }

  /** An `xs:schema` element within a stylesheet. */
  importInline(element: XNode): void {
    this.schema = this.options.extendSchema(this.require(), [sourceOfNode(element)]);
  }

  forProgram(): Pick<Program, 'schema' | 'schemaAware'> {
    return { schema: this.schema, schemaAware: this.schema !== null };
  }

  private find(namespace: string, locations: readonly string[], base: string | null): readonly SchemaSource[] {
    let found: readonly SchemaSource[] = [];
    try {
      found = this.options.loadSchemas(namespace, locations, base);
    } catch (error) {
      if (!(error instanceof XProcessException) || error.location !== null) throw error;
      if (builtInSource(namespace) === null) fail('XQST0059', error.message, { cause: error });
    }
    return found.length > 0 ? found : [builtInSource(namespace) ?? []].flat();
  }
}
