import { XML_NAMESPACE, XMLNS_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE, XSLT_NAMESPACE } from '../runtime/namespaces.ts';
import { QName } from '../runtime/values/qname.ts';
import type { NodeList, XPathNode } from './resolvers.ts';

declare const RESULT: unique symbol;

/** The name of a return type, which tells the type checker what `evaluate` gives. */
export type ReturnTypeName<Result> = QName & { readonly [RESULT]?: Result };

function returnType<Result>(localName: string): ReturnTypeName<Result> {
  return new QName(XSLT_NAMESPACE, localName);
}

/** The types to which a result can be converted, and the object model. */
export const XPathConstants = Object.freeze({
  /** A number, as XPath's `number` gives. */
  NUMBER: returnType<number>('NUMBER'),
  /** A string, as XPath's `string` gives. */
  STRING: returnType<string>('STRING'),
  /** A boolean, as XPath's `boolean` gives. */
  BOOLEAN: returnType<boolean>('BOOLEAN'),
  /** The nodes, in document order. */
  NODESET: returnType<NodeList>('NODESET'),
  /** The first node, or null. */
  NODE: returnType<XPathNode | null>('NODE'),
  /** The URI of the W3C DOM as an object model. */
  DOM_OBJECT_MODEL: 'http://java.sun.com/jaxp/xpath/dom',
});

/** The constants of `javax.xml.XMLConstants` that bear on XPath. */
export const XMLConstants = Object.freeze({
  /** The feature that makes any reference to an external function an error. */
  FEATURE_SECURE_PROCESSING: 'http://javax.xml.XMLConstants/feature/secure-processing',
  /** The prefix of a name that has none. */
  DEFAULT_NS_PREFIX: '',
  /** The namespace of a name that has none. */
  NULL_NS_URI: '',
  /** The reserved prefix `xml`. */
  XML_NS_PREFIX: 'xml',
  /** The namespace of the prefix `xml`. */
  XML_NS_URI: XML_NAMESPACE,
  /** The attribute that declares a namespace. */
  XMLNS_ATTRIBUTE: 'xmlns',
  /** The namespace of that attribute. */
  XMLNS_ATTRIBUTE_NS_URI: XMLNS_NAMESPACE,
  /** The namespace of XML Schema. */
  W3C_XML_SCHEMA_NS_URI: XS_NAMESPACE,
  /** The namespace of `xsi:type` and its kin. */
  W3C_XML_SCHEMA_INSTANCE_NS_URI: XSI_NAMESPACE,
});
