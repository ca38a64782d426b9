import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { printedBy, projectWith, SOURCES, xjit } from './support.ts';

describe('minified code', () => {
  it('keeps the names of the classes that the package exports', () => {
    const main = `import * as xjit from 'xjit';
      const classes = Object.entries(xjit).filter(([, value]) => typeof value === 'function');
      console.log(JSON.stringify(classes.map(([name, value]) => [name, value.name])));`;
    const names = JSON.parse(printedBy(projectWith({}), main));
    expect(names).to.deep.include(['Decimal', 'Decimal']);
    expect(names.filter(([exported, own]) => exported !== own)).to.eql([]);
  });

  it('does not bury an uncaught error, from the package or from a module', () => {
    const folder = projectWith(SOURCES);
    xjit(folder, 'compile', 'total.xq');
    for (const specifier of ['xjit', './total.js']) {
      const main = `import { parseXML } from '${specifier}'; setTimeout(() => parseXML('<a>'));`;
      const words = ['--input-type=module', '--eval', main];
      const { stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
      expect(stderr.indexOf('XProcessException: The text ends'), specifier).to.be.within(0, 2000);
    }
  });
});
