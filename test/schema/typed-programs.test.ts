import { expect } from 'chai';
import { parseXML, QName, XFactory } from '../../src/index.ts';
import { failure, stylesheet, template, valuesOf } from '../api/support.ts';
import { parse, restriction, schema, validating } from './support.ts';

const SIZES = schema(
  `${restriction('xs:int', '<xs:maxInclusive value="12"/>', 'size')}
   <xs:simpleType name="either"><xs:union memberTypes="size xs:date"/></xs:simpleType>
   <xs:simpleType name="sizes"><xs:list itemType="size"/></xs:simpleType>
   <xs:element name="hat" type="size"/><xs:element name="cap" substitutionGroup="hat"/>
   <xs:element name="some" type="either"/><xs:element name="all" type="sizes"/><xs:attribute name="fit" type="size"/>`,
  'targetNamespace="urn:f" xmlns="urn:f"',
);
const name = (localName: string) => new QName('urn:f', localName);

function resolving() {
  const factory = XFactory.newInstance();
  factory.setSchemaResolver(() => SIZES);
  return factory;
}

const prepareQuery = (body: string, factory = resolving()) =>
  factory.prepareXQuery(`import schema namespace f = "urn:f"; ${body}`);

describe('typed data', () => {
  describe('in a query', () => {
    const hat = 'validate { <f:hat>7</f:hat> }';
    const results = [
      [`data(${hat}) instance of f:size`, 'true'],
      ['validate { <f:cap>7</f:cap> } instance of schema-element(f:hat)', 'true'],
      ['<f:hat>7</f:hat> instance of schema-element(f:hat)', 'false'],
      ['sum(validate type f:sizes { <x>1 2 3</x> })', '6'],
      ['f:size(12), 13 castable as f:size, f:either("2020-01-01") instance of xs:date', '12 false true'],
      [`<a>{${hat}}</a>/* instance of element(*, f:size)`, 'true'],
      [`declare construction strip; document { ${hat} }/* instance of element(*, xs:untyped)`, 'true'],
      [`json-to-xml('[1]', map { 'validate': true() })/*/*/data() instance of xs:double`, 'true'],
    ];
    for (const [body, expected] of results) {
      it(`${body} gives ${expected}`, () => expect(prepareQuery(body).executeToString()).to.equal(expected));
    }

    const errors = [
      ['validate { <f:hat>13</f:hat> }', 'XQDY0027'],
      ['validate { <other/> }', 'XQDY0084'],
      ['validate { 1 }', 'XQTY0030'],
      [`${hat} eq "7"`, 'XPTY0004'],
      ['1 instance of schema-element(f:other)', 'XPST0008'],
    ];
    for (const [body, code] of errors)
      it(`${body} gives ${code}`, () => void failure(code, () => prepareQuery(body).execute()));
  });

  describe('in a stylesheet', () => {
    const IMPORT = '<xsl:import-schema namespace="urn:f"/>';
    const isTyped = (content: string) => {
      const body = `<xsl:variable name="v">${content}</xsl:variable>{exists($v//element(*, f:size))}`;
      return resolving().prepareXSLT(template(body, IMPORT)).executeToString() === 'true';
    };
    const hat = '<f:hat xsl:validation="strict">7</f:hat>';

    it('keeps its types in a variable and under preserve, and loses them under strip', () => {
      const kept = [hat, '<x xsl:type="f:size">7</x>', `<a xsl:validation="preserve">${hat}</a>`];
      const lost = [
        `<a>${hat}</a>`,
        `<xsl:document>${hat}</xsl:document>`,
        `<a><b xsl:validation="preserve">${hat}</b></a>`,
      ];
      expect([...kept, ...lost].filter(isTyped)).to.eql(kept);
    });

    it('has its own error codes', () => {
      failure('XTTE1510', () => isTyped('<f:hat xsl:validation="strict">x</f:hat>'));
      failure('XTTE1540', () => isTyped('<a><xsl:attribute name="b" type="f:size">13</xsl:attribute></a>'));
    });

    it('matches typed patterns, unless input-type-annotations strips the types', () => {
      const rules =
        '<xsl:template match="element(*, f:size)">typed</xsl:template><xsl:template match="*">not</xsl:template>';
      const run = (attributes: string) =>
        validating(SIZES).prepareXSLT(stylesheet(rules, attributes)).executeToString('<hat xmlns="urn:f">7</hat>');
      expect([run(''), run('input-type-annotations="strip"')]).to.eql(['typed', 'not']);
    });
  });

  describe('in the API', () => {
    it('has sequence types, variables and functions of the types of a schema', () => {
      const factory = validating(SIZES);
      const types = factory.getSequenceTypeFactory();
      expect(
        [
          types.schemaElement(name('hat'), '*'),
          types.schemaAttribute(name('fit')),
          types.atomic(name('size'), '?'),
        ].map(String),
      ).to.eql(['schema-element(Q{urn:f}hat)*', 'schema-attribute(Q{urn:f}fit)', 'Q{urn:f}size?']);
      failure('XPST0008', () => types.documentNodeWithSchemaElement(name('other')));

      const statics = factory.newStaticContext();
      statics.declareVariable('size', name('size'));
      statics.declareFunction(name('next'), name('size'), [name('size')]);
      const path = factory.prepareXPath('Q{urn:f}next($size)', statics);
      const next = (size: number) => {
        const dynamics = factory.newDynamicContext();
        dynamics.bind('size', size);
        dynamics.bindFunction(name('next'), (value) => value + 1);
        return path.execute(dynamics);
      };
      expect([next(7).getIntValue(), next(7).getValueTypeName().localName]).to.eql([8, 'size']);
      failure('XPTY0004', () => next(12));
    });

    it('gives the values of lists and unions', () => {
      const factory = validating(SIZES);
      const element = (xml: string) => factory.prepareXPath('*').execute(xml);
      expect(valuesOf(element('<all xmlns="urn:f">1 2</all>').getListValue())).to.eql([1, 2]);
      const some = element('<some xmlns="urn:f">3</some>');
      expect([some, some.getUnionValue()].map((view) => view.getValueTypeName().localName)).to.eql(['either', 'size']);
    });

    it('validates an input that is a tree already', () => {
      const path = validating(SIZES).prepareXPath('* + 1');
      expect(path.execute(parseXML('<hat xmlns="urn:f">7</hat>')).getValueTypeName().localName).to.equal('integer');
      failure('XQDY0027', () => path.execute(parseXML('<hat xmlns="urn:f">70</hat>')));
    });

    it('is refused by a program without a schema, until the imported ones are registered', () => {
      const factory = resolving();
      const query = prepareQuery('(validate { <f:hat>7</f:hat> }) ! (., [.], data())', factory);
      for (const item of query.executeToList()) failure('XPTY0004', () => factory.prepareXPath('.').execute(item));
      query.registerImportedSchemas();
      expect(
        factory.prepareXPath('. instance of schema-element(Q{urn:f}hat)').executeToString(query.execute()),
      ).to.equal('true');
    });

    it('is recognised by another reading of the same schema', () => {
      const document = parse(validating(SIZES), '<hat xmlns="urn:f">7</hat>');
      expect(prepareQuery('* instance of element(*, f:size)').executeToString(document)).to.equal('true');
    });
  });
});
