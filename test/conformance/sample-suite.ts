import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readRows } from './cases.ts';
import { PROFILES } from './profiles.ts';

/** A suites folder with one test set, for testing the runner itself. */
export class SampleSuite {
  readonly folder = mkdtempSync(join(tmpdir(), 'xjit-suite-'));

  /** `cases` are the contents of `test-case` elements, by name. */
  constructor(
    private readonly profile: string,
    cases: Record<string, string>,
    files: Record<string, string> = {},
  ) {
    const { suite } = PROFILES[profile];
    const elements = Object.entries(cases).map(([name, content]) => `<test-case name="${name}">${content}</test-case>`);
    const all = { 'catalog.xml': '<catalog/>', 'set.xml': `<test-set>${elements.join('')}</test-set>`, ...files };
    for (const [path, content] of Object.entries(all)) this.write(join(suite, path), content);
    this.write(
      `scope/${profile}.tsv`,
      Object.keys(cases)
        .map((name) => `set.xml\t${name}\tcore\n`)
        .join(''),
    );
  }

  write(path: string, content: string): string {
    const file = join(this.folder, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
    return file;
  }

  run(...options: string[]) {
    const out = this.write('out.tsv', '');
    const command = [join(import.meta.dirname, 'main.ts'), this.profile, '--suites', this.folder, '--out', out];
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', 'tsx', ...command, ...options], {
      encoding: 'utf8',
    });
    const outcomes = Object.fromEntries(readRows(out).map(([, name, , outcome]) => [name, outcome]));
    return { status, output: stdout + stderr, outcomes };
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}
