import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith, ROOT, stylesheet } from '../api/support.ts';

export const MAIN = join(ROOT, 'dist/cli/main.js');

/** A stylesheet that imports another, whose function divides on its line 4. */
export const SOURCES = {
  'page.xsl': stylesheet(`
    <xsl:import href="lib/share.xsl"/><xsl:param name="parts" as="xs:integer" select="2"/>
    <xsl:template match="/"><p>{f:share(xs:integer(a), $parts)}</p></xsl:template>`),
  'lib/share.xsl': stylesheet(`
    <xsl:function name="f:share"><xsl:param name="a"/><xsl:param name="b"/>{$a idiv $b}</xsl:function>`),
  'total.xq': 'declare variable $bonus as xs:integer external := 1;\nsum(//a) + $bonus',
};

/** A folder in which xjit is installed, as a link. */
export function projectWith(files: Record<string, string>): string {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/xjit'));
  return folder;
}

export function xjit(folder: string, ...words: string[]) {
  return spawnSync(process.execPath, [MAIN, ...words], { cwd: folder, encoding: 'utf8' });
}

/** What a module prints in a fresh process. */
export function printedBy(folder: string, code: string, ...options: string[]): string {
  writeFileSync(join(folder, 'main.mjs'), code);
  return execFileSync(process.execPath, [...options, 'main.mjs'], { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
}

/** Saves the text of a module in a folder of its own, and gives its URL. */
export function saved(text: string, files: Record<string, string> = {}): URL {
  return pathToFileURL(join(folderWith({ ...files, 'module.mjs': text }), 'module.mjs'));
}
