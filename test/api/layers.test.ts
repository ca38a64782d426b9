import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'chai';
import { ROOT } from './support.ts';

/** The modules that loading these would load. */
function modulesBehind(entries: string[]): string[] {
  const found = new Set(entries.map((entry) => join(ROOT, 'src', entry)));
  for (const file of found) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(
      /^(?:import|export) (?!type )[^;(]*?from '(\.[^']*)'/gm,
    )) {
      found.add(join(dirname(file), path));
    }
  }
  return [...found].map((file) => relative(ROOT, file).replaceAll('\\', '/'));
}

describe('the layers of the package', () => {
  it('keep the compiler and the function library out of what a compiled module needs', () => {
    const needed = ['xslt-executable', 'xquery-executable', 'dynamic-context', 'parse-xml', 'values/binder'];
    const modules = modulesBehind(needed.map((name) => `api/${name}.ts`));
    expect(modules).to.include('src/xml/parse.ts');
    expect(modules.filter((file) => /compiler\/|generated\/|functions\/index|runtime\/index/.test(file))).to.eql([]);
  });

  it('let the command line parse its arguments without loading the processor', () => {
    expect(modulesBehind(['cli/main.ts'])).to.eql([
      'src/cli/main.ts',
      'src/cli/commands.ts',
      'src/cli/standard-streams.ts',
      'src/cli/task.ts',
    ]);
  });
});
