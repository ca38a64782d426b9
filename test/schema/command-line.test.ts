import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { build, folderWith, ROOT } from '../api/support.ts';
import { parse, schema, validating } from './support.ts';

const SCHEMA = schema('<xs:element name="n" type="xs:int"/>');
const FILES = {
  's.xsd': SCHEMA,
  'broken.xsd': schema('<xs:element/>'),
  'good.xml': '<n>1</n>',
  'bad.xml': '<n>x</n>',
  'typed.xq': 'data(n) instance of xs:int',
  'plain.xq': 'n + 1',
};

describe('schemas on the command line', () => {
  const cwd = folderWith(FILES);
  const xjit = (words: string) =>
    spawnSync(process.execPath, [join(ROOT, 'dist/cli/main.js'), ...words.split(' ')], { cwd, encoding: 'utf8' });

  before(build);

  it('validate goes on after an invalid input, and exits with 1', () => {
    const run = xjit('validate --schema s.xsd bad.xml good.xml');
    expect(run).to.include({ status: 1, stdout: 'good.xml: valid\n' });
    expect(run.stderr).to.contain('bad.xml:1:1: error XQDY0027: /n: "x" is not a valid xs:int');
  });

  it('validate exits with 2 for a schema that is in error, absent or not named', () => {
    const runs = ['--schema broken.xsd', '--schema none.xsd', '--jobs 1'].map((words) =>
      xjit(`validate ${words} good.xml`),
    );
    expect(runs.map(({ status }) => status)).to.eql([2, 2, 2]);
    expect(runs[0].stderr).to.match(/^broken.xsd:1:\d+: error XQST0012: xs:element needs the attribute "name"/);
  });

  it('compile puts the schema in the module, which sees the types that the package gave a node', async () => {
    expect(xjit('compile typed.xq --schema s.xsd -o typed.mjs').stderr).not.to.contain('error');
    expect(xjit('compile plain.xq -o plain.mjs').stderr).not.to.contain('error');
    const load = async (name: string) => (await import(pathToFileURL(join(cwd, name)).href)).default;
    const [typed, plain] = [await load('typed.mjs'), await load('plain.mjs')];
    const document = parse(validating(SCHEMA), '<n>1</n>');
    expect([typed.executeToString('<n>1</n>'), typed.executeToString(document)]).to.eql(['true', 'true']);
    expect(() => typed.execute('<n>x</n>')).to.throw('not a valid xs:int');
    expect(() => plain.execute(document)).to.throw('prepared without a schema');
  });
});
