import { XProcessException } from '../runtime/errors.ts';
import { XML_NAMESPACE } from '../runtime/namespaces.ts';
import { isNode } from '../runtime/tree/node.ts';
import { resolveURI } from '../runtime/uri.ts';
import type { SchemaReference } from '../schema/reading/composition.ts';
import { INVALID_SCHEMA } from '../schema/reading/element.ts';
import { readSchema } from '../schema/reading/reader.ts';
import { Schema, type SchemaSource, sourceOfNode } from '../schema/schema.ts';
import { parseValidated } from '../schema/validation/documents.ts';
import { XQUERY_CODES } from '../schema/validation/faults.ts';
import { wrongArgument } from './arguments.ts';
import type { Loader, Reading } from './running/loader.ts';
import type { InputValidator } from './settings.ts';
import { asStreamSource } from './sources.ts';

const SCHEMA: Reading = { errorCode: INVALID_SCHEMA, keepsLocations: true, isProgram: true };
const NOT_FOUND = 'XQST0059';

/** Reads schema documents from the caller, the schema resolver and their locations. */
export class SchemaLoader {
  private readonly loader: Loader;
  private readonly sources = new Map<string, SchemaSource>();

  constructor(loader: Loader) {
    this.loader = loader;
  }

  add(schema: Schema | null, sources: readonly SchemaSource[]): Schema {
    return readSchema(schema, sources, (reference) => this.find(reference));
  }

  /** Content that has no URI is known by its text, so that giving it twice does no harm. */
  load(source: unknown, systemId: string | null): SchemaSource {
    const existing = this.loader.existingItem(source);
    if (isNode(existing)) return sourceOfNode(existing);
    const stream = asStreamSource(source, null) ?? wrongArgument('A schema', 'XML text, a location or a node', source);
    const key = stream.systemId ?? String(stream.content);
    const known = this.sources.get(key) ?? { key, node: this.loader.node(stream, SCHEMA, systemId) };
    this.sources.set(key, known);
    return known;
  }

  /** The documents for an import in a query or a stylesheet. */
  loadAll(namespace: string, locations: readonly string[], base: string | null): SchemaSource[] {
    const answers = this.ask(namespace, locations, base);
    return answers.length > 0 ? answers : locations.map((location) => this.loadFrom(resolveURI(location, base)));
  }

  /** A document can name any location, so without the resolver it gets only what it would for a DTD. */
  followHint(schema: Schema, namespace: string, location: string, base: string | null): Schema {
    const answers = this.ask(namespace, [location], base);
    const uri = resolveURI(location, base);
    if (answers.length > 0 || !this.loader.settings.limits.allowLocalEntities || !uri.startsWith('file:')) {
      return answers.length > 0 ? this.add(schema, answers) : schema;
    }
    const found = this.tryLoading(uri);
    return found instanceof XProcessException ? schema : this.add(schema, [found]);
  }

  private find({ namespace, location, base, from }: SchemaReference): SchemaSource | XProcessException | null {
    // A resolver that goes by the namespace alone answers an include with the document that has it.
    const answer = this.ask(namespace, location === null ? [] : [location], base).find(({ key }) => key !== from);
    if (answer !== undefined || location === null) return answer ?? null;
    const uri = resolveURI(location, base);
    return namespace === XML_NAMESPACE && /^https?:/.test(uri) ? null : this.tryLoading(uri);
  }

  private ask(namespace: string, locations: readonly string[], base: string | null): SchemaSource[] {
    const { loader } = this;
    const answer = loader.resolve('schema', NOT_FOUND, loader.settings.getSchema, namespace, [...locations], base);
    const systemIdAt = (index: number) => (index < locations.length ? resolveURI(locations[index], base) : base);
    return [answer ?? []].flat().map((source, index) => this.load(source, systemIdAt(index)));
  }

  private loadFrom(uri: string): SchemaSource {
    return this.load(this.loader.defaultSource(uri, NOT_FOUND), uri);
  }

  /** A document that is not well formed is an error, which has a location. One that cannot be read is only absent. */
  private tryLoading(uri: string): SchemaSource | XProcessException {
    try {
      return this.loadFrom(uri);
    } catch (error) {
      if (error instanceof XProcessException && error.location === null) return error;
      throw error;
    }
  }
}

/** What `setValidating(true)` turns on. */
export const INPUT_VALIDATOR: InputValidator = {
  parse(loader, content, options, mode) {
    const schemas = new SchemaLoader(loader);
    return parseValidated(
      content,
      options,
      loader.settings.schema ?? new Schema(),
      mode,
      (schema, namespace, location) => schemas.followHint(schema, namespace, location, options.baseURI ?? null),
    );
  },
  copy(loader, document) {
    const copy = (loader.settings.schema ?? new Schema()).validate(document, { mode: 'strict', codes: XQUERY_CODES });
    copy.tree.documentURI = document.tree.documentURI;
    return copy;
  },
};
