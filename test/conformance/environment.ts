import { existsSync, readFileSync } from 'node:fs';
import { StreamSource, XProcessException } from '../../src/index.ts';
import { type Entry, readEntry } from './catalog.ts';
import { Evaluator, newFactory } from './engine.ts';
import type { Settings } from './profiles.ts';

const CASE_BLIND_COLLATIONS = [
  'http://www.w3.org/2010/09/qt-fots-catalog/collation/caseblind',
  'http://www.w3.org/xslts/collation/caseblind',
];
const caseBlind = new Intl.Collator('en', { sensitivity: 'accent' });

const absolute = (href: string, base: string | URL | null) =>
  URL.canParse(href, base ?? undefined) ? new URL(href, base ?? undefined).href : href;

const withURI = (entries: Entry[], uri: string) =>
  entries.find((entry) => entry.attributes.uri !== undefined && absolute(entry.attributes.uri, entry.base) === uri);

const schemaImporting = (namespace: string) =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema"><import namespace="${namespace}"/></schema>`;

/** The content of a `source` element, known by the URI that the catalog gives it. */
export function sourceOf(source: Entry) {
  const { file, uri } = source.attributes;
  if (file === undefined) return StreamSource.from(source.first('content').text, absolute(uri ?? '', source.base));
  if (uri === undefined || !URL.canParse(uri)) return new StreamSource(source.file);
  return StreamSource.from(readFileSync(source.file), uri);
}

/** What the two catalogs' environments have in common: schemas, documents, collections, texts and collations. */
export class Environment {
  private readonly documents = new Map();

  constructor(
    readonly entry: Entry,
    readonly factory,
    readonly evaluator: Evaluator,
  ) {
    if (entry.first('schema') === undefined) return;
    for (const each of [factory, evaluator.factory])
      each.setSchemaResolver((...request) => this.findSchemas(...request));
    try {
      this.registerSchemas(evaluator.factory);
    } catch (error) {
      // A case may be about a schema that is in error. Its assertions then name nothing in it.
      if (!(error instanceof XProcessException)) throw error;
    }
  }

  private get schemas(): Entry[] {
    return this.entry.all('schema').filter(({ attributes }) => attributes.file && attributes['xsd-version'] !== '1.1');
  }

  /** A location that has such a schema stands. Otherwise the catalog says which documents a namespace has. */
  private findSchemas(namespace: string, locations: string[], base: string | null) {
    const uris = locations.map((location) => absolute(location, base));
    const targetOf = (file: URL) => readEntry(file).attributes.targetNamespace ?? '';
    const fits = (file: URL) => existsSync(file) && [namespace, ''].includes(targetOf(file));
    if (uris.length > 0 && uris.every((uri) => uri.startsWith('file:') && fits(new URL(uri)))) return null;
    const candidates = this.schemas.filter(({ file }) => targetOf(file) === namespace);
    const schema = candidates.find(({ attributes }) => attributes.role !== 'secondary') ?? candidates[0];
    return schema?.file;
  }

  /** Makes the schemas known without an import, as validation and XPath need. */
  registerSchemas(factory = this.factory): void {
    const files = this.schemas.filter(({ attributes }) => attributes.role !== 'secondary').map(({ file }) => file);
    const builtIn = this.entry.all('schema').filter(({ attributes }) => attributes.file === undefined);
    const sources = [...files, ...builtIn.map(({ attributes }) => schemaImporting(attributes.uri))];
    if (sources.length > 0) factory.registerSchema(sources);
  }

  /** A principal source that does not say so is validated if the environment names the schema that it refers to. */
  isValidated({ attributes: { validation, role } }: Entry): boolean {
    if (validation !== undefined) return validation !== 'skip';
    return role === '.' && this.schemas.some(({ attributes }) => attributes.role === 'source-reference');
  }

  /** The document node of a `source` element, parsed once. */
  document(source: Entry) {
    if (!this.documents.has(source)) this.documents.set(source, this.parse(source));
    return this.documents.get(source);
  }

  private parse(source: Entry) {
    const parse = () => this.factory.getItemFactory().item(sourceOf(source));
    if (!this.isValidated(source)) return parse();
    this.registerSchemas();
    this.factory.setValidating(true);
    try {
      return parse();
    } finally {
      this.factory.setValidating(false);
    }
  }

  /** The value of a `select` attribute. */
  select(entry: Entry, contextItem = undefined) {
    return this.evaluator.evaluate(entry.attributes.select, entry, {}, contextItem);
  }

  newDynamicContext() {
    const dynamics = this.factory.newDynamicContext();
    dynamics.setSourceResolver((href, base) => this.findDocument(absolute(href, base)));
    dynamics.setCollectionResolver((uri, base) => this.findCollection(uri, base));
    dynamics.setUnparsedTextResolver((href, _encoding, base) => this.findText(absolute(href, base)));
    for (const { attributes } of this.entry.all('collation')) {
      if (CASE_BLIND_COLLATIONS.includes(attributes.uri)) dynamics.bindCollation(attributes.uri, caseBlind);
    }
    return dynamics;
  }

  private findDocument(uri: string) {
    const members = this.entry.all('collection').flatMap((collection) => collection.all('source'));
    const source = withURI([...this.entry.all('source'), ...members], uri);
    if (source !== undefined) return this.document(source);
    const resource = withURI(this.entry.all('resource'), uri);
    return resource === undefined ? null : sourceOf(resource);
  }

  private findCollection(uri: string | null, base: string | null) {
    const collections = this.entry.all('collection');
    const named = collections.filter(({ attributes }) => attributes.uri);
    const collection = uri ? withURI(named, absolute(uri, base)) : collections.find((each) => !named.includes(each));
    if (collection === undefined) return null;
    return collection.children.flatMap((member) => {
      if (member.name === 'query') return this.evaluator.evaluate(member.text, member);
      return member.name === 'source' ? [this.member(member)] : [];
    });
  }

  /** A file with a fragment identifier stands for the element with that ID. */
  private member(source: Entry) {
    const id = source.attributes.file?.split('#')[1];
    if (id === undefined) return this.document(source);
    return this.evaluator.evaluate('id($id)', source, { id }, this.document(source))[0];
  }

  private findText(uri: string) {
    const resource = withURI([...this.entry.all('resource'), ...this.entry.all('source')], uri);
    if (resource?.attributes.file === undefined) return null;
    return { content: readFileSync(resource.file), encoding: resource.attributes.encoding };
  }
}

/**
 * Gives each catalog entry one environment, and another for the cases that depend on typed data.
 * Those, and the ones with schemas, have factories to themselves.
 */
export function environmentCache(settings: Settings): (entry: Entry, isTyped?: boolean) => Environment {
  const newPair = () => [newFactory(settings), new Evaluator(newFactory(settings))] as const;
  const shared = newPair();
  const caches = { typed: new WeakMap<Entry, Environment>(), usual: new WeakMap<Entry, Environment>() };
  return (entry, isTyped = false) => {
    const environments = isTyped ? caches.typed : caches.usual;
    if (!environments.has(entry)) {
      const [factory, evaluator] = isTyped || entry.first('schema') ? newPair() : shared;
      if (isTyped) factory.registerSchema([]);
      environments.set(entry, new Environment(entry, factory, evaluator));
    }
    return environments.get(entry);
  };
}
