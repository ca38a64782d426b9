import { readFileSync } from 'node:fs';
import { StreamSource } from '../../src/index.ts';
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

export const isValidated = (source: Entry) => ['strict', 'lax'].includes(source.attributes.validation);

/** The content of a `source` element, known by the URI that the catalog gives it. */
export function sourceOf(source: Entry) {
  const { file, uri } = source.attributes;
  if (file === undefined) return StreamSource.from(source.first('content').text, absolute(uri ?? '', source.base));
  if (uri === undefined || !URL.canParse(uri)) return new StreamSource(source.file);
  return StreamSource.from(readFileSync(source.file), uri);
}

/** What the two catalogs' environments have in common: schemas, documents, collections, texts and collations. */
export class Environment {
  readonly factory;
  readonly evaluator: Evaluator;
  private readonly documents = new Map();
  private schemasRegistered = false;

  constructor(
    readonly entry: Entry,
    evaluator: Evaluator,
  ) {
    this.evaluator = evaluator;
    this.factory = evaluator.factory;
    // Some cases offer a schema that they do not need.
    if (this.schemas.length > 0) this.factory.setSchemaResolver?.((namespace) => this.findSchema(namespace));
  }

  private get schemas(): Entry[] {
    return this.entry.all('schema').filter(({ attributes }) => attributes.file && attributes['xsd-version'] !== '1.1');
  }

  private findSchema(namespace: string | null) {
    const targetOf = (schema: Entry) =>
      schema.attributes.uri ?? readEntry(schema.file).attributes.targetNamespace ?? '';
    const candidates = this.schemas.filter((schema) => targetOf(schema) === (namespace ?? ''));
    const schema = candidates.find(({ attributes }) => attributes.role !== 'secondary') ?? candidates[0];
    return schema === undefined ? null : new StreamSource(schema.file);
  }

  /** Makes the schemas known without an import, as validation and XPath need. */
  registerSchemas(): void {
    if (this.schemasRegistered) return;
    for (const schema of this.schemas) {
      if (schema.attributes.role !== 'secondary') this.factory.registerSchema?.(new StreamSource(schema.file));
    }
    this.schemasRegistered = true;
  }

  /** The document node of a `source` element, parsed once. */
  document(source: Entry) {
    if (!this.documents.has(source)) this.documents.set(source, this.parse(source));
    return this.documents.get(source);
  }

  private parse(source: Entry) {
    const parse = () => this.factory.getItemFactory().item(sourceOf(source));
    if (!isValidated(source)) return parse();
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

/** Gives each catalog entry one environment. Those with schemas have a factory to themselves. */
export function environmentCache(settings: Settings): (entry: Entry) => Environment {
  const shared = new Evaluator(newFactory(settings));
  const environments = new WeakMap<Entry, Environment>();
  return (entry) => {
    if (!environments.has(entry)) {
      const evaluator = entry.first('schema') ? new Evaluator(newFactory(settings)) : shared;
      environments.set(entry, new Environment(entry, evaluator));
    }
    return environments.get(entry);
  };
}
