import { fail } from '../errors.ts';
import { type Namespaces, NO_NAMESPACES, XML_NAMESPACE } from '../namespaces.ts';
import { Attribute } from '../tree/node.ts';
import { displayName, QName } from '../values/qname.ts';
import type { SchemaType } from '../values/types.ts';

/** The two languages build nodes by the same rules, but for duplicate attributes and the error codes. */
export type Dialect = 'xslt' | 'xquery';

/** The start tag that is still taking attributes and namespaces, and its namespace fix-up (XSLT 3.0 §5.7.3). */
export class StartTag {
  name!: QName;
  /** The bindings that the element has of itself. */
  declared: Namespaces = NO_NAMESPACES;
  annotation: SchemaType | null = null;
  attributes: Attribute | null = null;
  private lastAttribute: Attribute | null = null;
  private hasPrefixedAttributes = false;
  private readonly dialect: Dialect;
  // Siblings mostly declare the same, so the last merge is kept.
  private mergedInherited: Namespaces = NO_NAMESPACES;
  private mergedDeclared: Namespaces = NO_NAMESPACES;
  private merged: Namespaces = NO_NAMESPACES;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  open(name: QName, declared: Namespaces): void {
    this.name = name;
    this.declared = declared;
    this.annotation = null;
    this.attributes = null;
    this.lastAttribute = null;
    this.hasPrefixedAttributes = false;
  }

  /** Takes a list that it must not change, and that it copies if another attribute follows. */
  shareAttributes(list: Attribute): void {
    this.attributes = list;
  }

  addAttribute(added: Attribute): void {
    if (this.lastAttribute === null && this.attributes !== null) this.copySharedAttributes(this.attributes);
    if (added.name.namespaceURI !== '') this.hasPrefixedAttributes = true;
    for (let attribute = this.attributes; attribute !== null; attribute = attribute.next) {
      if (attribute.name.eqName !== added.name.eqName) continue;
      if (this.dialect === 'xquery') {
        fail('XQDY0025', `The element ${displayName(this.name)} has two attributes named ${displayName(added.name)}`);
      }
      Object.assign(attribute, added, { next: attribute.next });
      return;
    }
    if (this.lastAttribute === null) this.attributes = added;
    else this.lastAttribute.next = added;
    this.lastAttribute = added;
  }

  private copySharedAttributes(shared: Attribute): void {
    this.attributes = null;
    for (let attribute: Attribute | null = shared; attribute !== null; attribute = attribute.next) {
      this.addAttribute(new Attribute(attribute.name, attribute.value));
    }
  }

  addNamespace(prefix: string, uri: string): void {
    const bound = this.declared.get(prefix);
    if (bound === uri || prefix === 'xml') return;
    const element = displayName(this.name);
    if (bound) {
      const code = this.dialect === 'xslt' ? 'XTDE0430' : 'XQDY0102';
      fail(code, `The element ${element} binds the prefix "${prefix}" to both "${bound}" and "${uri}"`);
    }
    if (prefix === '' && this.name.namespaceURI === '') {
      const code = this.dialect === 'xslt' ? 'XTDE0440' : 'XQDY0102';
      fail(code, `The element ${element} is in no namespace, so it cannot have the default namespace "${uri}"`);
    }
    this.declared = new Map(this.declared).set(prefix, uri);
  }

  /** Gives every name a bound prefix, and returns the in-scope namespaces. */
  fixNamespaces(inherited: Namespaces): Namespaces {
    let scope = this.declared === NO_NAMESPACES ? inherited : this.merge(inherited);
    const { name } = this;
    if (name.namespaceURI === '') {
      if (scope !== NO_NAMESPACES && scope.has('')) scope = rebind(scope, '', '');
    } else if (scope.get(name.prefix) !== name.namespaceURI && name.namespaceURI !== XML_NAMESPACE) {
      if (this.declared.get(name.prefix)) this.name = withFreePrefix(name, scope, 0);
      scope = rebind(scope, this.name.prefix, name.namespaceURI);
    }
    return this.hasPrefixedAttributes ? this.bindAttributePrefixes(scope) : scope;
  }

  private merge(inherited: Namespaces): Namespaces {
    if (inherited === this.declared) return inherited;
    if (inherited !== this.mergedInherited || this.declared !== this.mergedDeclared) {
      this.mergedInherited = inherited;
      this.mergedDeclared = this.declared;
      this.merged = merged(inherited, this.declared);
    }
    return this.merged;
  }

  private bindAttributePrefixes(start: Namespaces): Namespaces {
    let scope = start;
    for (let attribute = this.attributes; attribute !== null; attribute = attribute.next) {
      const { prefix, namespaceURI, localName } = attribute.name;
      if (namespaceURI === XML_NAMESPACE) {
        if (prefix !== 'xml') attribute.name = new QName(namespaceURI, localName, 'xml');
      } else if (namespaceURI !== '' && (prefix === '' || scope.get(prefix) !== namespaceURI)) {
        if (this.isTaken(prefix, attribute)) attribute.name = withFreePrefix(attribute.name, scope, 1);
        scope = rebind(scope, attribute.name.prefix, namespaceURI);
      }
    }
    return scope;
  }

  private isTaken(prefix: string, before: Attribute): boolean {
    if (prefix === '' || prefix === 'xml' || prefix === this.name.prefix || this.declared.get(prefix)) return true;
    for (let attribute = this.attributes; attribute !== null && attribute !== before; attribute = attribute.next) {
      if (attribute.name.prefix === prefix) return true;
    }
    return false;
  }
}

function merged(inherited: Namespaces, declared: Namespaces): Namespaces {
  let scope = inherited;
  for (const [prefix, uri] of declared) scope = rebind(scope, prefix, uri);
  // Where it says the same, the declared map itself is kept, since its children are likely to have it too.
  const isDeclared = scope !== inherited && scope.size === declared.size && ![...declared.values()].includes('');
  return isDeclared ? declared : scope;
}

/** What an element that withholds its own namespaces still passes on: those that it inherited and left alone. */
export function stillInherited(inherited: Namespaces, scope: Namespaces): Namespaces {
  if (inherited === NO_NAMESPACES || inherited === scope) return inherited;
  let passed = inherited;
  for (const [prefix, uri] of inherited) if (scope.get(prefix) !== uri) passed = rebind(passed, prefix, '');
  return passed;
}

/** The bindings with one changed; an empty URI unbinds the prefix. */
function rebind(scope: Namespaces, prefix: string, uri: string): Namespaces {
  if ((scope.get(prefix) ?? '') === uri) return scope;
  const changed = new Map(scope);
  if (uri === '') changed.delete(prefix);
  else changed.set(prefix, uri);
  return changed.size === 0 ? NO_NAMESPACES : changed;
}

function withFreePrefix({ namespaceURI, localName, prefix }: QName, scope: Namespaces, firstSuffix: number): QName {
  for (const [bound, uri] of scope) {
    if (uri === namespaceURI && bound !== '') return new QName(namespaceURI, localName, bound);
  }
  const stem = prefix === '' || prefix === 'xml' ? 'ns' : `${prefix}_`;
  let suffix = stem === 'ns' ? 0 : firstSuffix;
  while (scope.has(stem + suffix)) suffix++;
  return new QName(namespaceURI, localName, stem + suffix);
}

/** The leading literal attributes of an element, with their markup, which the compiler has joined. */
export function literalAttributes(markup: string, ...namesAndValues: [QName, string][]): Attribute {
  const list = namesAndValues.map(([name, value]) => new Attribute(name, value));
  for (let index = 1; index < list.length; index++) list[index - 1].next = list[index];
  list[0].markup = markup;
  return list[0];
}
