import { type Namespaces, namespaceForPrefix } from '../namespaces.ts';
import { eqNameOf } from '../values/qname.ts';
import { splitOnWhitespace, trimWhitespace } from '../values/whitespace.ts';
import { parseBoolean, splitName } from '../xslt/lexical.ts';

/** The parameters of Serialization 3.1 §3, as plain data. Names are given as `local` or `Q{uri}local`. */
export interface OutputParameters {
  allowDuplicateNames?: boolean;
  byteOrderMark?: boolean;
  cdataSectionElements?: readonly string[];
  /** False where XSLT 1.0 applies: without a `method`, an XHTML page is then written by the xml method. */
  detectXhtml?: boolean;
  /** '' means none. */
  doctypePublic?: string;
  /** '' means none. */
  doctypeSystem?: string;
  encoding?: string;
  escapeUriAttributes?: boolean;
  htmlVersion?: number;
  includeContentType?: boolean;
  indent?: boolean;
  /** The spaces for each level of indentation: 3 by default. */
  indentSpaces?: number;
  itemSeparator?: string;
  jsonNodeOutputMethod?: string;
  mediaType?: string;
  /** `xml`, `xhtml`, `html`, `text`, `json` or `adaptive`. Left out, the first element decides, as in XSLT. */
  method?: string;
  normalizationForm?: string;
  omitXmlDeclaration?: boolean;
  standalone?: boolean | 'omit';
  suppressIndentation?: readonly string[];
  undeclarePrefixes?: boolean;
  /** What to write in the place of single characters. */
  useCharacterMaps?: Readonly<Record<string, string>>;
  version?: string;
}

/** Raises the error that suits the place where a parameter was written. */
export type Reject = (message: string) => never;

type Syntax = 'boolean' | 'string' | 'token' | 'names' | 'decimal' | 'method' | 'standalone' | 'publicId' | 'systemId';

/** The parameters that have a lexical form, which is all but `use-character-maps`. */
const PARAMETERS = {
  'allow-duplicate-names': ['allowDuplicateNames', 'boolean'],
  'byte-order-mark': ['byteOrderMark', 'boolean'],
  'cdata-section-elements': ['cdataSectionElements', 'names'],
  'doctype-public': ['doctypePublic', 'publicId'],
  'doctype-system': ['doctypeSystem', 'systemId'],
  encoding: ['encoding', 'token'],
  'escape-uri-attributes': ['escapeUriAttributes', 'boolean'],
  'html-version': ['htmlVersion', 'decimal'],
  'include-content-type': ['includeContentType', 'boolean'],
  indent: ['indent', 'boolean'],
  'item-separator': ['itemSeparator', 'string'],
  'json-node-output-method': ['jsonNodeOutputMethod', 'method'],
  'media-type': ['mediaType', 'string'],
  method: ['method', 'method'],
  'normalization-form': ['normalizationForm', 'token'],
  'omit-xml-declaration': ['omitXmlDeclaration', 'boolean'],
  standalone: ['standalone', 'standalone'],
  'suppress-indentation': ['suppressIndentation', 'names'],
  'undeclare-prefixes': ['undeclarePrefixes', 'boolean'],
  version: ['version', 'token'],
} as const satisfies Record<string, readonly [keyof OutputParameters, Syntax]>;

export type ParameterName = keyof typeof PARAMETERS;

const NODE_METHODS = ['xml', 'xhtml', 'html', 'text'];
const METHODS = ['xml', 'xhtml', 'html', 'text', 'json', 'adaptive'];

/** Whether `parseParameter` takes this hyphenated name. */
export function isParameterName(name: string): name is ParameterName {
  return Object.hasOwn(PARAMETERS, name);
}

export function parameterSyntax(name: ParameterName): Syntax {
  return PARAMETERS[name][1];
}

/**
 * Reads one parameter as it is written in a stylesheet, a query or a parameter document.
 * `namespaces` resolve the names in it, with the default for element names under ''.
 */
export function parseParameter(
  name: ParameterName,
  text: string,
  namespaces: Namespaces,
  reject: Reject,
): OutputParameters {
  const expected = (what: string): never => reject(`The output parameter ${name} must be ${what}, not "${text}"`);
  return { [PARAMETERS[name][0]]: parseValue(name, text, namespaces, expected) };
}

function parseValue(name: ParameterName, text: string, namespaces: Namespaces, expected: Reject): unknown {
  const token = trimWhitespace(text);
  switch (parameterSyntax(name)) {
    case 'string':
      return text;
    case 'token':
      return /^[\x21-\x7e]+$/.test(token) ? token : expected('one word');
    case 'boolean':
      return parseBoolean(token) ?? expected('yes or no');
    case 'standalone':
      return token === 'omit' ? token : (parseBoolean(token) ?? expected('yes, no or omit'));
    case 'decimal':
      return /^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(token) ? Number(token) : expected('a decimal number');
    case 'publicId':
      return /^[-\w \r\n'()+,./:=?;!*#@$%]*$/.test(text) ? text : expected('a public identifier');
    case 'systemId':
      return text.includes('"') && text.includes("'") ? expected('without both kinds of quotation mark') : text;
    case 'names':
      return splitOnWhitespace(token).map(
        (lexical) => resolveName(lexical, namespaces) ?? expected('a list of names whose prefixes are declared'),
      );
    case 'method': {
      const methods = name === 'method' ? METHODS : NODE_METHODS;
      const method = token.replace(/^Q\{\}/, '');
      return methods.includes(method) ? method : expected(`one of ${methods.join(', ')}`);
    }
  }
}

function resolveName(lexical: string, namespaces: Namespaces): string | undefined {
  const name = splitName(lexical);
  if (name === null) return undefined;
  const { uri, prefix, localName } = name;
  const namespaceURI = uri ?? (prefix ? namespaceForPrefix(namespaces, prefix) : (namespaces.get('') ?? ''));
  return namespaceURI === undefined ? undefined : eqNameOf(namespaceURI, localName);
}

/** Later layers win, parameter by parameter. */
export function overrideParameters(...layers: readonly (OutputParameters | undefined)[]): OutputParameters {
  const merged: Record<string, unknown> = {};
  for (const layer of layers) {
    for (const name in layer) {
      const value = layer[name as keyof OutputParameters];
      if (value !== undefined) merged[name] = value;
    }
  }
  return merged;
}

/** As `overrideParameters`, but lists of names and character maps add up, as they do in XSLT. */
export function mergeParameters(base: OutputParameters, added: OutputParameters): OutputParameters {
  const merged = overrideParameters(base, added);
  for (const key of ['cdataSectionElements', 'suppressIndentation'] as const) {
    if (base[key] && added[key]) merged[key] = [...new Set([...base[key], ...added[key]])];
  }
  if (base.useCharacterMaps && added.useCharacterMaps) {
    merged.useCharacterMaps = { ...base.useCharacterMaps, ...added.useCharacterMaps };
  }
  return merged;
}
