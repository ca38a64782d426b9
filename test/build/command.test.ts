import { spawn, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect } from 'chai';
import { build, folderWith, TSC, template } from '../api/support.ts';
import { MAIN, printedBy, projectWith, SOURCES, xjit } from './support.ts';

const DIVIDE_BY_ZERO = `
  try { page.execute('<a>1</a>', newDynamicContext({ parts: 0 })); }
  catch ({ location, stack }) { console.log(location.systemId.split('/').pop(), location.line, stack); }`;

describe('xjit compile', () => {
  before(build);

  it('writes modules that share one runtime, and run anywhere', () => {
    const folder = folderWith({ ...SOURCES, 'first.xpath': '(//a)[1]/string()' });
    expect(xjit(folder, 'compile', 'page.xsl', 'total.xq', 'first.xpath', '--out-dir', 'out')).to.include({
      status: 0,
    });
    const names = readdirSync(join(folder, 'out')).map((name) => name.replace(/-[\da-f]+\.js$/, ''));
    const own = ['first', 'page', 'total'].flatMap((name) => [`${name}.d.ts`, `${name}.js`, `${name}.js.map`]);
    expect(names).to.have.members([...own, 'xjit-runtime']);
    for (const name of own) expect(readFileSync(join(folder, 'out', name), 'utf8')).not.to.contain(folder);

    const elsewhere = folderWith();
    cpSync(join(folder, 'out'), elsewhere, { recursive: true });
    const main = `import page from './page.js'; import total from './total.js'; import first from './first.js';
      console.log(...[page, total, first].map((each) => each.executeToString('<a>8</a>')));`;
    expect(printedBy(elsewhere, main, '--disallow-code-generation-from-strings')).to.equal('<p>4</p> 9 8\n');
  });

  it('writes a source map that takes a stack into the sources', () => {
    const folder = folderWith(SOURCES);
    xjit(folder, 'compile', 'page.xsl', '-o', 'out/page.mjs');
    const main = `import page, { newDynamicContext } from './out/page.mjs'; ${DIVIDE_BY_ZERO}`;
    const printed = printedBy(folder, main, '--enable-source-maps');
    expect(printed).to.match(/^share\.xsl 4 /);
    expect(printed).to.contain(`(${join(folder, 'lib/share.xsl')}:4:`);
    const { sources, sourcesContent } = JSON.parse(readFileSync(join(folder, 'out/page.mjs.map'), 'utf8'));
    expect(sourcesContent[sources.indexOf('../lib/share.xsl')]).to.equal(SOURCES['lib/share.xsl']);
  });

  it('writes declarations that check the parameters', () => {
    const folder = projectWith({
      ...SOURCES,
      'main.ts': `import page, { newDynamicContext } from './page.js';
        import total from './total.xq';
        const context = newDynamicContext({ parts: 2n });
        context.bind('parts', '3', 'xs:integer');
        export const texts: string[] = [page.executeToString('<a/>', context), total.executeToString(context)];
        newDynamicContext({ parts: 'two' });
        context.bind('parts', new Date());
        total.transform();`,
    });
    xjit(folder, 'compile', 'page.xsl');
    const options = '--noEmit --strict --module nodenext --target es2023 --types xjit/client main.ts';
    const { stdout } = spawnSync(process.execPath, [TSC, ...options.split(' ')], { cwd: folder, encoding: 'utf8' });
    expect(stdout.match(/^\S+\(\d+/gm), stdout).to.eql(['main.ts(6', 'main.ts(7', 'main.ts(8']);
  });

  it('resolves relative URIs from the source or, with --relocate, from the module', () => {
    const files = { 'src/a.xsl': template(`{doc('d.xml')}`), 'src/d.xml': '<d>src</d>', 'out/d.xml': '<d>out</d>' };
    const folder = folderWith(files);
    xjit(folder, 'compile', 'src/a.xsl', '-o', 'out/a.mjs');
    xjit(folder, 'compile', 'src/a.xsl', '-o', 'out/b.mjs', '--relocate');
    const main = `import a from './out/a.mjs'; import b from './out/b.mjs';
      console.log(a.executeToString(), b.executeToString());`;
    expect(printedBy(folder, main)).to.equal('src out\n');
  });

  it('sets static parameters, and refuses others', () => {
    const folder = folderWith({ 'a.xsl': template('{$s}', '<xsl:param name="s" static="yes"/><xsl:param name="d"/>') });
    xjit(folder, 'compile', 'a.xsl', '-p', 's=fixed');
    expect(printedBy(folder, `import a from './a.js'; console.log(a.executeToString());`)).to.equal('fixed\n');
    expect(xjit(folder, 'compile', 'a.xsl', '-p', 'd=1').stderr).to.contain('$d is not a static parameter');
  });

  it('writes nothing after a static error, or where a file would be lost', () => {
    const files = { 'good.xq': '1', 'bad.xq': '\n$missing', 'good.xpath': '1', 'own.xq': '1', 'own.js': 'mine' };
    const folder = folderWith(files);
    for (const [words, message] of [
      ['good.xq bad.xq', 'bad.xq:2:1: error XPST0008'],
      ['own.xq', 'own.js exists, and xjit did not write it'],
      ['good.xq good.xpath', 'would both be good.js'],
      ['good.xq own.xq -o all.js', 'use --out-dir'],
      ['own.js', 'must end in .xsl, .xq or .xpath'],
      ['absent.xq', 'there is no such file'],
    ]) {
      const { status, stderr } = xjit(folder, 'compile', ...words.split(' '));
      expect(stderr).to.contain(message);
      expect(status).to.equal(2);
    }
    expect(readdirSync(folder)).to.have.members(Object.keys(files));
  });

  it('watches what a file imports, through an error too', async () => {
    const folder = folderWith(SOURCES);
    const child = spawn(process.execPath, [MAIN, 'compile', 'page.xsl', '--watch'], { cwd: folder });
    const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
    const until = async (start: string) => {
      for (let line = ''; !line.startsWith(start); ) line = (await lines.next()).value;
    };
    const change = (operator: string) =>
      writeFileSync(join(folder, 'lib/share.xsl'), SOURCES['lib/share.xsl'].replace('idiv', operator));
    try {
      await until('Compiled');
      change('times');
      await until('Nothing was written');
      change('*');
      await until('Compiled');
    } finally {
      child.kill();
    }
    const main = `import page from './page.js'; console.log(page.executeToString('<a>8</a>'));`;
    expect(printedBy(folder, main)).to.equal('<p>16</p>\n');
  });
});

describe('xjit/register', () => {
  before(build);
  const printed = (files, main: string, ...options: string[]) =>
    printedBy(projectWith(files), main, '--import', 'xjit/register', ...options);

  it("lets a program import stylesheets and queries, as the package's own executables", () => {
    const main = `import page from './page.xsl'; import total from './total.xq'; import { XSLTExecutable } from 'xjit';
      console.log(page instanceof XSLTExecutable, page.executeToString('<a>8</a>'), total.executeToString('<a>8</a>'));`;
    expect(printed(SOURCES, main)).to.equal('true <p>4</p> 9\n');
  });

  it('gives a dynamic error its place, with and without source maps', () => {
    const main = `import page, { newDynamicContext } from './page.xsl'; ${DIVIDE_BY_ZERO}`;
    expect(printed(SOURCES, main)).to.match(/^share\.xsl 4 /);
    expect(printed(SOURCES, main, '--enable-source-maps')).to.match(/^share\.xsl 4 .*lib\/share\.xsl:4:/s);
  });

  it('fails an import with the static error and its place', () => {
    const main = `import('./bad.xq').catch(({ code, message }) => console.log(code, message));`;
    expect(printed({ 'bad.xq': '\n$missing' }, main)).to.match(/^XPST0008 .*bad\.xq:2:1: XPST0008: .*\$missing/);
  });
});
