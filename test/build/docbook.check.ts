import { join } from 'node:path';
import { expect } from 'chai';
import { build, folderWith, ROOT } from '../api/support.ts';
import { printedBy, xjit } from './support.ts';

// Needs Debian's docbook-xsl-ns.

const STYLESHEET = '/usr/share/xml/docbook/stylesheet/docbook-xsl-ns/html/docbook.xsl';
const HANDBOOK = join(ROOT, 'test/real-world/documents/handbook.xml');

describe('DocBook html as a module', () => {
  before(build);

  it('gives what xjit transform gives', () => {
    const folder = folderWith();
    expect(xjit(folder, 'compile', STYLESHEET, '--out-dir', '.')).to.include({ status: 0 });
    const main = `import docbook, { newDynamicContext } from './docbook.js';
      import { pathToFileURL } from 'node:url';
      import { StreamResult } from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
      const context = newDynamicContext({ 'generate.consistent.ids': '1' });
      const write = (bytes) => process.stdout.write(bytes);
      docbook.execute(pathToFileURL(${JSON.stringify(HANDBOOK)}), context, new StreamResult({ write }));`;
    const { stdout } = xjit(folder, 'transform', STYLESHEET, HANDBOOK, '-p', 'generate.consistent.ids=1');
    expect(stdout).to.contain('Table of Contents');
    expect(printedBy(folder, main).trim()).to.equal(stdout.trim());
  });
});
