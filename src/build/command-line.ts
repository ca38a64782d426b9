import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin, type StdinOptions } from 'esbuild';
import { unicodeEscape } from '../compiler/emit/estree.ts';
import { LINE_LIMIT, noticeOf, PACKAGE_ROOT } from './package.ts';
import { TEMPLATE_PARSER, templateTable } from './templates.ts';

const SCRIPT = { absWorkingDir: PACKAGE_ROOT, bundle: true, platform: 'node', format: 'cjs' } as const;

const REPLACEMENTS: Plugin = {
  name: 'replacements',
  setup({ onLoad, onResolve }) {
    const fromLauncher = 'const given = importModule; export { given as importModule };';
    onLoad({ filter: /import-module\.ts$/ }, () => ({ contents: fromLauncher }));
    onLoad({ filter: TEMPLATE_PARSER }, () => ({ contents: templateTable() }));
    // Commander wants it only for commands that are other programs, and it is slow to load.
    onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

function inCommandLine(contents: string): StdinOptions {
  return { contents, resolveDir: join(PACKAGE_ROOT, 'src/cli') };
}

/** The launcher reads one byte for each character, and esbuild leaves regular expressions as they are written. */
function asASCII(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, unicodeEscape);
}

/** Writes the command line as one script, and the launchers that run it: see cli/launch.ts. */
export async function bundleCommandLine(dist: string): Promise<void> {
  const { outputFiles, metafile } = await build({
    ...SCRIPT,
    stdin: inCommandLine(`entry === 'main' ? import('./main.ts') : import('./worker.ts');`),
    external: ['acorn', 'esbuild'],
    define: { 'import.meta.url': 'scriptURL' },
    supported: { 'dynamic-import': false },
    plugins: [REPLACEMENTS],
    minify: true,
    lineLimit: LINE_LIMIT,
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const notice = noticeOf(Object.keys(metafile.inputs).map((file) => join(PACKAGE_ROOT, file)));
  const script = `(function (entry, require, scriptURL, importModule) {\n${outputFiles[0].text}})`;
  writeFileSync(join(dist, 'chunks/command-line.cjs'), asASCII(`${notice}\n${script}`));

  for (const entry of ['main', 'worker']) {
    const stdin = inCommandLine(`import { launch } from './launch.ts'; launch('${entry}');`);
    await build({ ...SCRIPT, stdin, banner: { js: '#!/usr/bin/env node' }, outfile: join(dist, `cli/${entry}.js`) });
  }
  writeFileSync(join(dist, 'cli/package.json'), '{ "type": "commonjs" }\n');
  chmodSync(join(dist, 'cli/main.js'), 0o755);
}
