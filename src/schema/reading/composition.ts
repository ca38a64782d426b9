import { XProcessException } from '../../runtime/errors.ts';
import { XML_NAMESPACE } from '../../runtime/namespaces.ts';
import { baseURIOf } from '../../runtime/tree/base-uri.ts';
import { DOCUMENT, type XNode } from '../../runtime/tree/node.ts';
import { displayName } from '../../runtime/values/qname.ts';
import { collapseWhitespace } from '../../runtime/values/whitespace.ts';
import type { SymbolSpace } from '../components.ts';
import type { Link, Schema, SchemaSource } from '../schema.ts';
import { builtInSource } from './built-in.ts';
import { describeNamespace, SchemaDocument, type SchemaElement } from './element.ts';
import { checkSyntax } from './syntax.ts';

/** What one schema document says of another. */
export interface SchemaReference extends Omit<Link, 'source'> {
  readonly namespace: string;
  readonly location: string | null;
  readonly base: string | null;
}

/** Finds a schema document. Null, or the error that says why it cannot be read, means that there is none. */
export type SchemaFinder = (reference: SchemaReference) => SchemaSource | XProcessException | null;

const SYMBOL_SPACES: Readonly<Record<string, SymbolSpace>> = {
  simpleType: 'type',
  complexType: 'type',
  element: 'element',
  attribute: 'attribute',
  group: 'group',
  attributeGroup: 'attributeGroup',
  notation: 'notation',
  key: 'identityConstraint',
  keyref: 'identityConstraint',
  unique: 'identityConstraint',
};

export function symbolSpaceOf({ kind }: SchemaElement): SymbolSpace {
  return SYMBOL_SPACES[kind];
}

export function rootElementOf({ node }: SchemaSource): XNode {
  return node.kind === DOCUMENT ? (node.firstElement as XNode) : node;
}

export function targetNamespaceOf(source: SchemaSource): string {
  return collapseWhitespace(rootElementOf(source).attributeValue('targetNamespace') ?? '');
}

/** Whether a schema has a component for each of the definitions in a document, and there are some. */
export function isCoveredBy(schema: Schema, source: SchemaSource): boolean {
  const { root } = new SchemaDocument(source.key, rootElementOf(source), targetNamespaceOf(source));
  const definitions = root.children.filter((child) => child.kind in SYMBOL_SPACES && child.has('name'));
  return (
    definitions.length > 0 && definitions.every((each) => schema.find(symbolSpaceOf(each), each.name) !== undefined)
  );
}

/** Follows include, import and redefine (Part 1 §4.2), and collects the named definitions. */
export class Composition {
  /** By symbol space and `eqName`. */
  readonly definitions = new Map<string, SchemaElement>();
  readonly links: Link[] = [];
  /** Why documents could not be read. That is no error, but may explain one. */
  readonly unread: string[] = [];
  private readonly schema: Schema;
  private readonly find: SchemaFinder;
  private readonly knownBefore: ReadonlySet<string>;
  private readonly redefinitions: SchemaElement[] = [];

  constructor(schema: Schema, find: SchemaFinder) {
    this.schema = schema;
    this.find = find;
    this.knownBefore = new Set(schema.namespaces.keys());
  }

  compose(sources: readonly SchemaSource[]): void {
    for (const source of sources) this.add(source, targetNamespaceOf(source));
    for (const element of this.redefinitions) this.redefine(element);
    for (const definition of [...this.definitions.values()]) {
      const constraints = definition.descendants().filter((each) => symbolSpaceOf(each) === 'identityConstraint');
      for (const constraint of constraints) this.define(constraint);
    }
  }

  private add(source: SchemaSource, namespace: string): void {
    const key = `${namespace} ${source.key}`;
    if (this.schema.documents.has(key)) return;
    this.schema.documents.add(key);
    const { root, visible } = new SchemaDocument(source.key, rootElementOf(source), namespace);
    this.schema.namespaces.set(namespace, [...new Set([...(this.schema.namespaces.get(namespace) ?? []), ...visible])]);
    if (root.kind !== 'schema') root.fail(`A schema document starts with xs:schema, not ${root.label}`);
    checkSyntax(root);
    if (root.token('targetNamespace') === '') root.fail('The target namespace cannot be empty: leave it out instead');
    for (const child of root.children) {
      if (child.kind === 'import') this.import(child);
      else if (child.kind === 'include' || child.kind === 'redefine') this.include(child);
      else this.define(child);
    }
  }

  private import(element: SchemaElement): void {
    const namespace = element.token('namespace') ?? '';
    if (element.token('namespace') === '') element.fail('The namespace of xs:import cannot be empty');
    if (namespace === (element.document.root.token('targetNamespace') ?? '')) {
      element.fail(`A schema document for ${describeNamespace(namespace)} cannot import it: use xs:include`);
    }
    if (this.knownBefore.has(namespace)) return;
    if (namespace === XML_NAMESPACE && this.schema.namespaces.has(namespace)) return;
    const source = this.load(element, namespace) ?? builtInSource(namespace);
    if (source === null) return;
    if (targetNamespaceOf(source) !== namespace) failOnNamespace(element, source, namespace);
    this.add(source, namespace);
  }

  private include(element: SchemaElement): void {
    const { targetNamespace } = element.document;
    const source = this.load(element, targetNamespace);
    if (source !== null) {
      if (![targetNamespace, ''].includes(targetNamespaceOf(source))) failOnNamespace(element, source, targetNamespace);
      this.add(source, targetNamespace);
    } else if (element.children.length > 0) {
      element.fail(`The document to redefine cannot be read. ${this.unread.at(-1) ?? ''}`);
    }
    this.redefinitions.push(...element.children);
  }

  private load(element: SchemaElement, namespace: string): SchemaSource | null {
    const place = { from: element.document.key, index: element.document.root.children.indexOf(element) };
    const location = element.token('schemaLocation');
    const found = this.find({ ...place, namespace, location, base: baseURIOf(element.node) });
    if (found instanceof XProcessException) this.unread.push(found.message);
    const source = found instanceof XProcessException ? null : found;
    if (source !== null) this.links.push({ ...place, source });
    return source;
  }

  private define(element: SchemaElement): void {
    const { name } = element;
    const space = symbolSpaceOf(element);
    const key = `${space} ${name.eqName}`;
    if (this.definitions.has(key) || this.schema.find(space, name) !== undefined) {
      element.fail(`There are two definitions of the ${space} ${displayName(name)}`);
    }
    this.definitions.set(key, element);
  }

  private redefine(element: SchemaElement): void {
    const key = `${symbolSpaceOf(element)} ${element.name.eqName}`;
    const original = this.definitions.get(key);
    if (original?.kind !== element.kind || original.document === element.document) {
      element.fail(`The redefined document has no ${element.label} named ${displayName(element.name)}`);
    }
    element.original = original;
    this.definitions.set(key, element);
  }
}

function failOnNamespace(element: SchemaElement, source: SchemaSource, expected: string): never {
  const found = describeNamespace(targetNamespaceOf(source));
  return element.fail(
    `${element.label} needs a document for ${describeNamespace(expected)}, but found one for ${found}`,
  );
}
