import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { StreamResult, StreamSource, XFactory } from '../../src/index.ts';
import { outline } from './outline.ts';

// Needs Debian's docbook-xsl-ns and xsltproc.

const STYLESHEETS = '/usr/share/xml/docbook/stylesheet/docbook-xsl-ns';
const HANDBOOK = fileURLToPath(new URL('documents/handbook.xml', import.meta.url));
const PARAMETERS = { 'generate.consistent.ids': '1', 'base.dir': 'pages/' };

/** The stylesheet, the name of the principal result, and a file that must be among the results. */
const FORMATS = [
  ['html/docbook.xsl', 'main.html', 'main.html'],
  ['xhtml5/docbook.xsl', 'main.xhtml', 'main.xhtml'],
  ['html/chunk.xsl', 'main.txt', 'pages/ch01s02.html'],
  ['xhtml5/chunk.xsl', 'main.txt', 'pages/ch01s02.xhtml'],
  ['fo/docbook.xsl', 'main.fo', 'main.fo'],
  ['manpages/docbook.xsl', 'main.txt', 'kilnctl.1'],
];

function runLibxslt(stylesheet, folder, name) {
  const parameters = Object.entries(PARAMETERS).flatMap((pair) => ['--stringparam', ...pair]);
  execFileSync('xsltproc', ['--nonet', ...parameters, '--output', name, stylesheet, HANDBOOK], {
    cwd: folder,
    stdio: 'pipe',
  });
}

function runXjit(stylesheet, folder, name) {
  const factory = XFactory.newInstance();
  const context = factory.newDynamicContext();
  for (const [parameter, value] of Object.entries(PARAMETERS)) context.bind(parameter, value);
  context.setMessageHandler(() => {});
  const result = new StreamResult(pathToFileURL(join(folder, name)));
  factory.prepareXSLT(new StreamSource(stylesheet)).execute(new StreamSource(HANDBOOK), context, result);
}

/** The outline of each result, by name. A stylesheet that writes chunks has no principal result to speak of. */
function resultsOf(run, stylesheet, folder, name) {
  mkdirSync(folder);
  run(join(STYLESHEETS, stylesheet), folder, name);
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.includes('.') && file !== 'main.txt');
  return Object.fromEntries(files.map((file) => [file, outline(file, readFileSync(join(folder, file)))]));
}

describe('DocBook XSL', () => {
  let folder = '';
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'docbook-'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  for (const [stylesheet, name, required] of FORMATS) {
    it(`gives what libxslt gives for ${stylesheet}`, () => {
      const expected = resultsOf(runLibxslt, stylesheet, join(folder, 'libxslt'), name);
      const actual = resultsOf(runXjit, stylesheet, join(folder, 'xjit'), name);
      expect(Object.keys(actual)).to.include(required);
      expect(Object.keys(actual)).to.eql(Object.keys(expected));
      for (const [file, lines] of Object.entries(expected)) {
        const start = Math.max(0, lines.findIndex((line, index) => line !== actual[file][index]) - 3);
        expect(actual[file].slice(start, start + 12), file).to.eql(lines.slice(start, start + 12));
        expect(actual[file], file).to.have.lengthOf(lines.length);
      }
    });
  }
});
