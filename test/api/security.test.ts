import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { evaluate, parseXML, StreamResult, StreamSource, XFactory } from '../../src/index.ts';
import { failure, folderWith, stylesheet, template } from './support.ts';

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

function factoryWith(limits, isSecure = false) {
  const factory = XFactory.newInstance();
  factory.setLimits(limits);
  factory.setSecureProcessing(isSecure);
  return factory;
}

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
    expect(error.message).to.match(/recurse.*stackSizeMb/);
    expect(error.location.line).to.equal(2);
    expect(runWith(executable, 10)).to.equal('10');
  });

  it('stop expressions and instructions that nest too deeply', () => {
    const factory = factoryWith({});
    const nested = (open: string, close: string) => `${open.repeat(50_000)}1${close.repeat(50_000)}`;
    for (const text of [nested('(', ')'), nested('<a>', '</a>'), nested('1 + ', '')]) {
      expect(failure('XPDY0130', () => factory.prepareXQuery(text)).message).to.contain('nested');
    }
    failure('XPDY0130', () => factory.prepareXSLT(template(nested('<a>', '</a>'))));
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
