import { namespaceForPrefix, XML_NAMESPACE, XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import { resolveURI } from '../../../runtime/uri.ts';
import type { QName } from '../../../runtime/values/qname.ts';
import { chooseCollation } from '../collations.ts';
import { UNNAMED_MODE } from '../components/declare.ts';
import type { StyleElement } from './element.ts';
import { isDecimal, isReservedNamespace } from './values.ts';

/** What an element inherits through the standard attributes (XSLT 3.0 §3.4), `xml:base` and `xml:space`. */
export interface Settings {
  readonly version: number;
  readonly baseURI: string | null;
  /** An absolute URI. */
  readonly defaultCollation: string;
  readonly xpathDefaultNamespace: string;
  readonly defaultMode: QName;
  readonly defaultValidation: 'preserve' | 'strip';
  readonly expandsText: boolean;
  readonly preservesSpace: boolean;
  readonly excludedNamespaces: ReadonlySet<string>;
  readonly extensionNamespaces: ReadonlySet<string>;
}

export function moduleSettings(baseURI: string | null, defaultCollation: string): Settings {
  return {
    version: 3,
    baseURI,
    defaultCollation,
    xpathDefaultNamespace: '',
    defaultMode: UNNAMED_MODE,
    defaultValidation: 'strip',
    expandsText: false,
    preservesSpace: false,
    excludedNamespaces: new Set([XSLT_NAMESPACE]),
    extensionNamespaces: new Set(),
  };
}

/** A standard attribute has no namespace on an XSLT element, and the XSLT namespace on any other. */
export function standardAttribute(element: StyleElement, localName: string): string {
  return element.kind === '' ? `Q{${XSLT_NAMESPACE}}${localName}` : localName;
}

type Reader = (element: StyleElement, attribute: string) => Partial<Settings>;

const STANDARD_READERS: Readonly<Record<string, Reader>> = {
  version: readVersion,
  'default-collation': readDefaultCollation,
  'xpath-default-namespace': (element, attribute) => ({ xpathDefaultNamespace: element.token(attribute) ?? '' }),
  'default-mode': (element, attribute) => ({
    defaultMode: element.token(attribute) === '#unnamed' ? UNNAMED_MODE : element.requiredQName(attribute),
  }),
  'default-validation': (element, attribute) => ({
    defaultValidation: element.token(attribute) === 'preserve' ? 'preserve' : 'strip',
  }),
  'expand-text': (element, attribute) => ({ expandsText: element.boolean(attribute) }),
  'exclude-result-prefixes': readExcludedPrefixes,
  'extension-element-prefixes': readExtensionPrefixes,
};

const XML_READERS: Readonly<Record<string, Reader>> = {
  base: (element, attribute) => ({ baseURI: resolveURI(element.required(attribute), element.baseURI) }),
  space: (element, attribute) => ({ preservesSpace: element.token(attribute) === 'preserve' }),
};

/** The settings that `use-when` and shadow attributes depend on, which are therefore read before them. */
const EARLY = new Set(['base', 'space', 'version', 'xpath-default-namespace']);

export function applySettings(element: StyleElement, stage: 'early' | 'late'): void {
  const standardNamespace = element.kind === '' ? XSLT_NAMESPACE : '';
  for (const { name } of element.attributes.values()) {
    const isStandard = name.namespaceURI === standardNamespace;
    if (!isStandard && name.namespaceURI !== XML_NAMESPACE) continue;
    const readers = isStandard ? STANDARD_READERS : XML_READERS;
    const isDue = stage === 'early' ? EARLY.has(name.localName) : isStandard;
    if (!isDue || !Object.hasOwn(readers, name.localName)) continue;
    element.settings = { ...element.settings, ...element.attempt(() => readers[name.localName](element, name.eqName)) };
  }
}

function readVersion(element: StyleElement, attribute: string): Partial<Settings> {
  if (element.kind === 'output') return {};
  const text = element.token(attribute) ?? '';
  return isDecimal(text) ? { version: Number(text) } : element.fail('XTSE0110', `The version "${text}" is no number`);
}

function readDefaultCollation(element: StyleElement, attribute: string): Partial<Settings> {
  const candidates = element.tokens(attribute).map((token) => resolveURI(token, element.baseURI));
  return { defaultCollation: chooseCollation(element, candidates, 'XTSE0125') };
}

function readExcludedPrefixes(element: StyleElement, attribute: string): Partial<Settings> {
  const tokens = element.tokens(attribute);
  if (tokens.includes('#all') && tokens.length > 1) element.fail('XTSE0020', '"#all" cannot be listed with prefixes');
  const named = tokens.includes('#all')
    ? element.namespaces.values()
    : tokens.map((token) => namespaceNamed(element, token, token === '#default' ? 'XTSE0809' : 'XTSE0808'));
  return { excludedNamespaces: new Set([...element.settings.excludedNamespaces, ...named]) };
}

function readExtensionPrefixes(element: StyleElement, attribute: string): Partial<Settings> {
  const named = element.tokens(attribute).map((token) => namespaceNamed(element, token, 'XTSE1430'));
  const reserved = named.find(isReservedNamespace);
  if (reserved !== undefined) element.fail('XTSE0085', `The reserved namespace "${reserved}" cannot hold extensions`);
  const { excludedNamespaces, extensionNamespaces } = element.settings;
  return {
    excludedNamespaces: new Set([...excludedNamespaces, ...named]),
    extensionNamespaces: new Set([...extensionNamespaces, ...named]),
  };
}

function namespaceNamed(element: StyleElement, token: string, code: string): string {
  const uri = namespaceForPrefix(element.namespaces, token === '#default' ? '' : token);
  return uri ?? element.fail(code, `No namespace is declared for "${token}"`);
}
