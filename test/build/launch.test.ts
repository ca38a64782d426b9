import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build, ROOT } from '../api/support.ts';
import { xjit } from './support.ts';

const CACHE = join(ROOT, `dist/cli/xpath-${process.version}-${process.arch}.cache`);

describe('the launcher of the command line', () => {
  before(build);

  it('replaces bytecode that V8 rejects, and then keeps it', () => {
    writeFileSync(CACHE, 'stale');
    expect(xjit(ROOT, 'xpath', '6 * 7').stdout).to.equal('42\n');
    const written = readFileSync(CACHE);
    expect(written.length).to.be.above(10_000);
    expect(xjit(ROOT, 'xpath', 'upper-case("é")').stdout).to.equal('É\n');
    expect(readFileSync(CACHE).equals(written)).to.equal(true);
  });
});
