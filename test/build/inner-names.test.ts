import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { INNER_NAMES } from '../../generated/inner-names.js';
import { ROOT } from '../api/support.ts';

const BUNDLED = ['api', 'build/linked', 'host', 'runtime', 'schema', 'xml'];

/** What callers and other copies of xjit see. */
const FACES = ['test/docs/snapshots/api.d.ts', 'src/api/border/protocol.ts', 'src/runtime/dom/raw.ts'];

const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/g;
const TYPE = /^(?:export |declare |abstract )*(?:class|interface) .*\{$[\s\S]*?^\}/gm;
const MEMBER = /^ {2,4}(?:[a-z]+ )*?(\w+)[?!]?(?:[:(<;]| =)/gm;

const read = (path: string) => readFileSync(resolve(ROOT, path), 'utf8');

/** Every word of the declarations of the API, the border, JavaScript, the DOM and Node. */
function outerNames(): Set<string> {
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const files = execFileSync(process.execPath, [compiler, '--listFilesOnly'], { cwd: ROOT, encoding: 'utf8' });
  const platform = files.match(/^.*(?:\/lib\.[\w.]+|@types\/node\/.*)\.d\.ts$/gm);
  return new Set([...FACES, ...platform].flatMap((file) => read(file).replace(COMMENT, '').match(/\w+/g) ?? []));
}

function declaredMembers(): string[] {
  const files = BUNDLED.flatMap((folder) =>
    readdirSync(join(ROOT, 'src', folder), { recursive: true }).map((file) => `src/${folder}/${file}`),
  );
  const types = [...files.filter((file) => file.endsWith('.ts')), 'node_modules/saxes/saxes.d.ts'].flatMap(
    (file) => read(file).match(TYPE) ?? [],
  );
  return [...new Set(types.flatMap((type) => [...type.matchAll(MEMBER)].map(([, name]) => name)))].sort();
}

describe('the names that a stand-alone module may drop or change', () => {
  // A member that is newer than the list only stays as it is, so the list need not be complete.
  it('are known to no caller, other copy or platform (UPDATE_SNAPSHOTS=1 renews them)', () => {
    const outer = outerNames();
    expect([...outer]).to.include.members(['executeToString', 'withSettings', 'idType', 'fatal', 'throwIfNoEntry']);
    let names = INNER_NAMES;
    if (process.env.UPDATE_SNAPSHOTS) {
      names = declaredMembers().filter((name) => !outer.has(name));
      const code = `export const INNER_NAMES = ${JSON.stringify(names, null, 2)};\n`;
      writeFileSync(join(ROOT, 'generated/inner-names.js'), code);
    }
    expect(names.filter((name) => outer.has(name))).to.eql([]);
  });
});
