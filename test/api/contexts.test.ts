import { expect } from 'chai';
import { parseXML, StreamSource, XFactory, XSequenceCursorResult } from '../../src/index.ts';
import { failure, stylesheet, template, valuesOf } from './support.ts';

const factory = XFactory.newInstance();

function queryWith(text: string, configure, input = undefined) {
  const statics = factory.newStaticContext();
  const dynamics = factory.newDynamicContext();
  configure(statics, dynamics);
  return factory.prepareXQuery(text, statics).executeToString(input, dynamics);
}

describe('XStaticContext', () => {
  const cases = {
    setBaseURI: ['https://example.org/a/', `resolve-uri('b')`, 'https://example.org/a/b'],
    setDefaultElementTypeNamespace: ['urn:d', '<a/>', '<a xmlns="urn:d"/>'],
    setDefaultFunctionNamespace: ['http://www.w3.org/2005/xpath-functions/math', 'sqrt(4)', '2'],
    setBoundarySpacePolicy: ['preserve', '<a> </a>', '<a> </a>'],
    setConstructionMode: ['preserve', '<a/> instance of element(*, xs:untyped)', 'false'],
    setCopyNamespacesModePreserve: [false, 'let $b := <b xmlns:p="u"/> return <a>{$b}</a>', '<a><b/></a>'],
    setCopyNamespacesModeInherit: [
      false,
      'let $b := <b/> return <a xmlns:p="u">{$b}</a>/b/in-scope-prefixes(.)',
      'xml',
    ],
    setDefaultOrderForEmptySequences: ['greatest', 'for $n in (1, 2) order by $n[. = 2] return $n', '2 1'],
  };
  for (const [setter, [value, text, expected]] of Object.entries(cases)) {
    it(`has ${setter}`, () => expect(queryWith(text, (statics) => statics[setter](value))).to.equal(expected));
  }

  it('selects the language version and compatibility mode', () => {
    const statics = factory.newStaticContext();
    statics.setLanguageVersion('2.0');
    statics.setXPathCompatibilityMode(true);
    failure('XPST0003', () => factory.prepareXPath(`'a' || 'b'`, statics));
    expect(factory.prepareXPath(`'1' + 1`, statics).executeToString()).to.equal('2');
    expect(() => statics.setLanguageVersion('4.0')).to.throw(TypeError, /3\.1/);
  });

  it('declares decimal formats', () => {
    const format = { 'decimal-separator': ',', 'grouping-separator': '.' };
    expect(
      queryWith(`format-number(1234.5, '#.##0,00')`, (statics) => statics.declareDecimalFormat(null, format)),
    ).to.equal('1.234,50');
  });

  it("gives way to the source's own URI, and can have no base URI", () => {
    const statics = factory.newStaticContext();
    statics.setBaseURI(null);
    expect(factory.prepareXPath('static-base-uri()', statics).execute()).to.equal(null);
    const located = StreamSource.from('static-base-uri()', 'https://example.org/q');
    expect(factory.prepareXQuery(located, statics).executeToString()).to.equal('https://example.org/q');
  });

  it('binds static parameters by their declared types', () => {
    const statics = factory.newStaticContext();
    statics.bindStaticParameter('level', 2);
    const style = template(
      '<a xsl:use-when="$level = 2"/>',
      '<xsl:param name="level" static="yes" as="xs:integer" select="0"/>',
    );
    expect(factory.prepareXSLT(style, statics).executeToString()).to.equal('<a/>');
  });
});

describe('XDynamicContext', () => {
  it('sets the implicit timezone', () => {
    for (const timezone of [-330, '-PT5H30M', '-05:30']) {
      expect(queryWith('implicit-timezone()', (_, dynamics) => dynamics.setImplicitTimeZone(timezone))).to.equal(
        '-PT5H30M',
      );
    }
    for (const wrong of [900, 0.5, 'CET'])
      expect(() => factory.newDynamicContext().setImplicitTimeZone(wrong)).to.throw(TypeError);
  });

  it("overrides a program's output parameters one by one", () => {
    const text = `declare option Q{http://www.w3.org/2010/xslt-xquery-serialization}method 'text'; <a>1</a>, 2`;
    expect(queryWith(text, (_, dynamics) => dynamics.setOutputParameters({ itemSeparator: '+' }))).to.equal('1+2');
    expect(factory.prepareXQuery(text).getOutputParameters().getMethod()).to.equal('text');
  });

  it('leaves the XML declaration out of a query that names no output method', () => {
    const declared = `declare option Q{http://www.w3.org/2010/xslt-xquery-serialization}method 'xml'; <a/>`;
    expect(queryWith(declared, () => {})).to.match(/^<\?xml /);
    expect(queryWith('<a/>', () => {})).to.equal('<a/>');
  });

  const style = stylesheet(`
    <xsl:output name="f:page" method="html"/>
    <xsl:template match="." mode="m"><xsl:param name="t" tunnel="yes"/>[{.}{$t}]</xsl:template>
    <xsl:template name="named"><xsl:param name="p" select="'none'"/>{$p}</xsl:template>
    <xsl:function name="f:twice" visibility="public"><xsl:param name="n"/><xsl:sequence select="$n, $n"/></xsl:function>`);

  it('starts a stylesheet at a template, a mode or a function', () => {
    const executable = factory.prepareXSLT(style);
    const dynamics = factory.newDynamicContext();
    dynamics.setXSLTInitialTemplate('named');
    expect(executable.executeToString(dynamics)).to.equal('none');
    dynamics.setXSLTInitialTemplate('named', { parameters: { p: 'given' } });
    expect(executable.executeToString(dynamics)).to.equal('given');
    dynamics.setXSLTInitialMode('m', { select: [1, 2], tunnelParameters: { t: '!' } });
    expect(executable.executeToString(dynamics)).to.equal('[1!][2!]');
    dynamics.setXSLTInitialFunction('Q{urn:f}twice', [7]);
    dynamics.setOutputParameters({ buildTree: false });
    const result = new XSequenceCursorResult();
    executable.execute(dynamics, result);
    expect(valuesOf(result.getSequenceCursor())).to.eql([7, 7]);
    dynamics.setXSLTInitialTemplate('absent');
    failure('XTDE0040', () => executable.execute(dynamics));
  });

  it("gives copies of a stylesheet's output definitions", () => {
    const executable = factory.prepareXSLT(style);
    executable.getOutputParameters('Q{urn:f}page').setMethod('text');
    expect(executable.getOutputParameters('Q{urn:f}page').getMethod()).to.equal('html');
    expect(executable.getOutputParameters().getOmitXmlDeclaration()).to.equal(true);
    expect(() => executable.getOutputParameters('other')).to.throw(TypeError, /other/);
  });

  it("strips space from what a stylesheet loads, but never from the caller's tree", () => {
    const executable = factory.prepareXSLT(
      template(`{count((., doc('b'))//text())}`, '<xsl:strip-space elements="*"/>'),
    );
    const tree = parseXML('<a> <b/> </a>');
    const dynamics = factory.newDynamicContext();
    dynamics.setSourceResolver(() => tree);
    expect([executable.executeToString(tree, dynamics), executable.executeToString('<a> </a>', dynamics)]).to.eql([
      '0',
      '0',
    ]);
    expect(tree.documentElement.childNodes.length).to.equal(3);
  });
});

describe('XProcessException', () => {
  it('can be logged as JSON, even with nodes among its items', () => {
    const error = failure('FOER0000', () => factory.prepareXQuery(`error((), 'no', <a><b/></a>)`).execute());
    expect(JSON.parse(JSON.stringify(error))).to.deep.include({
      code: 'FOER0000',
      location: { systemId: null, line: 1, column: 1 },
    });
  });
});

describe('message handlers', () => {
  function recording(target) {
    const reports = [];
    target.setMessageHandler({
      report: (level, message, location, cause, items) => reports.push({ level, message, location, cause, items }),
    });
    return reports;
  }

  it('get messages, traces and the fatal error, and the context beats the factory', () => {
    const own = XFactory.newInstance();
    const dynamics = own.newDynamicContext();
    const [atFactory, atContext] = [recording(own), recording(dynamics)];
    const executable = own.prepareXSLT(
      template(`<xsl:message>hello</xsl:message>{trace(1, 'one')}{error(xs:QName('f:no'), 'stop', (4, 5))}`),
    );
    const error = failure('no', () => executable.execute(dynamics));
    expect(atContext.map(({ level }) => level)).to.eql(['INFO', 'TRACE', 'FATAL_ERROR']);
    expect(atContext[0]).to.include({ message: 'hello', cause: null });
    expect(atContext[0].location.line).to.equal(3);
    expect(atContext[2].cause).to.equal(error);
    expect([valuesOf(atContext[2].items), valuesOf(error.errorItems)]).to.eql([
      [4, 5],
      [4, 5],
    ]);
    expect(error.codeName.namespaceURI).to.equal('urn:f');
    expect(atFactory).to.eql([]);
    failure('no', () => executable.execute());
    expect(atFactory).to.have.length(3);
  });

  it('hear of every static error in one prepare, which still throws', () => {
    const statics = factory.newStaticContext();
    const reports = recording(statics);
    const error = failure('XPST0017', () => factory.prepareXQuery('cuont(1),\n$x,\n1 cast as xs:nothing', statics));
    expect(error.errors.map(({ location }) => location.line)).to.eql([1, 2, 3]);
    expect(reports.map(({ level, cause }) => [level, cause])).to.eql(error.errors.map((each) => ['ERROR', each]));
    const style = template('{nothing()}<xsl:call-template name="absent"/>{1 +}');
    expect(failure('XPST0017', () => factory.prepareXSLT(style)).errors.map(({ code }) => code)).to.have.members([
      'XPST0017',
      'XTSE0650',
      'XPST0003',
    ]);
  });

  it('abort by throwing, which the stylesheet cannot catch', () => {
    const abort = failure('FOAR0001', () => factory.prepareXPath('1 idiv 0').execute());
    const dynamics = factory.newDynamicContext();
    dynamics.setMessageHandler(() => {
      throw abort;
    });
    const executable = factory.prepareXSLT(template('<xsl:try><xsl:message/><xsl:catch/></xsl:try>'));
    expect(() => executable.execute(dynamics)).to.throw(abort);
  });
});
