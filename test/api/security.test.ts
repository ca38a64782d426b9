import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { evaluate, parseXML, StreamResult, StreamSource, XFactory } from '../../src/index.ts';
import { factoryWith, failure, folderWith, stylesheet, template } from './support.ts';

const ENTITY = '<!DOCTYPE a [<!ENTITY e SYSTEM "secret.txt">]>';
const folder = folderWith({
  'secret.txt': 'secret',
  'a.xml': `${ENTITY}<a>&e;</a>`,
  'plain.xml': '<a/>',
  'lib.xq': `module namespace m = 'urn:m';`,
  'lib.xsl': stylesheet(''),
  'entity.xsl': ENTITY + template('&e;'),
});
const at = (text: string) => StreamSource.from(text, pathToFileURL(join(folder, 'main')));
const file = (name: string) => new StreamSource(join(folder, name));

describe('by default', () => {
  it('a document loads no external entity, however it arrives, unless that is allowed', () => {
    const query = at(`string(.), string(doc('a.xml')), string(parse-xml(unparsed-text('a.xml')))`);
    expect(factoryWith({ allowLocalEntities: true }).prepareXQuery(query).executeToString(file('a.xml'))).to.equal(
      'secret secret secret',
    );
    const run = (text: string) => factoryWith({}).prepareXQuery(at(text)).execute();
    expect(failure('FODC0002', () => parseXML(file('a.xml'))).message).to.contain('allowLocalEntities');
    failure('FODC0002', () => run(`doc('a.xml')`));
    failure('FODC0006', () => run(`parse-xml(unparsed-text('a.xml'))`));
  });

  it('a stylesheet loads local entities', () => {
    expect(factoryWith({}).prepareXSLT(file('entity.xsl')).executeToString()).to.equal('secret');
  });

  it('nothing reaches the network', async () => {
    let connections = 0;
    const server = createServer((_, response) => response.end('<a/>')).on('connection', () => connections++);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      const url = `http://127.0.0.1:${server.address().port}/a`;
      const executable = factoryWith({ allowLocalEntities: true }).prepareXPath(
        `doc-available('${url}'), unparsed-text-available('${url}')`,
      );
      const result = await executable.executeAsync(`<!DOCTYPE a SYSTEM "${url}"><a/>`);
      expect([...result].map((item) => item.getBooleanValue())).to.eql([false, false]);
      expect(failure('FODC0002', () => parseXML(new URL(url))).message).to.contain('network');
      await new Promise((resolve) => setTimeout(resolve, 20));
      expect(connections).to.equal(0);
    } finally {
      server.close();
    }
  });
});

describe('secure processing', () => {
  const secure = factoryWith({ allowLocalEntities: true }, true);
  const denied = (code: string, action) => expect(failure(code, action).message).to.contain('Secure processing');

  it('denies files, by every route', () => {
    const run = (text: string) => secure.prepareXQuery(at(text)).execute();
    denied('FODC0002', () => run(`doc('plain.xml')`));
    denied('FODC0002', () => run(`collection('.')`));
    denied('FOUT1170', () => run(`unparsed-text('secret.txt')`));
    denied('FOUT1170', () => run(`json-doc('secret.txt')`));
    denied('XQST0059', () => run(`import module namespace m = 'urn:m' at 'lib.xq'; 1`));
    expect(() => run(`load-xquery-module('urn:m', map { 'location-hints': 'lib.xq' })`)).to.throw(/Secure processing/);
    expect(() => run(`transform(map { 'stylesheet-location': 'lib.xsl', 'source-node': <a/> })`)).to.throw(
      /Secure processing/,
    );
    denied('XTSE0165', () => secure.prepareXSLT(at(stylesheet('<xsl:include href="lib.xsl"/>'))));
    denied('FOUT1170', () => secure.prepareXSLT(at(template(`<a xsl:use-when="unparsed-text('secret.txt')"/>`))));
    denied('FOUT1170', () =>
      secure.prepareXSLT(at(template(`<xsl:evaluate xpath="'unparsed-text(''secret.txt'')'"/>`))).execute(),
    );
    failure('XTSE0165', () => secure.prepareXSLT(file('entity.xsl')));
    failure('FODC0002', () => secure.prepareXPath('.').execute(file('a.xml')));
  });

  it('denies environment variables, result documents and external functions', () => {
    expect(evaluate('exists(available-environment-variables())')).to.eql([true]);
    expect(secure.prepareXPath(`available-environment-variables(), environment-variable('PATH')`).execute()).to.equal(
      null,
    );
    const output = folderWith();
    const dynamics = secure.newDynamicContext();
    dynamics.setBaseOutputURI(`${output}/`);
    denied('FODC0002', () => secure.prepareXSLT(template('<xsl:result-document href="a"/>')).execute(dynamics));
    expect(readdirSync(output)).to.eql([]);
    dynamics.bindFunction('Q{urn:f}f', () => expect.fail('it was called'));
    denied('XPST0017', () =>
      secure.prepareXQuery('declare function Q{urn:f}f() external; Q{urn:f}f()').execute(dynamics),
    );
  });

  it("allows the caller's own sources and resolvers", () => {
    const written = new StreamResult();
    const dynamics = secure.newDynamicContext();
    dynamics.setSourceResolver(() => file('plain.xml'));
    dynamics.setResultResolver(() => written);
    const style = template(`<xsl:result-document href="r"><xsl:copy-of select="., doc('x')"/></xsl:result-document>`);
    secure.prepareXSLT(style).executeToString(file('plain.xml'), dynamics);
    expect(written.toString()).to.equal('<a/><a/>');
  });

  it('stays with an executable when the factory changes', () => {
    const factory = factoryWith({}, true);
    const executable = factory.prepareXQuery(at(`doc('plain.xml')`));
    factory.setSecureProcessing(false);
    denied('FODC0002', () => executable.execute());
  });
});

describe('limits', () => {
  function runWith(executable, n) {
    const dynamics = XFactory.newInstance().newDynamicContext();
    dynamics.bind('n', n);
    return executable.executeToString(dynamics);
  }

  it('stop endless recursion, which no catch hides, and leave the executable usable', () => {
    const executable = factoryWith({}).prepareXQuery(`declare variable $n external;
      declare function local:depth($n) { if ($n = 0) then 0 else 1 + local:depth($n - 1) };
      try { local:depth($n) } catch * { 'caught' }`);
    const error = failure('XPDY0130', () => runWith(executable, -1));
    expect(error.message).to.match(/recurse.*maxCallDepth is 150000.*setLimits/);
    expect(error.location.line).to.equal(2);
    expect(runWith(executable, 10)).to.equal('10');
  });

  it('stop expressions and instructions that nest too deeply', () => {
    const factory = factoryWith({});
    const nested = (open: string, close: string) => `${open.repeat(50_000)}1${close.repeat(50_000)}`;
    for (const text of [nested('(', ')'), nested('<a>', '</a>'), nested('-', '')]) {
      expect(failure('XPDY0130', () => factory.prepareXQuery(text)).message).to.contain('nested');
    }
    const stylesheet = template(nested('<a>', '</a>'));
    expect(failure('XPDY0130', () => factory.prepareXSLT(stylesheet)).message).to.contain('maxExpressionDepth is 5000');
  });

  it('count the nesting of expressions and instructions, but not the length of a chain', () => {
    const factory = factoryWith({ maxExpressionDepth: 4 });
    expect(factory.prepareXQuery('abs(abs(1 + 2 + 3 + 4 + 5 + 6))').executeToString()).to.equal('21');
    const error = failure('XPDY0130', () => factory.prepareXQuery('abs(abs(abs(abs(1))))'));
    expect(error.message).to.match(/maxExpressionDepth is 4.*setLimits/);
    expect(error.location.column).to.equal(17);
    expect(() => factory.prepareXSLT(template(`<xsl:evaluate xpath="'((((1))))'"/>`)).execute()).to.throw(/Depth is 4/);
    failure('XPDY0130', () => factory.prepareXQuery('<a><a><a><a><a/></a></a></a></a>'));
    expect(factory.prepareXSLT(template('<a><a><a>{1}</a></a></a>')).executeToString()).to.contain('1');
    failure('XPDY0130', () => factory.prepareXSLT(template('<a><a><a><a>{1}</a></a></a></a>')));
  });

  it('let chains of thousands of operators pass, and keep their order', () => {
    const chain = (operator: string, operand) => Array.from({ length: 3000 }, (_, at) => operand(at)).join(operator);
    const on = (text: string) => evaluate(text, '<r n="2999"><e2999/></r>');
    expect(on(chain(' - ', (at) => at))).to.eql([(-3000 * 2999) / 2]);
    expect(on(`1e16 + ${chain(' + ', () => 'count(r)')}`)).to.eql([1e16]);
    expect(on(`${chain(' * ', () => 1)} div r/@absent`)).to.eql([]);
    expect(on(`${chain(' or ', (at) => `r/@n = ${at}`)} or error()`)).to.eql([true]);
    expect(on(chain(' and ', (at) => `r/@n != ${at}`))).to.eql([false]);
    expect(on(`(${chain(' | ', (at) => `r/e${at}`)}) ! name()`)).to.eql(['e2999']);
    failure('XPTY0004', () => on(`${chain(' + ', () => 1)} + 'a'`));
  });

  it('let thousands of branches pass, of which the first that holds is taken, as a tail call', () => {
    const branches = (each) => Array.from({ length: 2000 }, (_, at) => each(at)).join(' ');
    const elseIfs = branches((at) => `if ($n >= ${2000 - at}) then local:f($n - 1, $sum + ${at}) else`);
    const cases = branches((at) => `case ${at} return 'c${at}'`);
    const executable = factoryWith({}).prepareXQuery(`declare variable $n external;
      declare function local:f($n, $sum) { ${elseIfs} $sum };
      local:f($n, 0), switch ($n - 20000) ${cases} default return error()`);
    expect(runWith(executable, 21_999)).to.equal(`${(1999 * 2000) / 2} c1999`);
  });

  it('stop results that grow without end, and leave the executable usable', () => {
    const loop = (body: string) =>
      template(
        '<xsl:call-template name="loop"/>',
        `<xsl:param name="n"/><xsl:template name="loop"><xsl:param name="i" select="0"/><xsl:if test="$i != $n">${body}
         <xsl:call-template name="loop"><xsl:with-param name="i" select="$i + 1"/></xsl:call-template></xsl:if></xsl:template>`,
      );
    const factory = factoryWith({ maxResultSize: 100_000, maxResultNodes: 1000 });
    const endless = factory.newDynamicContext();
    endless.bind('n', -1);
    endless.setResultResolver((href) => (href === '' ? null : new StreamResult()));
    for (const body of ['<a/>', '<xsl:text>a</xsl:text>', '<xsl:comment/>']) {
      const executable = factory.prepareXSLT(loop(body));
      expect(failure('XPDY0130', () => runWith(executable, -1)).message).to.match(/maxResultSize is 100000.*setLimits/);
      expect(failure('XPDY0130', () => executable.execute(endless)).message).to.contain('maxResultNodes is 1000');
      expect(runWith(executable, 1)).to.match(/^(<a\/>|a|<!---->)$/);
    }
    const scattered = factory.prepareXSLT(loop('<xsl:result-document href="{$i}">some text</xsl:result-document>'));
    expect(failure('XPDY0130', () => scattered.execute(endless)).message).to.contain('maxResultSize');
    const secure = factoryWith({}, true).prepareXSLT(loop(`<xsl:text>${'a'.repeat(1000)}</xsl:text>`));
    expect(failure('XPDY0130', () => runWith(secure, -1)).message).to.contain('maxResultSize is 10000000');
  });

  it('stop values that nest too deeply, on their way in or out', () => {
    const factory = factoryWith({});
    const text = 'fold-left(1 to 100000, [], function($inner, $n) { [$inner] })';
    failure('XPDY0130', () => evaluate(text));
    failure('XPDY0130', () => factory.prepareXPath(text).execute().getObjectValue());
    const nested = Array.from({ length: 20_000 }).reduce((inner) => [inner], []);
    failure('XPDY0130', () => factory.getItemFactory().item(nested));
  });

  it('stop a string that outgrows the engine', () => {
    const text = `string-length(fold-left(1 to 40, 'x', function($text, $n) { $text || $text }))`;
    expect(failure('XPDY0130', () => evaluate(text)).message).to.contain('too large');
  });

  it('stop an endless loop or a backtracking regex in time, and leave the executable usable', () => {
    const executable = factoryWith({ timeout: 1000 }).prepareXQuery(`declare variable $n external;
      declare function local:loop($n) { if ($n = 0) then 'done' else local:loop($n - 1) };
      if ($n instance of xs:string) then matches($n, '^(a+)+$') else local:loop($n)`);
    for (const n of [-1, `${'a'.repeat(60)}b`]) {
      expect(failure('XPDY0130', () => runWith(executable, n)).message).to.match(/timeout is 1000.*setLimits/);
    }
    expect(runWith(executable, 3)).to.equal('done');
  });

  it('on documents come from the factory or from parseXML', () => {
    const deep = '<a><a><a/></a></a>';
    failure('XPDY0130', () => factoryWith({ maxDocumentDepth: 2 }).prepareXPath('.').execute(deep));
    failure('XPDY0130', () => parseXML(deep, { maxDocumentSize: 5 }));
    expect(() => factoryWith({ maxDepth: 2 })).to.throw(TypeError, /maxDocumentDepth/);
    expect(() => factoryWith({ timeout: '1' })).to.throw(TypeError, /number/);
  });
});
