import { serializeSequence } from '../runtime/serialize/serializer.ts';
import { parseDocument } from '../xml/parse.ts';
import { rootElementOf, targetNamespaceOf } from './reading/composition.ts';
import { readSchema } from './reading/reader.ts';
import { type Addition, Schema, type SchemaSource } from './schema.ts';

/** A schema as plain data, for a compiled module. Documents are referred to by number, so it holds no URI. */
export interface Recipe {
  readonly documents: readonly string[];
  readonly additions: readonly {
    readonly sources: readonly number[];
    readonly links: readonly (readonly [from: number, index: number, source: number])[];
  }[];
}

export function recipeOf(schema: Schema): Recipe {
  const keys: string[] = [];
  const documents: string[] = [];
  const numberOf = (source: SchemaSource): number => {
    if (!keys.includes(source.key)) {
      keys.push(source.key);
      documents.push(serializeSequence([rootElementOf(source)], { method: 'xml', omitXmlDeclaration: true }));
    }
    return keys.indexOf(source.key);
  };
  const additions = schema.additions.map(({ sources, links }) => ({
    sources: sources.map(numberOf),
    links: links.map(({ from, index, source }) => [keys.indexOf(from), index, numberOf(source)] as const),
  }));
  return { documents, additions };
}

export function rebuildSchema({ documents, additions }: Recipe): Schema {
  const all = documents.map((text, number) => ({ key: `${number}`, node: parseDocument(text) }));
  return additions
    .map(({ sources, links }) => ({
      sources: sources.map((number) => all[number]),
      links: links.map(([from, index, source]) => ({ from: `${from}`, index, source: all[source] })),
    }))
    .reduce(repeat, new Schema());
}

/** One schema with the namespaces of another that it lacks. */
export function mergeSchemas(base: Schema | null, other: Schema): Schema {
  if (base === null || base.additions.every((addition, index) => addition === other.additions[index])) return other;
  const isNew = (source: SchemaSource): boolean => !base.namespaces.has(targetNamespaceOf(source));
  return other.additions.map(({ sources, links }) => ({ sources: sources.filter(isNew), links })).reduce(repeat, base);
}

function repeat(schema: Schema, { sources, links }: Addition): Schema {
  return readSchema(
    schema,
    sources,
    ({ from, index }) => links.find((link) => link.from === from && link.index === index)?.source ?? null,
  );
}
