import { StreamSource, XFactory, XProcessException } from '../../src/index.ts';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const schema = (content: string, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${content}</xs:schema>`;

/** The declaration of `r`, with that content in its type. */
export const root = (content: string, constraints = '') =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;

export const restriction = (base: string, facets: string, name = 't') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;

export function validating(source) {
  const factory = XFactory.newInstance();
  factory.registerSchema(source);
  factory.setValidating(true);
  return factory;
}

export const parse = (factory, xml: string) => factory.getItemFactory().item(StreamSource.from(xml));

/** None if the document is valid. */
export function errorsOf(factory, xml: string): readonly XProcessException[] {
  try {
    parse(factory, xml);
    return [];
  } catch (error) {
    if (!(error instanceof XProcessException)) throw error;
    return error.errors;
  }
}

export const messagesOf = (factory, xml: string) => errorsOf(factory, xml).map(({ message }) => message);
