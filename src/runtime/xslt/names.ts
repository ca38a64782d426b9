import { BoundedCache } from '../bounded-cache.ts';
import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { type Namespaces, namespaceForPrefix, XML_NAMESPACE, XMLNS_NAMESPACE } from '../namespaces.ts';
import { splitQName } from '../values/names.ts';
import { QName } from '../values/qname.ts';
import { trimWhitespace } from '../values/whitespace.ts';

type NamedKind = 'element' | 'attribute';

const ERROR_CODES = {
  element: { name: 'XTDE0820', prefix: 'XTDE0830', namespace: 'XTDE0835' },
  attribute: { name: 'XTDE0850', prefix: 'XTDE0860', namespace: 'XTDE0865' },
} as const;

/** The name that `xsl:element` or `xsl:attribute` makes of its `name` and `namespace` (XSLT 3.0 §11.2, §11.3). */
export function expandConstructedName(
  kind: NamedKind,
  text: string,
  uri: string | null,
  namespaces: Namespaces,
): QName {
  const codes = ERROR_CODES[kind];
  const { prefix, localName } =
    splitQName(trimWhitespace(text)) ?? fail(codes.name, `"${text}" is not a valid name for an ${kind}`);
  if (uri === XMLNS_NAMESPACE) fail(codes.namespace, `An ${kind} cannot be in the namespace "${uri}"`);
  if (kind === 'attribute' && !uri && prefix === '' && localName === 'xmlns') {
    fail('XTDE0855', 'An attribute cannot be named "xmlns"');
  }
  if (uri === XML_NAMESPACE) return new QName(uri, localName, 'xml');
  if (uri !== null)
    return new QName(uri, localName, uri === '' || prefix === 'xml' || prefix === 'xmlns' ? '' : prefix);
  if (prefix === '') return new QName(kind === 'element' ? (namespaces.get('') ?? '') : '', localName);
  const bound = namespaceForPrefix(namespaces, prefix) ?? fail(codes.prefix, `The prefix of "${text}" is not declared`);
  return new QName(bound, localName, prefix);
}

/** Enough for any vocabulary, and few enough to keep for as long as the executable. */
const NAMES_KEPT = 1000;

/** Checking and interning a name costs more than writing it, so an instruction keeps those that it has made. */
class NameMaker {
  private readonly kind: NamedKind;
  private readonly namespaces: Namespaces;
  private readonly made = new BoundedCache<{ readonly uri: string | null; readonly name: QName }>(NAMES_KEPT);

  constructor(kind: NamedKind, namespaces: Namespaces) {
    this.kind = kind;
    this.namespaces = namespaces;
  }

  make(text: string, uri: string | null): QName {
    const known = this.made.get(text);
    if (known?.uri === uri) return known.name;
    const name = expandConstructedName(this.kind, text, uri, this.namespaces);
    return this.made.keep(text, { uri, name }).name;
  }
}

const makeName = (maker: NameMaker, text: string, uri: string | null): QName => maker.make(text, uri);

export const constructedElementName = {
  signature:
    'xjit:stylesheet-element-name($namespaces as xjit:opaque, $name as xs:string, $uri as xs:string?) as xs:QName',
  prepare: { parameters: ['namespaces'], body: (namespaces: Namespaces) => new NameMaker('element', namespaces) },
  body: makeName,
} satisfies Builtin;

export const constructedAttributeName = {
  signature:
    'xjit:stylesheet-attribute-name($namespaces as xjit:opaque, $name as xs:string, $uri as xs:string?) as xs:QName',
  prepare: { parameters: ['namespaces'], body: (namespaces: Namespaces) => new NameMaker('attribute', namespaces) },
  body: makeName,
} satisfies Builtin;
