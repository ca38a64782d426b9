import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build, ROOT } from '../api/support.ts';

/** The docs' code runs among the files of the API's examples. */
const FOLDER = join(ROOT, 'examples/api/data');

const blocksOf = (page: string, language: string) =>
  [
    ...readFileSync(join(ROOT, 'docs', page), 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms')),
  ].map(([, code]) => code);

/** A page is one module. A block that imports sets up the later ones; `A; // => B` asserts that A is B. */
function programOf(page: string): string {
  const blocks = blocksOf(page, 'js').map((code) => (code.startsWith('import') ? code : `{\n${code}}\n`));
  const checked = blocks.join('').replace(/^( *)(.+); +\/\/ => (.+)$/gm, '$1deepStrictEqual($2, $3);');
  return `import { deepStrictEqual } from 'node:assert';\n${checked}`;
}

describe('the docs', () => {
  before(build);

  for (const page of ['api.md', 'migrating.md', 'schemas.md', 'security.md']) {
    it(`${page} has code that does what it says`, () => {
      const input = programOf(page);
      expect(input).to.contain('\ndeepStrictEqual(');
      execFileSync(process.execPath, ['--input-type=module'], { cwd: FOLDER, input });
    });
  }

  it('cli.md and schemas.md have commands that print what they show', () => {
    const xjit = `xjit() { "${process.execPath}" "${join(ROOT, 'dist/cli/main.js')}" "$@"; }`;
    const sessions = ['cli.md', 'schemas.md']
      .flatMap((page) => blocksOf(page, 'console'))
      .flatMap((block) => block.split(/^\$ /m).slice(1));
    expect(sessions).not.to.be.empty;
    for (const session of sessions) {
      const [, command, shown] = /(.*)\n([\s\S]*)/.exec(session);
      const printed = execFileSync('sh', ['-c', `${xjit}; { ${command}; } 2>&1; true`], {
        cwd: FOLDER,
        encoding: 'utf8',
      });
      expect(printed, command).to.equal(shown);
    }
  });
});
