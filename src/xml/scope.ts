import {
  type Namespaces,
  NO_NAMESPACES,
  namespaceForPrefix,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '../runtime/namespaces.ts';
import { isQName } from '../runtime/values/names.ts';
import { QName } from '../runtime/values/qname.ts';
import type { ParseContext } from './context.ts';

export type Declaration = readonly [prefix: string, uri: string];

/** Raises an error at the tag being read. */
export type RejectTag = (message: string) => never;

/** One set of namespace bindings, with the names met under it, so that equal names share one `QName`. */
export class Scope {
  readonly namespaces: Namespaces;
  private readonly elementNames = new Map<string, QName>();
  private readonly attributeNames = new Map<string, QName>();
  private readonly inner = new Map<string, Scope>();

  constructor(namespaces: Namespaces) {
    this.namespaces = namespaces;
  }

  elementName(lexical: string, reject: RejectTag): QName {
    return this.elementNames.get(lexical) ?? this.resolve(lexical, this.elementNames, reject);
  }

  attributeName(lexical: string, reject: RejectTag): QName {
    return this.attributeNames.get(lexical) ?? this.resolve(lexical, this.attributeNames, reject);
  }

  /** The scope within a tag that has these declarations. Siblings that declare the same share it. */
  declare(declarations: readonly Declaration[], context: ParseContext): Scope {
    const changes = declarations.filter(([prefix, uri]) => (namespaceForPrefix(this.namespaces, prefix) ?? '') !== uri);
    if (changes.length === 0) return this;
    const key = changes.join('\0');
    let scope = this.inner.get(key);
    if (scope === undefined) {
      context.spend('maxNamespaceBindings', this.namespaces.size + changes.length);
      const namespaces = new Map(this.namespaces);
      for (const [prefix, uri] of changes) {
        if (uri.length > context.limits.maxNamespaceLength) {
          context.failLimit('maxNamespaceLength', 'A namespace URI is too long');
        }
        if (uri === '') namespaces.delete(prefix);
        else namespaces.set(prefix, uri);
      }
      scope = new Scope(namespaces.size === 0 ? NO_NAMESPACES : namespaces);
      this.inner.set(key, scope);
    }
    return scope;
  }

  private resolve(lexical: string, names: Map<string, QName>, reject: RejectTag): QName {
    if (!isQName(lexical)) reject(`The name ${lexical} can have a colon only between a prefix and a name`);
    const colon = lexical.indexOf(':');
    const prefix = lexical.slice(0, Math.max(colon, 0));
    let uri = names === this.elementNames ? (this.namespaces.get('') ?? '') : '';
    if (prefix !== '') {
      uri =
        namespaceForPrefix(this.namespaces, prefix) ??
        reject(`The prefix of ${lexical} is not declared. Add xmlns:${prefix}="…" to this element or one around it`);
    }
    const name = new QName(uri, lexical.slice(colon + 1), prefix);
    names.set(lexical, name);
    return name;
  }
}

/** The binding that an attribute `xmlns` or `xmlns:prefix` makes (Namespaces in XML §3). */
export function declarationOf(attribute: string, uri: string, canUndeclare: boolean, reject: RejectTag): Declaration {
  const prefix = attribute.slice('xmlns:'.length);
  if (!isQName(attribute)) reject(`${attribute} does not name a prefix`);
  if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE || (prefix === 'xml') !== (uri === XML_NAMESPACE)) {
    reject(`${attribute}="${uri}" changes the binding of a reserved prefix or namespace`);
  }
  if (uri === '' && prefix !== '' && !canUndeclare) reject(`${attribute} needs a namespace URI: it cannot be empty`);
  return [prefix, uri];
}
