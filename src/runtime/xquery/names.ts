import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { type Namespaces, namespaceForPrefix, XML_NAMESPACE, XMLNS_NAMESPACE } from '../namespaces.ts';
import { describeItem } from '../values/describe.ts';
import { type Atomic, payloadOf, typeOf } from '../values/item.ts';
import { isNCName, splitQName } from '../values/names.ts';
import { displayName, QName } from '../values/qname.ts';
import { collapseWhitespace } from '../values/whitespace.ts';

/** Whether Namespaces in XML forbids binding this prefix to this URI. */
export function isReservedBinding(prefix: string, uri: string): boolean {
  return prefix === 'xmlns' || uri === XMLNS_NAMESPACE || (prefix === 'xml') !== (uri === XML_NAMESPACE);
}

export function isReservedName({ prefix, namespaceURI }: QName): boolean {
  return isReservedBinding(prefix, namespaceURI);
}

/** Whether an attribute can have this name as it stands. */
export function isPlainAttributeName(name: QName): boolean {
  return name.prefix === '' ? name.namespaceURI === '' && name.localName !== 'xmlns' : !isReservedName(name);
}

/** The collapsed text of a string or an untyped value, which are all that may spell a name. */
export function textOfName(value: Atomic, subject: string): string {
  const { family } = typeOf(value);
  if (family === 'string' || family === 'untypedAtomic') return collapseWhitespace(payloadOf(value) as string);
  return fail('XPTY0004', `${subject} cannot be ${describeItem(value)}`);
}

/** XQuery 3.1 §3.9.3.1 */
export const computedElementName = {
  signature: 'xjit:element-name($name as xs:anyAtomicType) as xs:QName',
  needs: ['namespaces'],
  body(namespaces: Namespaces, value: Atomic): QName {
    const name = expandName(value, 'The name of an element', namespaces, namespaces.get('') ?? '');
    return isReservedName(name) ? fail('XQDY0096', `No element may be named ${displayName(name)}`) : name;
  },
} satisfies Builtin;

/** XQuery 3.1 §3.9.3.2 */
export const computedAttributeName = {
  signature: 'xjit:attribute-name($name as xs:anyAtomicType) as xs:QName',
  needs: ['namespaces'],
  body(namespaces: Namespaces, value: Atomic): QName {
    const name = withPrefix(expandName(value, 'The name of an attribute', namespaces, ''));
    return isPlainAttributeName(name) ? name : fail('XQDY0044', `No attribute may be named ${displayName(name)}`);
  },
} satisfies Builtin;

function withPrefix(name: QName): QName {
  const { namespaceURI, localName, prefix } = name;
  if (namespaceURI === '' || prefix !== '') return name;
  return new QName(namespaceURI, localName, namespaceURI === XML_NAMESPACE ? 'xml' : 'ns0');
}

function expandName(value: Atomic, subject: string, namespaces: Namespaces, defaultNamespace: string): QName {
  if (typeOf(value).family === 'QName') return payloadOf(value) as QName;
  const text = textOfName(value, subject);
  const braced = /^Q\{([^{}]*)\}(.*)$/.exec(text);
  if (braced !== null && isNCName(braced[2])) return new QName(collapseWhitespace(braced[1]), braced[2]);
  const { prefix, localName } = splitQName(text) ?? fail('XQDY0074', `${subject} cannot be "${text}"`);
  if (prefix === '') return new QName(defaultNamespace, localName);
  const uri = namespaceForPrefix(namespaces, prefix);
  return new QName(uri || fail('XQDY0074', `The prefix of the name "${text}" is not declared`), localName, prefix);
}
