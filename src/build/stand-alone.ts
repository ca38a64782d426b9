import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { HEADING, importsOf, type Module, type Needs } from './module.ts';
import { noticeOf, PACKAGE_ROOT } from './package.ts';
import { saxesForScanner } from './trimming/saxes.ts';
import { minified, trimmed } from './trimming/trim.ts';

// A module that stands alone has its own copy of the parts of the runtime that it needs. They are taken from the
// package's sources, file by file, which drops more than could be dropped from the chunks of dist/.

export function namesOf(needs: Needs): string[] {
  return Object.values(needs).flat();
}

/** A statement that declares what a module needs. The module's own code is not bundled, so its places stay true. */
export function inlineRuntime(module: Module): string {
  const { notice, code } = runtimeOf([module], (names) => `xjitRuntime = ${names};`);
  const names = `{ ${namesOf(module.needs).join(', ')} }`;
  return `${notice}\nconst ${names} = (function () { let xjitRuntime; ${code.trim()} return xjitRuntime; })();`;
}

/** A module that exports what several others need. */
export function sharedRuntime(modules: readonly Module[]): string {
  const { notice, code } = runtimeOf(modules, (names) => `export ${names};`);
  return `${HEADING}: the runtime of the modules beside it. Do not edit.\n${notice}\n${code}`;
}

function runtimeOf(modules: readonly Module[], handOver: (names: string) => string): { notice: string; code: string } {
  const union = (part: keyof Needs): string[] => [...new Set(modules.flatMap(({ needs }) => needs[part]))].sort();
  const needs = {
    runtime: union('runtime'),
    'runtime-compiler': union('runtime-compiler'),
    'runtime-schema': union('runtime-schema'),
  };
  const ending = handOver(`{ ${namesOf(needs).join(', ')} }`);
  const { notice, code } = bundle(`${importsOf(needs, (entry) => `./${entry}.ts`)}\n${ending}`);
  // Code that is compiled at run time may use any member.
  if (needs['runtime-compiler'].length > 0) return { notice, code: minified(code) };
  const callers = modules.map((module) => module.text(ending, 'beside').code);
  return { notice, code: trimmed(code, callers.join('\n')) };
}

function bundle(contents: string): { notice: string; code: string } {
  const saxes = saxesForScanner();
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: join(PACKAGE_ROOT, 'src/build') },
    absWorkingDir: PACKAGE_ROOT,
    alias: { saxes: saxes.url },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    bundle: true,
    minifySyntax: true,
    minifyWhitespace: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2023',
    legalComments: 'none',
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const packages = Object.keys(inputs).filter((file) => !/^(?:src|generated)\/|^</.test(file));
  const files = [...saxes.files, ...packages.map((file) => join(PACKAGE_ROOT, file))];
  return { notice: noticeOf(files), code: outputFiles[0].text };
}
