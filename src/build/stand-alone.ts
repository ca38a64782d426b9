import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { HEADING, importsOf, type Needs } from './module.ts';
import { noticeOf, PACKAGE_ROOT } from './package.ts';

// A module that stands alone has its own copy of the parts of the runtime that it needs. They are taken from the
// package's sources, file by file, which drops more than could be dropped from the chunks of dist/.

export function namesOf(needs: Needs): string[] {
  return Object.values(needs).flat();
}

/** A statement that declares what a module needs. The module's own code is not bundled, so its places stay true. */
export function inlineRuntime(needs: Needs): string {
  const names = `{ ${namesOf(needs).join(', ')} }`;
  const { notice, code } = bundle(needs, `xjitRuntime = ${names};`);
  return `${notice}\nconst ${names} = (function () { let xjitRuntime; ${code.trim()} return xjitRuntime; })();`;
}

/** A module that exports what several others need. */
export function sharedRuntime(all: readonly Needs[]): string {
  const union = (part: keyof Needs): string[] => [...new Set(all.flatMap((needs) => needs[part]))].sort();
  const needs = {
    runtime: union('runtime'),
    'runtime-compiler': union('runtime-compiler'),
    'runtime-schema': union('runtime-schema'),
  };
  const { notice, code } = bundle(needs, `export { ${namesOf(needs).join(', ')} };`);
  return `${HEADING}: the runtime of the modules beside it. Do not edit.\n${notice}\n${code}`;
}

function bundle(needs: Needs, ending: string): { notice: string; code: string } {
  const contents = `${importsOf(needs, (entry) => `./${entry}.ts`)}\n${ending}`;
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: join(PACKAGE_ROOT, 'src/build') },
    absWorkingDir: PACKAGE_ROOT,
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    bundle: true,
    minify: true,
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
  return { notice: noticeOf(packages.map((file) => join(PACKAGE_ROOT, file))), code: outputFiles[0].text };
}
