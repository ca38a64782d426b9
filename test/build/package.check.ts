import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { folderWith, ROOT } from '../api/support.ts';
import { printedBy, SOURCES } from './support.ts';

// Needs git, and a registry or a warm cache for npm.

/** Its module needs the compiler and the validator too. */
const WHOLE = `import schema 'http://www.w3.org/2005/xpath-functions'; load-xquery-module(.)`;

const run = (folder: string, command: string, ...words: string[]) =>
  execFileSync(command, words, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

function installed(specifier: string): string {
  const folder = folderWith({ ...SOURCES, 'package.json': '{}', 'a.xml': '<a>8</a>', 'whole.xq': WHOLE });
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
  return folder;
}

function expectToWork(folder: string): void {
  const xjit = (...words: string[]) => run(folder, join(folder, 'node_modules/.bin/xjit'), ...words);
  expect(xjit('transform', 'page.xsl', 'a.xml').trim()).to.equal('<p>4</p>');
  expect(xjit('transform', 'page.xsl', 'a.xml', 'a.xml', '--jobs', '2')).to.match(/^(<p>4<\/p>\s*){2}$/);

  const main = `import { StreamSource, transform, XProcessException } from 'xjit';
    import { XPathFactory } from 'xjit/jaxp';
    import plugin from 'xjit/unplugin';
    import total from './total.xq';
    console.log(transform(new StreamSource('page.xsl'), '<a>8</a>'), total.executeToString('<a>8</a>'), plugin.vite().name);
    try { XPathFactory.newInstance().newXPath().compile('('); }
    catch ({ cause }) { console.log(cause.constructor === XProcessException); }`;
  expect(printedBy(folder, main, '--import', 'xjit/register')).to.equal('<p>4</p> 9 xjit\ntrue\n');

  const required = `console.log(require('xjit').evaluate('6 * 7')[0], typeof require('xjit/unplugin').default.webpack)`;
  expect(run(folder, process.execPath, '--eval', required)).to.equal('42 function\n');

  xjit('compile', 'whole.xq');
  const elsewhere = folderWith();
  xjit('compile', 'page.xsl', '--out-dir', elsewhere);
  rmSync(folder, { recursive: true });
  const alone = `import page from './page.js'; console.log(page.executeToString('<a>8</a>'));`;
  expect(printedBy(elsewhere, alone, '--disallow-code-generation-from-strings')).to.equal('<p>4</p>\n');
}

describe('the package', () => {
  let [tarball, files] = ['', []];
  before(() => {
    const folder = folderWith();
    const [packed] = JSON.parse(run(ROOT, 'npm', 'pack', '--json', '--silent', '--pack-destination', folder));
    [tarball, files] = [join(folder, readdirSync(folder)[0]), packed.files.map(({ path }) => path)];
  });

  it('holds the bundles, their declarations and the sources of the runtime, and nothing else', () => {
    const expected =
      /^(?:(?:dist|generated)\/.*\.(?:c?js|json|d\.ts)|src\/(?!cli|jaxp).*\.ts|package\.json|README\.md|LICENSE)$/;
    expect(files.filter((file) => !expected.test(file))).to.eql([]);
  });

  it('satisfies publint and arethetypeswrong', () => {
    run(ROOT, 'node_modules/.bin/publint', 'run', '--strict', tarball);
    run(ROOT, 'node_modules/.bin/attw', tarball);
  });

  it('works when installed from its tarball', () => expectToWork(installed(tarball)));

  it('works when installed from a git URL', () => {
    const repository = folderWith();
    const tracked = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const file of tracked.filter((each) => each !== '' && existsSync(join(ROOT, each)))) {
      cpSync(join(ROOT, file), join(repository, file));
    }
    const git = (...words: string[]) => run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=', ...words);
    git('init');
    git('add', '.');
    git('commit', '--no-gpg-sign', '--message', 'The working tree');
    expectToWork(installed(`git+${pathToFileURL(repository)}`));
  });
});
