import type { Builtin } from '../functions/builtin.ts';
import { FN_NAMESPACE, XSLT_NAMESPACE } from '../namespaces.ts';
import type { Integer } from '../values/item.ts';
import { QName } from '../values/qname.ts';

/** By local name in the XSLT namespace. */
const SYSTEM_PROPERTIES: Readonly<Record<string, string>> = {
  version: '3.0',
  vendor: 'xjit',
  // The specification wants a URL. This one is under a reserved name, and leads nowhere.
  'vendor-url': 'https://xjit.invalid/',
  'product-name': 'xjit',
  'product-version': '0.1.0',
  'is-schema-aware': 'yes',
  'supports-serialization': 'yes',
  'supports-backwards-compatibility': 'yes',
  'supports-namespace-axis': 'yes',
  'supports-streaming': 'no',
  'supports-dynamic-evaluation': 'yes',
  'supports-higher-order-functions': 'yes',
  'xpath-version': '3.1',
  'xsd-version': '1.0',
};

export const systemProperty = {
  signature: 'xjit:system-property($eq-name as xs:string) as xs:string',
  safe: true,
  body: (eqName: string): string =>
    Object.entries(SYSTEM_PROPERTIES).find(([name]) => eqName === `Q{${XSLT_NAMESPACE}}${name}`)?.[1] ?? '',
} satisfies Builtin;

export const fnAvailableSystemProperties = {
  signature: 'fn:available-system-properties() as xs:QName*',
  xsltOnly: true,
  safe: true,
  body: (): QName[] => Object.keys(SYSTEM_PROPERTIES).map((name) => new QName(XSLT_NAMESPACE, name, 'xsl')),
} satisfies Builtin;

export const isListed = {
  signature: 'xjit:is-listed($names as xjit:opaque, $name as xs:string) as xs:boolean',
  safe: true,
  body: (names: ReadonlySet<string>, name: string): boolean => names.has(name),
} satisfies Builtin;

/** The functions are listed as `eqName#arity`, except that `fn:concat` has too many arities to list. */
export const isListedFunction = {
  signature:
    'xjit:is-listed-function($functions as xjit:opaque, $name as xs:string, $arity as xs:integer) as xs:boolean',
  safe: true,
  body: (functions: ReadonlySet<string>, name: string, arity: Integer): boolean =>
    name === `Q{${FN_NAMESPACE}}concat` ? arity >= 2 : functions.has(`${name}#${arity}`),
} satisfies Builtin;
