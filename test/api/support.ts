import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { XFactory, XProcessException } from '../../src/index.ts';

export const ROOT = join(import.meta.dirname, '../..');
export const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

export const stylesheet = (declarations: string, attributes = '') =>
  `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
     xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="#all" expand-text="yes" ${attributes}>
   <xsl:output omit-xml-declaration="yes"/>${declarations}</xsl:stylesheet>`;

/** A stylesheet whose one template is both the initial template and the rule for the document. */
export const template = (body: string, declarations = '') =>
  stylesheet(`${declarations}<xsl:template match="/" name="xsl:initial-template">${body}</xsl:template>`);

export const valuesOf = (cursor) => [...(cursor ?? [])].map((item) => item.getObjectValue());

/** The `XProcessException` that an action throws, which must have that code. */
export function failure(code: string, action: () => unknown): XProcessException {
  try {
    action();
  } catch (error) {
    if (!(error instanceof XProcessException)) throw error;
    expect(error.code, error.message).to.equal(code);
    return error;
  }
  return expect.fail(`${code} was not raised`);
}

const folders: string[] = [];
process.on('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A temporary folder with these files in it. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xjit-')));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

let isBuilt = false;

/** Brings `dist/` up to date, for tests of the package as its users get it. */
export function build(): void {
  if (!isBuilt) execFileSync(process.execPath, ['--import', 'tsx', 'src/build/distribution.ts'], { cwd: ROOT });
  isBuilt = true;
}

export function factoryWith(limits, isSecure = false) {
  const factory = XFactory.newInstance();
  factory.setLimits(limits);
  factory.setSecureProcessing(isSecure);
  return factory;
}
