import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build, folderWith, ROOT, stylesheet, template } from '../api/support.ts';

const MAIN = join(ROOT, 'dist/cli/main.js');

/** Runs a command in a new folder that has these files. */
function xjit(words: string[], files = {}, input = '') {
  const cwd = folderWith(files);
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...words], { cwd, input, encoding: 'utf8' });
  const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
  return { status, stdout, stderr, read, list: (name = '.') => readdirSync(join(cwd, name)).sort() };
}

describe('the command line', () => {
  before(build);

  describe('runs', () => {
    it('a stylesheet on a file with an awkward name, with parameters as untyped text', () => {
      const style = template(
        '<a n="{$n + 1}">{$text}{.}</a>',
        '<xsl:param name="n" as="xs:integer"/><xsl:param name="text"/>',
      );
      const files = { 'my #1.xsl': style, '50% é.xml': '<in>!</in>' };
      const run = xjit(['transform', ...Object.keys(files), '-p', 'n=1', '-p', 'text=1+1=<2'], files);
      expect(run).to.include({ status: 0, stdout: '<a n="2">1+1=&lt;2!</a>\n', stderr: '' });
    });

    it('a named template or a mode, with messages on standard error', () => {
      const files = {
        's.xsl': stylesheet(
          '<xsl:template match="/" name="t" mode="f:m"><xsl:message>note</xsl:message>ok</xsl:template>',
        ),
      };
      expect(xjit(['transform', 's.xsl', '--template', 't'], files)).to.include({ stdout: 'ok\n', stderr: 'note\n' });
      expect(
        xjit(['transform', 's.xsl', '-', '--mode', 'p:m', '--namespace', 'p=urn:f'], files, '<a/>').stdout,
      ).to.equal('ok\n');
    });

    it('a query from a file or from -e', () => {
      const files = { 'q.xq': 'declare variable $n as xs:integer external; <r>{a * $n}</r>', 'a.xml': '<a>2</a>' };
      expect(xjit(['query', 'q.xq', 'a.xml', '-p', 'n=3', '-o', 'out/r.xml'], files).read('out/r.xml')).to.equal(
        '<r>6</r>',
      );
      expect(xjit(['query', '-e', 'a + $n', 'a.xml', '-p', 'n=3'], files).stdout).to.equal('5\n');
    });

    it('an expression, with one item a line or as JSON', () => {
      const words = ['xpath', '//@id, //b, 1.5, map { "k": true() }', '-'];
      const input = '<a id="x"><b>&amp;</b></a>';
      expect(xjit(words, {}, input).stdout).to.equal('x\n<b>&amp;</b>\n1.5\nmap{"k":true()}\n');
      expect(JSON.parse(xjit([...words, '--json'], {}, input).stdout)).to.eql(['x', '<b>&amp;</b>', 1.5, { k: true }]);
    });

    it("a module's exports as functions, in all three languages", () => {
      const files = {
        'f.mjs': `export const kindOf = async (value) => Array.isArray(value) ? 'many' : typeof value;
          export const twice = (n) => n + n;
          twice.signature = 'function(xs:double) as xs:double';`,
        's.xsl': template('{f:kind-of(1)}'),
      };
      const run = (...words) => xjit([...words, '--functions', 'f.mjs'], files, '<a>2</a>').stdout;
      expect(run('xpath', 'js:twice(a), js:kindOf("a"), js:kindOf(1 to 2)', '-')).to.equal('4\nstring\nmany\n');
      expect(
        run('query', '-e', 'declare function local:twice($s as xs:string) external; local:twice("a"), js:twice(1)'),
      ).to.equal('aa 2\n');
      expect(run('transform', 's.xsl')).to.equal('number\n');
    });

    it('nothing under --show-code', () => {
      const run = xjit(['query', '-e', 'error()', '--show-code']);
      expect([run.status, /^function \w+\(run/m.test(run.stdout)]).to.eql([0, true]);
    });

    it('recursion 100,000 deep that is not a tail call, and says each message once', () => {
      const depth = `<xsl:template name="down"><xsl:param name="n"/><xsl:if test="$n">
        <xsl:call-template name="down"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template><xsl:text>.</xsl:text>
      </xsl:if></xsl:template>`;
      const start = '<xsl:call-template name="down"><xsl:with-param name="n" select="100000"/></xsl:call-template>';
      const files = {
        's.xsl': template(`<xsl:message>before</xsl:message>${start}<xsl:message>after</xsl:message>`, depth),
      };
      expect(xjit(['transform', 's.xsl', '-'], files, '<a/>')).to.include({
        stdout: `${'.'.repeat(100_000)}\n`,
        stderr: 'before\nafter\n',
      });
    });

    it('recursion 100,000 deep with large frames, also after a recursion with small ones', () => {
      const values = Array.from({ length: 60 }, (_, index) => `$v${index}`);
      const query = `declare function local:small($n) { if ($n = 0) then 0 else 1 + local:small($n - 1) };
        declare function local:large($n) {
          ${values.map((value, index) => `let ${value} := $n mod ${index + 2}`).join(' ')}
          return if ($n = 0) then 0 else 1 + local:large($n - 1) + ${values.map((value) => `(${value} - ${value})`).join(' + ')}
        };
        local:large(local:small(100000))`;
      expect(xjit(['query', '-e', query])).to.include({ stdout: '100000\n', stderr: '' });
    });

    it('an expression that is nested too deeply for the ordinary stack', () => {
      expect(xjit(['xpath', `${'('.repeat(4000)}1${')'.repeat(4000)}`]).stdout).to.equal('1\n');
    });
  });

  describe('explains', () => {
    it('static errors with their lines and the nearest names', () => {
      const run = xjit(['query', 'q.xq'], { 'q.xq': 'let $total := 1\nreturn\tcuont($totl)' });
      expect(run.status).to.equal(2);
      expect(run.stderr).to.match(
        /q\.xq:2:8: error XPST0017: .*count.*\n {2}2 \| return\tcuont\(\$totl\)\n {4}\| {7}\t\^\n/,
      );
      expect(run.stderr).to.match(/q\.xq:2:14: error XPST0008: .*\$total/);
    });

    it('a dynamic error with its call chain', () => {
      const called = '\n<xsl:template name="inner"><a>{xs:integer(.)}</a></xsl:template>\n';
      const run = xjit(
        ['transform', 's.xsl', '-'],
        { 's.xsl': template('<b><xsl:call-template name="inner"/></b>', called) },
        '<a>x</a>',
      );
      expect(run).to.include({ status: 1, stdout: '' });
      expect(run.stderr).to.match(
        /^s\.xsl:4:\d+: error FORG0001: .*"x".*\n.*xs:integer.*\n.*\^\n {2}in .*inner.*\n {2}in .*s\.xsl:5/,
      );
    });

    it('a malformed document, with only a part of a long line', () => {
      const run = xjit(['xpath', '.', '-'], {}, `<a>${'x'.repeat(9000)}</b>`);
      expect(run.status).to.equal(1);
      expect(run.stderr).to.match(/^\(standard input\):1:90\d\d: error FODC0002: .*\n {2}1 \| …x{60,70}<\/b>\n/);
    });

    it('an expression that finds nothing because of a default namespace, and only then', () => {
      const run = (...words) => xjit(['xpath', ...words, '-'], {}, '<a xmlns="urn:d"><b>1</b></a>');
      expect(run('count(//b)'))
        .to.include({ status: 0, stdout: '0\n' })
        .and.to.have.property('stderr')
        .that.contains("--namespace '=urn:d'");
      expect(run('//c').stderr).to.equal('');
      expect(run('string(//b)', '--namespace', '=urn:d')).to.include({ stdout: '1\n', stderr: '' });
    });

    it('wrong usage, with the status 2', () => {
      for (const words of [
        [],
        ['query'],
        ['xpath', '1', '--jobs', '0'],
        ['xpath', '1', '-p', '$a=1'],
        ['transform', 'none.xsl'],
      ]) {
        const run = xjit(words);
        expect([run.status, run.stdout, /^\s+at /m.test(run.stderr)], words.join(' ')).to.eql([2, '', false]);
      }
      expect(xjit(['transform', '--help']))
        .to.include({ status: 0 })
        .and.to.have.property('stdout')
        .that.contains('Examples:');
    });

    it('the limits and denials that stop a run', () => {
      const run = (text: string, ...words) => xjit(['query', '-e', text, ...words], { 'a.xml': '<a><b/></a>' });
      const recursion = (call: string) =>
        `declare function local:f($n) { if ($n lt 0) then 0 else ${call} }; local:f(1)`;
      const runs = [
        [run(recursion('1 + local:f($n + 1)'), '--stack-size', '8'), /XPDY0130.*--stack-size/],
        [run(recursion('<a>{count(<b>{local:f($n + 1)}</b>)}</a>')), /XPDY0130.*the limit --stack-size was \d+/s],
        [run(`${'abs('.repeat(6000)}1${')'.repeat(6000)}`), /--limit maxExpressionDepth/, 2],
        [run('(1 to 99999) ! <a/>', '--limit', 'maxResultSize=50000'), /--limit maxResultSize/],
        [run(recursion('local:f($n + 1)'), '--timeout', '2'), /XPDY0130.*--timeout/],
        [run('.', 'a.xml', '--limit', 'maxDocumentDepth=1'), /--limit maxDocumentDepth/],
        [run('doc("a.xml")', '--secure'), /Secure processing/],
        [run('a'), /no input was given/],
      ];
      for (const [{ status, stderr }, pattern, expected = 1] of runs)
        expect([status, pattern.test(stderr)], stderr).to.eql([expected, true]);
    });

    it('a heap that a program from a stranger has filled', () => {
      const words = ['--max-old-space-size=48', MAIN, 'query', '--secure', '--timeout', '50', '-e'];
      const run = spawnSync(process.execPath, [...words, 'reverse((1 to 40000000) ! <a/>)'], { encoding: 'utf8' });
      expect(run.status).to.equal(1);
      expect(run.stderr).to.match(/^error XPDY0130: Memory ran out.*--max-old-space-size/);
    });

    it('the errors of a stylesheet from the top, each once', () => {
      const files = { 's.xsl': template('<xsl:value-of select="$a"/>\n<xsl:valueof/>') };
      expect(xjit(['transform', 's.xsl'], files).stderr.match(/error \w+/g)).to.eql([
        'error XPST0008',
        'error XTSE0010',
      ]);
    });

    it('what to type instead', () => {
      const files = { 's.xsl': template(''), 'a.xml': '<a/>' };
      expect(xjit(['transform', 'a.xml', 's.xsl'], files).stderr).to.contain('the stylesheet comes first');
      expect(xjit(['xpath', '//p:a', 'a.xml'], files).stderr).to.contain('--namespace prefix=uri');
      const [, prolog] = /begin with: (.*)/.exec(xjit(['query', '-e', 'map {}']).stderr);
      expect(xjit(['query', '-e', `${prolog} map {}`]).stdout).to.equal('map{}\n');
    });

    it('a standard output that cannot be written', () => {
      const readOnly = openSync(MAIN, 'r');
      const run = spawnSync(process.execPath, [MAIN, 'xpath', '1'], { stdio: ['ignore', readOnly], encoding: 'utf8' });
      closeSync(readOnly);
      expect(run.status).to.equal(1);
      expect(run.stderr).to.match(/^error: Cannot write to standard output: .*\n$/);
    });
  });

  describe('with many inputs', () => {
    const files = {
      's.xsl': template('<html>{.}</html>'),
      'a.xml': '<a>1</a>',
      'bad.xml': '<a>',
      'c.xml': '<a>3</a>',
      'sub/a.xml': '<a/>',
      'out/bad.html': 'old',
    };

    for (const jobs of ['1', '2']) {
      it(`goes on after a bad one and leaves its old output, with --jobs ${jobs}`, () => {
        const run = xjit(
          ['transform', 's.xsl', 'a.xml', 'bad.xml', 'c.xml', '--out-dir', 'out', '--jobs', jobs],
          files,
        );
        expect(run.status).to.equal(1);
        expect(run.stderr).to.match(/^bad\.xml:1:.*3 inputs: 2 succeeded, 1 failed\n$/s);
        expect(run.list('out')).to.eql(['a.html', 'bad.html', 'c.html']);
        expect([run.read('out/bad.html'), run.read('out/c.html')]).to.satisfy(
          ([old, made]) => old === 'old' && made.includes('3</html>'),
        );
      });
    }

    it('prints results in the order of the inputs', () => {
      const numbers = Array.from({ length: 40 }, (_, index) => index);
      const inputs = Object.fromEntries(
        numbers.map((n) => [`${n}.xml`, `<a n="${n}">${'<b/>'.repeat(n % 2 ? 1 : 5000)}</a>`]),
      );
      expect(xjit(['xpath', 'a/@n', ...Object.keys(inputs), '--jobs', '2'], inputs).stdout).to.equal(
        `${numbers.join('\n')}\n`,
      );
    });

    it('never lets two of them write one file, or a result replace an input', () => {
      expect(xjit(['transform', 's.xsl', 'a.xml', 'sub/a.xml', '--out-dir', 'new'], files).status).to.equal(2);
      expect(xjit(['transform', 's.xsl', 'a.xml', 'c.xml', '-o', 'one'], files).status).to.equal(2);
      const shared = {
        ...files,
        's.xsl': template('<xsl:result-document href="same.txt" method="text">{.}</xsl:result-document>'),
      };
      const run = xjit(['transform', 's.xsl', 'a.xml', 'c.xml'], shared);
      expect([run.status, run.read('same.txt')]).to.eql([1, '1']);
      expect(run.stderr).to.contain('same.txt is a result of a.xml');
      const inPlace = xjit(['query', '-e', '<new/>', 'a.xml', '--out-dir', '.'], files);
      expect([inPlace.status, inPlace.read('a.xml')]).to.eql([1, '<a>1</a>']);
    });

    it('knows an input that a link leads to', () => {
      const cwd = folderWith(files);
      symlinkSync(cwd, join(cwd, 'link'));
      const run = spawnSync(process.execPath, [MAIN, 'query', '-e', '<new/>', 'a.xml', '--out-dir', 'link'], { cwd });
      expect([run.status, readFileSync(join(cwd, 'a.xml'), 'utf8')]).to.eql([1, '<a>1</a>']);
    });
  });

  it('leaves the old output when it is killed', async () => {
    const endless =
      'declare function local:f($n) { if ($n lt 0) then 0 else local:f($n + 1) }; <a>{trace(1), local:f(1)}</a>';
    const cwd = folderWith({ 'out.xml': 'old' });
    const child = spawn(process.execPath, [MAIN, 'query', '-e', endless, '-o', 'out.xml'], { cwd });
    await once(child.stderr, 'data');
    child.kill('SIGKILL');
    await once(child, 'close');
    expect([readdirSync(cwd), readFileSync(join(cwd, 'out.xml'), 'utf8')]).to.eql([['out.xml'], 'old']);
  });

  it('writes all to a pipe that is full and does not block', async () => {
    const words = ['--import', 'data:text/javascript,process.stdout._handle.setBlocking(false)', MAIN, 'xpath'];
    const child = spawn(process.execPath, [...words, '1 to 300000']);
    await once(child.stdout, 'readable');
    await new Promise((resolve) => setTimeout(resolve, 100));
    const lines = Buffer.concat(await child.stdout.toArray())
      .toString()
      .trimEnd()
      .split('\n');
    expect(lines.length).to.equal(300_000);
    expect(lines.every((line, at) => line === `${at + 1}`)).to.equal(true);
  });

  it('ends quietly when its pipe is closed', async () => {
    const child = spawn(process.execPath, [MAIN, 'xpath', '1 to 500000']);
    const errors = child.stderr.toArray();
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], await errors]).to.eql([0, []]);
  });
});
