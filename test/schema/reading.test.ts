import { join } from 'node:path';
import { expect } from 'chai';
import { StreamSource, XFactory } from '../../src/index.ts';
import { rebuildSchema, recipeOf } from '../../src/schema/recipe.ts';
import { failure, folderWith } from '../api/support.ts';
import { messagesOf, restriction, root, schema, validating } from './support.ts';

const sequence = (content: string) => `<xs:sequence>${content}</xs:sequence>`;
const derived = (method: string, base: string, own: string) =>
  `<xs:complexType name="b">${base}</xs:complexType><xs:complexType name="d">
     <xs:complexContent><xs:${method} base="b">${own}</xs:${method}></xs:complexContent></xs:complexType>`;

describe('a schema', () => {
  const errors = [
    ['<xs:element name="a" size="1"/>', 'xs:element cannot have the attribute "size"'],
    ['<xs:element name="a" type="missing"/>', 'There is no type named missing'],
    ['<xs:element name="a"/><xs:element name="a"/>', 'two definitions of the element a'],
    ['<xs:element name="a" type="xs:int" default="x"/>', '"x" is not a valid xs:int'],
    [root('<xs:assert test="true()"/>'), 'xs:assert is not allowed in xs:complexType'],
    [restriction('t', ''), 'The type t is defined in terms of itself'],
    [restriction('xs:byte', '<xs:maxLength value="1"/>'), 'xs:maxLength does not apply to xs:byte'],
    [restriction('xs:int', '<xs:minInclusive value="5"/><xs:maxExclusive value="5"/>'), 'must be < the maxExclusive 5'],
    [root(sequence('<xs:element name="a" minOccurs="0"/><xs:element name="a"/>')), 'ambiguous'],
    [root(sequence('<xs:element name="a" type="xs:int"/><xs:element name="a"/>')), 'of different types'],
    [
      derived('restriction', sequence('<xs:element name="a"/>'), sequence('<xs:element name="a" maxOccurs="2"/>')),
      'occurs 1 to 2 times',
    ],
    [derived('restriction', '', '<xs:attribute name="a"/>'), 'the attribute a is new'],
    [derived('extension', '<xs:attribute name="a"/>', '<xs:attribute name="a"/>'), 'declared twice'],
    [root('', '<xs:key name="k"><xs:selector xpath="../a"/><xs:field xpath="."/></xs:key>'), 'is not a path'],
  ];
  for (const [content, message] of errors) {
    it(`is refused with: ${message}`, () => {
      const error = failure('XQST0012', () => validating(schema(`\n${content}`)));
      expect(error.message).to.contain(message);
      expect(error.location.line).to.be.within(2, 3);
    });
  }

  it('may have parts for XSD 1.1 alone, which are passed over', () => {
    const content = root('<xs:attribute name="a" vc:maxVersion="1.1"/><xs:assert test="@b" vc:minVersion="1.1"/>');
    const factory = validating(schema(content, 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"'));
    expect(messagesOf(factory, '<r a="1"/>')).to.eql([]);
  });

  it('that is in error leaves the factory as it was', () => {
    const factory = validating(schema('<xs:element name="a"/>'));
    failure('XQST0012', () => factory.registerSchema(schema('<xs:element name="b"/><xs:element name="c" type="t"/>')));
    expect([messagesOf(factory, '<a/>'), messagesOf(factory, '<b/>')]).to.eql([
      [],
      ['/b: No schema declares the element b'],
    ]);
  });

  it('says which document could not be read, where a component is missing', () => {
    const folder = folderWith({
      'a.xsd': schema('<xs:include schemaLocation="gone.xsd"/><xs:element name="a" type="t"/>'),
    });
    const { message } = failure('XQST0012', () => validating(new StreamSource(join(folder, 'a.xsd'))));
    expect(message).to.match(/no type named t.*gone\.xsd/);
  });

  describe('of several documents', () => {
    const folder = folderWith({
      'main.xsd': schema(
        `<xs:import namespace="urn:o" schemaLocation="parts/other.xsd"/>
         <xs:import namespace="http://www.w3.org/XML/1998/namespace"/>
         <xs:redefine schemaLocation="parts/chameleon.xsd">${restriction('t', '<xs:maxInclusive value="9"/>')}</xs:redefine>
         ${root('<xs:attribute name="n" type="t"/><xs:attribute ref="o:b"/><xs:attribute ref="xml:lang"/>')}`,
        'targetNamespace="urn:m" xmlns="urn:m" xmlns:o="urn:o"',
      ),
      'parts/chameleon.xsd': schema(restriction('xs:int', '<xs:minInclusive value="1"/>')),
      'parts/other.xsd': schema('<xs:attribute name="b" type="xs:boolean"/>', 'targetNamespace="urn:o"'),
    });
    const newFactory = () => validating(new StreamSource(join(folder, 'main.xsd')));

    it('follows imports, and redefines a chameleon', () => {
      const factory = newFactory();
      const count = (attributes: string) =>
        messagesOf(factory, `<r xmlns="urn:m" xmlns:o="urn:o" ${attributes}/>`).length;
      expect(['n="9" o:b="1" xml:lang="de"', 'n="0"', 'n="10"', 'o:b="2"'].map(count)).to.eql([0, 1, 1, 1]);
    });

    it('is made again from a recipe that holds no path', () => {
      const original = newFactory().settings.schema;
      const text = JSON.stringify(recipeOf(original));
      expect(text).not.to.contain(folder);
      expect([...rebuildSchema(JSON.parse(text)).types.keys()]).to.eql([...original.types.keys()]);
    });
  });

  it('comes from the resolver, even one that goes by the namespace alone or answers later', async () => {
    const folder = folderWith({ 'part.xsd': schema(restriction('xs:int', '')) });
    const main = schema(`<xs:include schemaLocation="${join(folder, 'part.xsd')}"/>`, 'targetNamespace="urn:m"');
    const factory = XFactory.newInstance();
    factory.setSchemaResolver(async (namespace) => (namespace === 'urn:m' ? main : null));
    const query = await factory.prepareXQueryAsync('import schema namespace m = "urn:m"; m:t("7") + 1');
    expect(query.executeToString()).to.equal('8');
  });
});
