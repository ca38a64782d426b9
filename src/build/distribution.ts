// `npm run build`: makes dist/ from src/.

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse, type Token, tokTypes } from 'acorn';
import { build, type Plugin } from 'rolldown';
import { bundleCommandLine } from './command-line.ts';
import { LINE_LIMIT, noticeOf, PACKAGE_ROOT } from './package.ts';
import { bundleScript } from './script.ts';
import { TEMPLATE_PLUGIN } from './templates.ts';

const DIST = join(PACKAGE_ROOT, 'dist');

/** The paths in src/ and dist/ of what the package exports. */
const ENTRY_POINTS = ['index', 'jaxp/index', 'browser/xslt-processor', 'build/unplugin', 'build/register'];

/** What the text of a module imports. It is no part of the API, so its declarations are empty. */
const RUNTIMES = ['build/runtime', 'build/runtime-compiler', 'build/runtime-schema'];

/** What is loaded by its path. */
const SCRIPTS = ['build/stand-alone', 'build/hooks'];

/** Each also takes what it imports, unless an earlier one has that. A linked module seldom needs more than the first. */
const CHUNKS = [
  { name: 'runtime', test: /src.build.runtime\.ts$/ },
  { name: 'schema', test: /src.build.runtime-schema\.ts$/ },
  { name: 'compiler', test: /src.index\.ts$/ },
];

const BREAKS = [tokTypes.semi, tokTypes.comma, tokTypes.braceL];

/** Rolldown cannot wrap lines, and esbuild would drop the comments that an application's bundler reads. */
function wrapped(code: string): string {
  const lines: string[] = [];
  let start = 0;
  const onToken = ({ type, end }: Token): void => {
    if (end - start < LINE_LIMIT || !BREAKS.includes(type)) return;
    lines.push(code.slice(start, end));
    start = end;
  };
  parse(code, { ecmaVersion: 'latest', sourceType: 'module', onToken });
  return [...lines, code.slice(start)].join('\n');
}

const WRAPPING: Plugin = {
  name: 'wrapping',
  generateBundle(_options, files) {
    for (const file of Object.values(files)) if (file.type === 'chunk') file.code = wrapped(file.code);
  },
};

/**
 * Node takes about a millisecond for each module that it loads, so the package is a few chunks. Entry points share
 * them, and so share classes. Rolldown keeps `const` and the names of classes, which esbuild does not.
 */
async function bundle(): Promise<void> {
  await build({
    cwd: PACKAGE_ROOT,
    input: Object.fromEntries([...ENTRY_POINTS, ...RUNTIMES, ...SCRIPTS].map((path) => [path, `src/${path}.ts`])),
    platform: 'neutral',
    resolve: { mainFields: ['module', 'main'] },
    external: [/^node:/, 'esbuild', 'unplugin'],
    plugins: [TEMPLATE_PLUGIN, WRAPPING],
    output: {
      dir: DIST,
      chunkFileNames: 'chunks/[name].js',
      codeSplitting: { groups: CHUNKS },
      // Less text is less to scan at each start. Functions and classes keep their names, for stacks and profiles.
      minify: {
        compress: false,
        mangle: { toplevel: false, keepNames: true },
        codegen: { removeWhitespace: true, asciiOnly: true },
      },
      postBanner: ({ moduleIds }) => noticeOf(moduleIds),
    },
  });
}

/** Writes the declarations, and keeps those that an entry point leads to. */
function declare(): void {
  const compiler = join(PACKAGE_ROOT, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '--noCheck', '--emitDeclarationOnly'], {
    cwd: PACKAGE_ROOT,
    stdio: 'inherit',
  });
  const reached = new Set(ENTRY_POINTS.map((path) => join(DIST, `${path}.d.ts`)));
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()['"](\.[^'"]*)\.[jt]s['"]/g)) {
      reached.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  for (const name of readdirSync(DIST, { recursive: true, encoding: 'utf8' })) {
    if (name.endsWith('.d.ts') && !reached.has(join(DIST, name))) rmSync(join(DIST, name));
  }
  for (const path of [...RUNTIMES, 'xslt-processor.min']) writeFileSync(join(DIST, `${path}.d.ts`), 'export {};\n');
}

rmSync(DIST, { recursive: true, force: true });
await bundle();
await bundleCommandLine(DIST);
writeFileSync(join(DIST, 'xslt-processor.min.js'), await bundleScript());
declare();
