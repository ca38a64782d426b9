import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { ROOT, TSC } from '../api/support.ts';

const LISTS = 'generated/inner-names.js';
const BUNDLED = ['api', 'build/linked', 'host', 'runtime', 'schema', 'xml'];

const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/g;
const TYPE = /^(?:export |declare |abstract )*(?:class|interface) .*\{$[\s\S]*?^\}/gm;
const MEMBER = /^ {2,4}(?:[a-z]+ )*?(\w+)[?!]?(?:[:(<;]| =)/gm;

const read = (path: string) => readFileSync(resolve(ROOT, path), 'utf8');

const wordsOf = (texts: string[]) => new Set(texts.flatMap((text) => text.replace(COMMENT, '').match(/\w+/g) ?? []));

/** What callers and other copies of xjit see. */
const faces = () => [
  read('test/docs/snapshots/api.d.ts'),
  read('src/api/border/protocol.ts'),
  ...read('src/runtime/dom/raw.ts').match(TYPE),
];

/** The declarations of JavaScript, the DOM and Node that the source is checked against. */
function platformFiles(): string[] {
  const files = execFileSync(process.execPath, [TSC, '--listFilesOnly'], { cwd: ROOT, encoding: 'utf8' });
  return files.match(/^.*(?:\/lib\.[\w.]+|@types\/node\/.*)\.d\.ts$/gm);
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

function writeLists(inner: string[], isUnique: (name: string) => boolean): void {
  const list = (names: string[]) => JSON.stringify(names, null, 2);
  const code = `export const UNIQUE_NAMES = ${list(inner.filter(isUnique))};
export const INNER_NAMES = UNIQUE_NAMES.concat(${list(inner.filter((name) => !isUnique(name)))});\n`;
  writeFileSync(join(ROOT, LISTS), code);
}

// A member that is newer than the lists only stays as it is, so they need not be complete.
describe('the names that a stand-alone module may drop or change', () => {
  it('are known to no caller, other copy or platform (UPDATE_SNAPSHOTS=1 renews them)', async () => {
    const files = platformFiles();
    const outer = wordsOf([...faces(), ...files.filter((file) => file.includes('/lib.es')).map(read)]);
    const platform = wordsOf(files.map(read));
    expect([...outer]).to.include.members(['executeToString', 'withSettings', 'idType', 'toJSON', 'then']);
    expect([...platform]).to.include.members(['fatal', 'throwIfNoEntry']);
    if (process.env.UPDATE_SNAPSHOTS) {
      writeLists(
        declaredMembers().filter((name) => !outer.has(name)),
        (name) => !platform.has(name),
      );
    }
    const { INNER_NAMES, UNIQUE_NAMES } = await import(`../../${LISTS}`);
    expect(INNER_NAMES.filter((name) => outer.has(name))).to.eql([]);
    expect(UNIQUE_NAMES.filter((name) => platform.has(name))).to.eql([]);
  });
});
