import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import {
  DOMResult,
  parseXML,
  SAXResult,
  StreamResult,
  StreamSource,
  XFactory,
  XSequenceCursorResult,
} from '../../src/index.ts';
import { failure, folderWith, stylesheet, template, valuesOf } from './support.ts';

const factory = XFactory.newInstance();
const later = (value) => new Promise((resolve) => setImmediate(resolve, value));

function contextWith(setters) {
  const dynamics = factory.newDynamicContext();
  for (const [setter, value] of Object.entries(setters)) dynamics[setter](value);
  return dynamics;
}

describe('resolvers', () => {
  const folder = folderWith({
    'a #1 é%.xml': '<a>file</a>',
    'b.xml': '<b/>',
    'note.txt': 'note',
    'lib.xq': `module namespace m = 'urn:m'; declare variable $m:v := 'file';`,
    'base.xsl': template('file'),
  });
  const base = pathToFileURL(join(folder, 'main')).href;
  const run = (text: string, setters = {}) =>
    valuesOf(factory.prepareXQuery(StreamSource.from(text, base)).execute(contextWith(setters)));

  it('get the href as written and the base, once for each document', () => {
    const calls = [];
    const getSource = (...values) => calls.push(values) && '<r/>';
    expect(
      run(`doc('x.xml') is doc('./x.xml'), document-uri(doc('x.xml'))`, { setSourceResolver: { getSource } }),
    ).to.eql([true, new URL('x.xml', base).href]);
    expect(calls).to.eql([['x.xml', base]]);
  });

  it('select the default with null', () => {
    const nothing = () => null;
    const setters = { setSourceResolver: nothing, setUnparsedTextResolver: nothing, setCollectionResolver: nothing };
    const text = `string(doc('a%20%231%20é%25.xml')), unparsed-text('note.txt'), collection('.')/*/name(), count(collection('.?select=b*.xml'))`;
    expect(run(text, setters)).to.eql(['file', 'note', 'a', 'b', 1]);
  });

  it('supply text and collections in several forms', () => {
    const texts = {
      plain: 'é',
      bytes: Buffer.from('é'),
      latin: { content: Uint8Array.of(0xe9), encoding: 'iso-8859-1' },
    };
    expect(
      run(`('plain', 'bytes', 'latin') ! unparsed-text(.)`, { setUnparsedTextResolver: (href) => texts[href] }),
    ).to.eql(['é', 'é', 'é']);
    const members = (uri) => (uri === null ? ['<a/>', parseXML('<b/>')] : factory.getItemFactory().sequence([1, 2]));
    expect(run(`collection() ! name(*), collection('numbers')`, { setCollectionResolver: members })).to.eql([
      'a',
      'b',
      1,
      2,
    ]);
  });

  it('that throw make the resource unavailable, and are the cause', () => {
    const cause = new Error('offline');
    const setSourceResolver = () => {
      throw cause;
    };
    expect(run(`doc-available('b.xml')`, { setSourceResolver })).to.eql([false]);
    expect(failure('FODC0002', () => run(`doc('b.xml')`, { setSourceResolver })).cause).to.equal(cause);
  });

  it('find modules and stylesheets at compile time, or leave that to the default', () => {
    const statics = factory.newStaticContext();
    const query = StreamSource.from(`import module namespace m = 'urn:m' at 'lib.xq'; $m:v`, base);
    const style = StreamSource.from(
      stylesheet('').replace('<xsl:output', '<xsl:import href="base.xsl"/><xsl:output'),
      base,
    );
    const both = () => [
      factory.prepareXQuery(query, statics).executeToString(),
      factory.prepareXSLT(style, statics).executeToString(),
    ];
    expect(both()).to.eql(['file', 'file']);
    statics.setModuleResolver(
      (namespace, [hint]) => `module namespace m = '${namespace}'; declare variable $m:v := '${hint}';`,
    );
    statics.setSourceResolver((href) => template(href));
    expect(both()).to.eql(['lib.xq', 'base.xsl']);
  });

  it("leave document('') to a stylesheet that was given as text", () => {
    expect(factory.prepareXSLT(template(`{document('')/*/f:data}`, '<f:data>own</f:data>')).executeToString()).to.equal(
      'own',
    );
  });
});

describe('results', () => {
  const TWO = template('<xsl:result-document href="sub/two.txt" method="text">é</xsl:result-document><one/>');

  it('go to files beside the primary result', () => {
    const folder = folderWith();
    factory.prepareXSLT(TWO).execute(new StreamResult(join(folder, 'one.xml')));
    expect(['one.xml', 'sub/two.txt'].map((name) => readFileSync(join(folder, name), 'utf8'))).to.eql(['<one/>', 'é']);
  });

  it('go to a stream or to bytes in their encoding', () => {
    const dynamics = contextWith({ setOutputParameters: { method: 'text', encoding: 'iso-8859-1' } });
    const [stream, collected] = [new PassThrough(), new StreamResult()];
    for (const result of [new StreamResult(stream), collected]) factory.prepareXQuery(`'é'`).execute(dynamics, result);
    expect([[...stream.read()], [...collected.toBytes()], stream.writableEnded]).to.eql([[0xe9], [0xe9], false]);
  });

  it('all go through the result resolver, the primary one unless it was given', () => {
    const results = new Map();
    const dynamics = contextWith({
      setResultResolver: (href) => results.set(href, new XSequenceCursorResult()).get(href),
    });
    expect(factory.prepareXSLT(TWO).execute(dynamics)).to.equal(null);
    expect([...results.keys()]).to.eql(['', 'sub/two.txt']);
    expect(results.get('').getSequenceCursor().getDOMNode().documentElement.nodeName).to.equal('one');
    expect(results.get('sub/two.txt').getOutputParameters().getMethod()).to.equal('text');
    results.clear();
    factory.prepareXSLT(TWO).execute(dynamics, new DOMResult());
    expect([...results.keys()]).to.eql(['sub/two.txt']);
  });

  it('take their defaults where the result resolver returns null', () => {
    const folder = folderWith();
    const dynamics = contextWith({ setResultResolver: () => null, setBaseOutputURI: `${folder}/` });
    expect(factory.prepareXSLT(TWO).execute(dynamics).getKind()).to.equal('DOCUMENT');
    expect(existsSync(join(folder, 'sub/two.txt'))).to.equal(true);
  });

  it('have an xsl:result-document without an href as the primary one, or have none', () => {
    const explicit = factory.prepareXSLT(
      template('<xsl:result-document method="text"><a>&lt;</a></xsl:result-document>'),
    );
    expect([explicit.executeToString(), explicit.execute().getStringValue()]).to.eql(['<', '<']);
    const dynamics = contextWith({ setResultResolver: (href) => (href === '' ? null : new StreamResult()) });
    expect(factory.prepareXSLT(template('<xsl:result-document href="a"/>')).execute(dynamics)).to.equal(null);
  });

  it('get nothing from a run that fails', () => {
    const folder = folderWith({ 'one.xml': 'old' });
    const executable = factory.prepareXSLT(template('<xsl:result-document href="two.xml"/><a/>{error()}'));
    const dynamics = contextWith({ setBaseOutputURI: `${folder}/` });
    const handler = { startDocument: () => expect.fail('an event was sent') };
    for (const result of [new StreamResult(join(folder, 'one.xml')), new SAXResult(handler)]) {
      failure('FOER0000', () => executable.execute(dynamics, result));
    }
    expect([readdirSync(folder), readFileSync(join(folder, 'one.xml'), 'utf8')]).to.eql([['one.xml'], 'old']);
  });
});

describe('the asynchronous methods', () => {
  it('await resolvers and functions, and call each thing of the user exactly once', async () => {
    const log = [];
    const statics = factory.newStaticContext();
    statics.declareFunction('Q{urn:f}next', 'xs:integer', []);
    statics.setSourceResolver((href) => log.push(href) && later(stylesheet('<xsl:variable name="v" select="3"/>')));
    const style = template(
      `<xsl:for-each select="1 to $v - 1">
         <xsl:message>m{f:next()}</xsl:message>
         <xsl:result-document href="r{.}" method="text">{doc('d' || .)}</xsl:result-document>
       </xsl:for-each>
       <xsl:try>{unparsed-text('t')}{count(collection())}<xsl:catch>caught</xsl:catch></xsl:try>`,
      '<xsl:include href="included"/>',
    );
    const executable = await factory.prepareXSLTAsync(style, statics);
    const sink = (href) => new StreamResult({ write: (bytes) => log.push(`${href}=${Buffer.from(bytes)}`) });
    const dynamics = contextWith({
      setMessageHandler: (_, message) => log.push(message),
      setSourceResolver: (href) => log.push(href) && later(`<a>${href}</a>`),
      setResultResolver: (href) => log.push(`>${href}`) && later(sink(href)),
      setUnparsedTextResolver: () => later('text'),
      setCollectionResolver: () => later(['<a/>']),
    });
    let count = 0;
    dynamics.bindFunction('Q{urn:f}next', () => later(++count));
    await executable.executeAsync(dynamics);
    expect(log).to.eql(['included', '>', 'm1', '>r1', 'd1', 'm2', '>r2', 'd2', 'r1=d1', 'r2=d2', '=text1']);
  });

  it('await modules, and reject with the cause of a rejection', async () => {
    const statics = factory.newStaticContext();
    statics.setModuleResolver(() => later(`module namespace m = 'urn:m'; declare function m:f() { doc('a') };`));
    const executable = await factory.prepareXQueryAsync(`import module namespace m = 'urn:m'; m:f()`, statics);
    const cause = new Error('offline');
    const error = await executable
      .executeAsync(contextWith({ setSourceResolver: () => Promise.reject(cause) }))
      .catch((thrown) => thrown);
    expect([error.code, error.cause]).to.eql(['FODC0002', cause]);
  });

  it('keep concurrent runs of one context apart', async () => {
    const executable = await factory.prepareXPathAsync(`doc('a') || $n`);
    const dynamics = contextWith({ setSourceResolver: () => later('<a>n</a>') });
    const runs = [1, 2].map((n) => {
      dynamics.bind('n', n);
      return executable.executeAsync(dynamics);
    });
    expect((await Promise.all(runs)).map(valuesOf)).to.eql([['n1'], ['n2']]);
  });

  it('are named by the error for a promise elsewhere', () => {
    const dynamics = contextWith({ setSourceResolver: () => later('<a/>') });
    expect(() => factory.prepareXPath(`doc-available('a')`).execute(dynamics)).to.throw(TypeError, /executeAsync/);
  });
});
