import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build, ROOT, TSC } from '../api/support.ts';

const FOLDER = join(ROOT, 'examples/api');
const files = readdirSync(FOLDER).filter((name) => name.endsWith('.ts'));

describe('the examples of the API', () => {
  before(build);

  for (const name of files) {
    it(`${name} prints what it says`, () => {
      const [, comment] = readFileSync(join(FOLDER, name), 'utf8').split('// Prints:\n');
      const printed = execFileSync(process.execPath, ['--import', 'tsx', name], { cwd: FOLDER, encoding: 'utf8' });
      expect(printed).to.equal(comment.replace(/^\/\/ /gm, ''));
    });
  }

  it('pass the strict type checker, as do the declarations that they use', () => {
    const options = '--ignoreConfig --noEmit --strict --module nodenext --target es2023 --lib es2023 --types node';
    const { stdout, status } = spawnSync(process.execPath, [TSC, ...options.split(' '), ...files], {
      cwd: FOLDER,
      encoding: 'utf8',
    });
    expect([stdout, status]).to.eql(['', 0]);
  });
});
