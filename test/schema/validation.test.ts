import { join } from 'node:path';
import { expect } from 'chai';
import { StreamSource, XFactory } from '../../src/index.ts';
import { failure, folderWith } from '../api/support.ts';
import { errorsOf, messagesOf, parse, restriction, root, schema, validating, XSI } from './support.ts';

describe('validation', () => {
  const values = [
    ['xs:string', '<xs:length value="2"/>', ['ab', '\u{1F600}x'], ['a', ' ab']],
    ['xs:token', '<xs:enumeration value="a b"/>', [' a\n b '], ['ab']],
    ['xs:decimal', '<xs:totalDigits value="3"/><xs:fractionDigits value="1"/>', ['012.30', '-0.5'], ['1234', '1.25']],
    ['xs:decimal', '<xs:enumeration value="1.0"/>', ['1', '+01.00'], ['1.1']],
    ['xs:int', '', ['2147483647', ' -5 '], ['2147483648', '1.0', '']],
    ['xs:date', '', ['2024-02-29', '2023-01-31Z'], ['2023-02-29', '2023-04-31', '0000-01-01']],
    ['xs:date', '<xs:maxExclusive value="2000-01-02Z"/>', ['2000-01-01'], ['2000-01-02', '2000-01-02Z']],
    ['xs:duration', '<xs:maxInclusive value="P1M"/>', ['P27D', 'P1M'], ['P30D', 'P32D']],
    ['xs:double', '<xs:minInclusive value="0"/>', ['INF', '1e-3'], ['NaN', '-1']],
    ['xs:NMTOKENS', '<xs:maxLength value="2"/>', ['a b'], ['a b c', '']],
    ['xs:hexBinary', '<xs:length value="2"/>', ['00fF'], ['00', '0g0g']],
  ];
  for (const [base, facets, valid, invalid] of values) {
    it(`of ${base} ${facets} tells valid values from others`, () => {
      const factory = validating(schema(`${restriction(base, facets)}<xs:element name="r" type="t"/>`));
      expect([...valid, ...invalid].filter((text) => errorsOf(factory, `<r>${text}</r>`).length === 0)).to.eql(valid);
    });
  }

  it('reports every error in document order, with its place and its path', () => {
    const factory = validating(
      schema(
        root(`<xs:sequence><xs:element name="a" type="xs:int" maxOccurs="2"/><xs:element name="b" type="xs:IDREF"/>
          <xs:element name="c" type="xs:date"/><xs:element name="d" type="xs:int"/></xs:sequence>
          <xs:attribute name="id" use="required"/>`),
      ),
    );
    const errors = errorsOf(factory, '<r  di="1">\n<a>1</a><a>x</a>\n <b>to</b>\n<d>?</d>!</r>');
    expect(errors.map(({ location: { line, column }, message }) => `${line}:${column} ${message}`)).to.eql([
      '1:9 /r/@di: Found the attribute di, but expected id',
      '1:1 /r: The required attribute id is missing',
      '1:1 /r: Found the text "!", but expected only elements',
      '2:9 /r/a[2]: "x" is not a valid xs:int',
      '3:2 /r/b: No element has the ID "to"',
      '4:1 /r/d: Found the element d, but expected c',
      '4:1 /r/d: "?" is not a valid xs:int',
    ]);
  });

  it('supplies defaults, drops the space between elements, and follows xsi:type and xsi:nil', () => {
    const factory = validating(
      schema(
        root(`<xs:sequence><xs:element name="a" type="xs:decimal" default="7" nillable="true" maxOccurs="3"/></xs:sequence>
          <xs:attribute name="b" type="xs:boolean" default="1"/>`),
      ),
    );
    const xs = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
    const document = parse(factory, `<r ${XSI} ${xs}> <a/> <a xsi:type="xs:byte">2</a> <a xsi:nil="true"/> </r>`);
    const query = 'r ! (count(node()), @b eq true(), sum(a), data(a[2]) instance of xs:byte, nilled(a[3]))';
    expect(factory.prepareXPath(query).executeToString(document)).to.equal('3 true 9 true true');
  });

  it('compares keys by value, and finds them in the elements below a keyref', () => {
    const item = '<xs:element name="k" type="xs:decimal" maxOccurs="9"/>';
    const key = '<xs:key name="key"><xs:selector xpath="k"/><xs:field xpath="."/></xs:key>';
    const factory = validating(
      schema(
        root(
          `<xs:sequence><xs:element name="keys"><xs:complexType><xs:sequence>${item}</xs:sequence></xs:complexType>${key}
           </xs:element></xs:sequence><xs:attribute name="to" type="xs:int"/>`,
          '<xs:keyref name="link" refer="key"><xs:selector xpath="."/><xs:field xpath="@to"/></xs:keyref>',
        ),
      ),
    );
    expect(messagesOf(factory, '<r to="02"><keys><k>1</k><k>2.0</k></keys></r>')).to.eql([]);
    expect(messagesOf(factory, '<r to="3"><keys><k>1</k><k>1.0</k></keys></r>')).to.eql([
      '/r: The keyref link refers to "3", which is no value of the key key',
      '/r/keys/k[2]: The key key already has the value "1.0"',
    ]);
  });

  it('costs no stack for the depth of a document', () => {
    const factory = validating(schema(root('<xs:sequence><xs:element ref="r" minOccurs="0"/></xs:sequence>')));
    factory.setLimits({ maxDocumentDepth: Infinity });
    expect(messagesOf(factory, '<r>'.repeat(20_000) + '</r>'.repeat(20_000))).to.eql([]);
  });

  it("follows a document's own hint to a local file only if that is allowed", () => {
    const folder = folderWith({
      'r.xsd': schema('<xs:element name="r" type="xs:int"/>'),
      'r.xml': `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd">1</r>`,
    });
    const factory = XFactory.newInstance();
    factory.setValidating(true);
    const run = () =>
      factory.prepareXPath('data(r) instance of xs:int').executeToString(new StreamSource(join(folder, 'r.xml')));
    failure('XQDY0084', run);
    factory.setLimits({ allowLocalEntities: true });
    expect(run()).to.equal('true');
  });
});
