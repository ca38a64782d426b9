import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { parse } from 'acorn';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { parseXML, StreamSource, XFactory, XProcessException } from '../../src/index.ts';
import { failure, folderWith, stylesheet, template, valuesOf } from '../api/support.ts';
import { printedBy, SOURCES, saved } from './support.ts';

const factory = XFactory.newInstance();
const compiler = factory.getCompilationFactory();

const compileIn = (folder: string) => compiler.compileXSLT(new StreamSource(join(folder, 'page.xsl')));
const throughModule = async (text: string, statics = null) =>
  compiler.loadXSLT(saved(await compiler.compileXSLT(text, statics)));
const rejection = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.fail('It was not rejected'),
    (error) => error,
  );

function dividingByZero(executable) {
  const context = factory.newDynamicContext();
  context.bind('parts', 0);
  return failure('FOAR0001', () => executable.execute('<a>1</a>', context));
}

describe('a compiled module', () => {
  let text = '';
  before(async () => {
    const folder = folderWith(SOURCES);
    text = await compileIn(folder);
    rmSync(folder, { recursive: true });
  });

  it('runs without its sources, packages or generated code', () => {
    const main = `import page, { newDynamicContext, parseXML } from './page.mjs';
      console.log(page.executeToString(parseXML('<a>12</a>'), newDynamicContext({ parts: 3 })));`;
    const folder = folderWith({ 'page.mjs': text });
    expect(printedBy(folder, main, '--disallow-code-generation-from-strings')).to.equal('<p>4</p>\n');
  });

  it('imports nothing, and holds no compiler', () => {
    const { body } = parse(text, { ecmaVersion: 2023, sourceType: 'module' });
    expect(body.filter((statement) => 'source' in statement && statement.source !== null)).to.eql([]);
    expect(text).not.to.match(/new Function|\bimport\(|XPST0003/);
  });

  it('leaves out the functions that it does not call', async () => {
    expect(text).not.to.contain('FOFD1340');
    expect(await compiler.compileXPath('format-date(., "[Y]")')).to.contain('FOFD1340');
  });

  it('leaves out what serves only features that it does not use', async () => {
    const body = `<xsl:result-document href="r">{count(collection()), contains(., 'a', string(@c))}</xsl:result-document>`;
    const using = await compiler.compileXSLT(template(body, '<xsl:strip-space elements="a"/>'));
    for (const mark of ['renameSync', 'no default collection', 'collation/UCA', 'not match substrings']) {
      expect(using).to.contain(mark);
      expect(text).not.to.contain(mark);
    }
  });

  it('strips white space from text and from trees', async () => {
    const counting = await throughModule(template('{count(a/node())}', '<xsl:strip-space elements="a"/>'));
    const document = '<a> <b/> </a>';
    expect([document, parseXML(document)].map((input) => counting.executeToString(input))).to.eql(['1', '1']);
  });

  it('is at most 66 kB, minified and gzipped', () => {
    expect(gzipSync(transformSync(text, { minify: true }).code).length).to.be.at.most(66_000);
  });

  it('spends little on the places of its code', async () => {
    const rule = (at: number) => `<xsl:template match="a${at}"><b c="{@d + ${at}}">{sum(e[@f])}</b></xsl:template>`;
    const rules = await compiler.compileXSLT(stylesheet(Array.from({ length: 100 }, (_, at) => rule(at)).join('\n')));
    const code = rules.slice(rules.indexOf('const program1'));
    const [whole, without] = [code, code.replace(/places: ".*"/g, '')].map((each) => gzipSync(each).length);
    expect(whole - without).to.be.within(1, without / 10);
  });

  it('has the code of collations only if it may use one', async () => {
    const sorting = (attribute: string) =>
      compiler.compileXSLT(
        template(`<xsl:perform-sort select="'b', 'C', 'a'"><xsl:sort ${attribute}/></xsl:perform-sort>`),
      );
    const uca = await sorting(`collation=" {'http://www.w3.org/2013/collation/UCA'} "`);
    const plain = [await sorting(''), await compiler.compileXQuery('for $a in (2, 1) order by $a return $a')];
    expect([uca, ...plain].map((each) => each.includes('maxVariable'))).to.eql([true, false, false]);
    expect((await compiler.loadXSLT(saved(uca))).executeToString()).to.equal('a b C');
  });

  it('has the same bytes wherever it is compiled', async () => {
    expect(await compileIn(folderWith(SOURCES))).to.equal(text);
    expect(text).not.to.match(/file:\/\/\/\w|node_modules/);
  });

  it('has the code that a prepare gives', async () => {
    const statics = factory.newStaticContext();
    statics.setBaseURI('urn:base');
    const loaded = await compiler.loadXPath(saved(await compiler.compileXPath('//a[@b = $c]', statics)));
    expect(loaded.getGeneratedSource()).to.equal(factory.prepareXPath('//a[@b = $c]', statics).getGeneratedSource());
  });

  it('gives an error the place and the call chain that a prepare would, with either kind of line end', async () => {
    for (const written of [text, text.replaceAll('\n', '\r\n')]) {
      const url = saved(written, SOURCES);
      const expected = dividingByZero(factory.prepareXSLT(new URL('page.xsl', url)));
      const { location, callChain } = dividingByZero(await compiler.loadXSLT(url));
      expect(location).to.include({ systemId: new URL('lib/share.xsl', url).href, line: 4 });
      expect([location, callChain]).to.eql([expected.location, expected.callChain]);
    }
  });

  it('gives an error no place once a tool has rewritten the code', async () => {
    for (const minify of [true, false]) {
      const { location, callChain } = dividingByZero(
        await compiler.loadXSLT(saved(transformSync(text, { minify }).code)),
      );
      expect([location, callChain]).to.eql([null, []]);
    }
  });

  it('starts at any template or mode', async () => {
    const executable = await throughModule(
      template(
        '<xsl:call-template name="twice"><xsl:with-param name="n" select="1"/></xsl:call-template>',
        `<xsl:template name="twice"><xsl:param name="n"/>{$n * 2}</xsl:template>
         <xsl:template match="/" mode="other">other</xsl:template>`,
      ),
    );
    const context = factory.newDynamicContext();
    expect(executable.executeToString(context)).to.equal('2');
    context.setXSLTInitialTemplate('twice', { parameters: { n: 1.25 } });
    expect(executable.executeToString(context)).to.equal('2.5');
    context.setXSLTInitialMode('other');
    expect(executable.executeToString('<a/>', context)).to.equal('other');
  });

  it('holds a stylesheet that reads itself, and reads other documents from where it is', async () => {
    const body = `{document('')/*/f:colour} {doc('data/size.xml')}`;
    const folder = folderWith({ 'page.xsl': template(body, '<f:colour>blue</f:colour>') });
    const url = saved(await compileIn(folder), { 'data/size.xml': '<size>large</size>' });
    rmSync(folder, { recursive: true });
    expect((await compiler.loadXSLT(url)).executeToString()).to.equal('blue large');
  });

  it('keeps the file URLs that it was given, whole or in parts', async () => {
    const data = pathToFileURL(folderWith({ 'a.xml': '<a>1</a>', 'b.xml': '<a>2</a>' }));
    const statics = factory.newStaticContext();
    statics.bindStaticParameter('given', String(pathToFileURL(join(folderWith({ 'c.xml': '<a>3</a>' }), 'c.xml'))));
    const body = `{doc('${data}/a.xml')} {doc(concat('${data}', '/b.xml'))} {doc($given)}`;
    const folder = folderWith({ 'deep/page.xsl': template(body, '<xsl:param name="given" static="yes"/>') });
    const url = saved(await compiler.compileXSLT(new StreamSource(join(folder, 'deep/page.xsl')), statics));
    expect((await compiler.loadXSLT(url)).executeToString()).to.equal('1 2 3');
  });

  it('holds static values: nodes with their identity, maps and arrays', async () => {
    const statics = factory.newStaticContext();
    const element = parseXML('<a>x<b c="d"/></a>').documentElement.lastChild;
    statics.bindStaticParameter('given', { element, list: [1n, element.getAttributeNode('c')] });
    const declarations = `<xsl:param name="given" static="yes"/>
      <xsl:variable name="made" static="yes" select="parse-xml('&lt;c>on&lt;/c>')"/>`;
    const body = '{$made/c} {$given?list?1 + 1} {$given?list?2} {$given?list?2/.. is $given?element}';
    expect((await throughModule(template(body, declarations), statics)).executeToString()).to.equal('on 2 d true');
  });

  it('refuses a static value that cannot be data', async () => {
    const statics = factory.newStaticContext();
    statics.bindStaticParameter('given', () => 1);
    const error = await rejection(
      throughModule(template('{$given()}', '<xsl:param name="given" static="yes"/>'), statics),
    );
    expect(error).to.be.instanceOf(XProcessException);
    expect(error.message).to.match(/cannot hold .*function.*static parameter/);
  });

  it('carries the compiler if it evaluates dynamically', async () => {
    const executable = await throughModule(template('<xsl:evaluate xpath="a"/>'));
    expect(executable.executeToString('<a>6 * 7</a>')).to.equal('42');
  });

  it('holds its library modules and schemas, and validates as its factory did', async () => {
    const folder = folderWith({
      'main.xq': `import schema '' at 'n.xsd'; import module namespace m = 'urn:m' at 'm.xq';
        m:twice(n), data(n) instance of small`,
      'm.xq': `module namespace m = 'urn:m'; declare function m:twice($n) { $n * 2 };`,
      'n.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:xs="http://www.w3.org/2001/XMLSchema">
        <simpleType name="small"><restriction base="xs:integer"><maxInclusive value="9"/></restriction></simpleType>
        <xs:element name="n" type="small" xmlns=""/></schema>`,
    });
    const validating = XFactory.newInstance();
    validating.setValidating(true);
    const url = saved(
      await validating.getCompilationFactory().compileXQuery(new StreamSource(join(folder, 'main.xq'))),
    );
    rmSync(folder, { recursive: true });
    const loading = XFactory.newInstance();
    const query = await loading.getCompilationFactory().loadXQuery(url);
    expect(valuesOf(query.execute('<n>4</n>'))).to.eql([8, true]);
    expect(() => query.execute('<n>10</n>')).to.throw(XProcessException, /10/);
    query.registerImportedSchemas();
    expect(valuesOf(loading.prepareXPath('9 castable as small').execute())).to.eql([true]);
  });
});

describe('XCompilationFactory', () => {
  it('rejects with all the static errors', async () => {
    const error = await rejection(compiler.compileXSLT(stylesheet('<xsl:template match="/">{$a}{$b}</xsl:template>')));
    expect(error.errors.map(({ code }) => code)).to.eql(['XPST0008', 'XPST0008']);
  });

  it('says what a module is, if it is not what was asked for', async () => {
    const url = saved(await compiler.compileXPath('1'));
    expect((await rejection(compiler.loadXSLT(url))).message).to.contain('load it with loadXPath');
    expect((await rejection(compiler.loadXSLT(saved('export default {}')))).message).to.contain('not compiled by xjit');
  });

  it('adds its own settings to those that a module was compiled with', async () => {
    const [limited, secure] = [XFactory.newInstance(), XFactory.newInstance()];
    limited.setLimits({ maxDocumentDepth: 2, timeout: Infinity });
    const url = saved(await limited.getCompilationFactory().compileXPath('trace(doc-available("a.xml"), "found")'), {
      'a.xml': '<a/>',
    });
    const heard = [];
    secure.setSecureProcessing(true);
    secure.setMessageHandler((level) => heard.push(level));
    const executable = await secure.getCompilationFactory().loadXPath(url);
    expect([valuesOf(executable.execute()), heard]).to.eql([[false], ['TRACE']]);
    expect(() => executable.execute('<a><a><a/></a></a>')).to.throw(/maxDocumentDepth/);
  });
});
