import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of xjit's package.json. This code is two levels below it, in src/ as in dist/. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Minified code is wrapped near this column, since Node prints the whole line at which an uncaught error was thrown. */
export const LINE_LIMIT = 500;

/** A comment that credits the packages from which a bundle has files, or '' if there are none. */
export function noticeOf(files: readonly string[]): string {
  const folders = new Set(files.map((file) => /^.*node_modules[/\\][^/\\]+/.exec(file)?.[0]));
  const credits = [...folders].flatMap((folder) => {
    if (folder === undefined) return [];
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return [`${name} ${version} (${license} license)`];
  });
  return credits.length === 0 ? '' : `/*! Includes ${credits.sort().join(', ')}. */`;
}
