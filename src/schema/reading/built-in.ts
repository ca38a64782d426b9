import { FN_NAMESPACE, XML_NAMESPACE, XS_NAMESPACE } from '../../runtime/namespaces.ts';
import { parseDocument } from '../../xml/parse.ts';
import type { SchemaSource } from '../schema.ts';

const oneOf = (base: string, ...values: string[]): string =>
  `<simpleType><restriction base="${base}">
     ${values.map((value) => `<enumeration value="${value}"/>`).join('')}
   </restriction></simpleType>`;

const XML_ATTRIBUTES = `
  <attribute name="lang"><simpleType><union memberTypes="language">${oneOf('string', '')}</union></simpleType></attribute>
  <attribute name="space">${oneOf('NCName', 'default', 'preserve')}</attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>`;

/** Functions and Operators §C.1. */
const ANALYZE_STRING = `
  <element name="analyze-string-result" type="fn:analyze-string-result-type"/>
  <element name="match" type="fn:match-type"/>
  <element name="non-match" type="string"/>
  <element name="group" type="fn:group-type"/>
  <complexType name="analyze-string-result-type" mixed="true">
    <choice minOccurs="0" maxOccurs="unbounded"><element ref="fn:match"/><element ref="fn:non-match"/></choice>
  </complexType>
  <complexType name="match-type" mixed="true">
    <sequence><element ref="fn:group" minOccurs="0" maxOccurs="unbounded"/></sequence>
  </complexType>
  <complexType name="group-type" mixed="true">
    <sequence><element ref="fn:group" minOccurs="0" maxOccurs="unbounded"/></sequence>
    <attribute name="nr" type="positiveInteger"/>
  </complexType>`;

const JSON_KINDS = ['map', 'array', 'string', 'number', 'boolean', 'null'];
const OTHER_ATTRIBUTES = '<anyAttribute namespace="##other" processContents="skip"/>';

function jsonElement(kind: string, type: string): string {
  const uniqueKeys = `<unique name="keys-of-${type}"><selector xpath="*"/><field xpath="@key"/><field xpath="@escaped-key"/></unique>`;
  return `<element name="${kind}" type="fn:${type}">${kind === 'map' ? uniqueKeys : ''}</element>`;
}

function extension(name: string, base: string, attributes: string, content = 'simpleContent'): string {
  return `<complexType name="${name}"><${content}><extension base="${base}">${attributes}</extension></${content}></complexType>`;
}

function repeatedChoice(name: string, elements: readonly string[]): string {
  const choice = `<choice minOccurs="0" maxOccurs="unbounded">${elements.join('')}</choice>`;
  return `<complexType name="${name}">${choice}${OTHER_ATTRIBUTES}</complexType>`;
}

function memberType(kind: string): string {
  const key = '<attributeGroup ref="fn:key-group"/>';
  if (kind === 'null') return `<complexType name="nullWithinMapType">${key}</complexType>`;
  const content = kind === 'map' || kind === 'array' ? 'complexContent' : 'simpleContent';
  return extension(`${kind}WithinMapType`, `fn:${kind}Type`, key, content);
}

/** Functions and Operators §C.2. */
function jsonComponents(): string {
  const members = JSON_KINDS.map((kind) => jsonElement(kind, `${kind}WithinMapType`));
  const items = JSON_KINDS.map((kind) => `<element ref="fn:${kind}"/>`);
  return `
    ${JSON_KINDS.map((kind) => jsonElement(kind, `${kind}Type`) + memberType(kind)).join('')}
    ${repeatedChoice('mapType', members)}
    ${repeatedChoice('arrayType', items)}
    ${extension('stringType', 'string', `<attribute name="escaped" type="boolean" default="false"/>${OTHER_ATTRIBUTES}`)}
    ${extension('numberType', 'fn:finiteNumberType', OTHER_ATTRIBUTES)}
    ${extension('booleanType', 'boolean', OTHER_ATTRIBUTES)}
    <complexType name="nullType">${OTHER_ATTRIBUTES}</complexType>
    <simpleType name="finiteNumberType">
      <restriction base="double"><minExclusive value="-INF"/><maxExclusive value="INF"/></restriction>
    </simpleType>
    <attributeGroup name="key-group">
      <attribute name="key" type="string" use="required"/><attribute name="escaped-key" type="boolean" default="false"/>
    </attributeGroup>`;
}

/** The schema documents that need no location: for `xml:lang` and its kin, and for the results of functions. */
export function builtInSource(namespace: string): SchemaSource | null {
  if (namespace !== XML_NAMESPACE && namespace !== FN_NAMESPACE) return null;
  const content = namespace === XML_NAMESPACE ? XML_ATTRIBUTES : ANALYZE_STRING + jsonComponents();
  const attributes = `xmlns:fn="${FN_NAMESPACE}" targetNamespace="${namespace}" elementFormDefault="qualified"`;
  return { key: namespace, node: parseDocument(`<schema xmlns="${XS_NAMESPACE}" ${attributes}>${content}</schema>`) };
}
