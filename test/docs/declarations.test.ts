import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { build, ROOT } from '../api/support.ts';

const SNAPSHOT = join(import.meta.dirname, 'snapshots/api.d.ts');
const COMMENT = /^ *\/\*\*[\s\S]*?\*\/\n/gm;

/** The names that one file of declarations declares, imports and passes on. */
function read(file: string) {
  const text = readFileSync(file, 'utf8');
  const declared = new Map<string, string>();
  const linked = new Map<string, string>();
  for (const statement of text.match(/^(?:\/\*\*[\s\S]*?\*\/\n)?[a-z].*\n(?:[ }].*\n)*/gm) ?? []) {
    const code = statement.replace(COMMENT, '');
    const link = /^(?:import|export) (?:type )?\{(.*)\} from '(.*)\.[jt]s';/.exec(code);
    for (const name of link?.[1].match(/\w+/g) ?? []) linked.set(name, join(dirname(file), `${link[2]}.d.ts`));
    const name = /^(?:export |declare |abstract )*(?:class|interface|type|const|function|namespace) (\w+)/.exec(
      code,
    )?.[1];
    if (name !== undefined) declared.set(name, (declared.get(name) ?? '') + statement);
  }
  linked.delete('type');
  return { declared, linked };
}

/** Every declaration that a user of the entry points can reach, by file and name. */
function publicDeclarations(): Map<string, string> {
  const found = new Map<string, string>();
  const visit = (file: string, name: string): void => {
    const { declared, linked } = read(file);
    const [key, text] = [`${name} ${file}`, declared.get(name)];
    if (text === undefined && linked.has(name)) visit(linked.get(name), name);
    if (text === undefined || found.has(key)) return;
    found.set(key, text);
    for (const word of new Set(text.replace(COMMENT, '').match(/\w+/g))) {
      if (declared.has(word) || linked.has(word)) visit(file, word);
    }
  };
  for (const entry of ['index.d.ts', 'jaxp/index.d.ts']) {
    const file = join(ROOT, 'dist', entry);
    const names = [...read(file).linked.keys()].sort();
    found.set(` ${entry}`, `// ${entry} exports:\n${names.map((name) => `//   ${name}\n`).join('')}`);
    for (const name of names) visit(file, name);
  }
  return new Map([...found].sort(([left], [right]) => (left < right ? -1 : 1)));
}

describe('the public declarations', () => {
  before(build);

  it('are those of the snapshot (UPDATE_SNAPSHOTS=1 renews it)', () => {
    const withoutPrivates = (text: string) => text.replace(COMMENT, '').replace(/^ +private (?!constructor).*\n/gm, '');
    const current = [...publicDeclarations().values()].map(withoutPrivates).join('\n');
    if (process.env.UPDATE_SNAPSHOTS) {
      mkdirSync(dirname(SNAPSHOT), { recursive: true });
      writeFileSync(SNAPSHOT, current);
    }
    expect(current).to.equal(readFileSync(SNAPSHOT, 'utf8'));
  });

  it('have a doc comment on each class, function and method, and no any', () => {
    const bare = [];
    for (const [key, text] of publicDeclarations()) {
      expect(text.replace(COMMENT, ''), key).not.to.match(/\bany\b/);
      if (!/^(?:export )?declare (?:abstract )?(?:class|function)/m.test(text)) continue;
      if (!text.startsWith('/**')) bare.push(key);
      const documented = new Set(
        [...text.matchAll(/\*\/\n {4}(?:static |abstract |get )*(\w+)/g)].map(([, name]) => name),
      );
      const methods = [...text.matchAll(/^ {4}(?:static |abstract |get )*(\w+)[(<]/gm)].map(([, name]) => name);
      bare.push(...methods.filter((name) => !documented.has(name)).map((name) => `${key.split(' ')[0]}.${name}`));
    }
    expect(bare).to.eql([]);
  });
});
