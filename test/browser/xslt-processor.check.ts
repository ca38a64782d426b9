import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { CASES, type Case, moduleOf, output, rootRule, values, writing } from './cases.ts';
import { openProcessors, xsltmarkCases } from './processors.ts';
import { digestOf, RECORDING } from './recording.ts';
import { serve } from './site.ts';

describe('XSLTProcessor', () => {
  const native = JSON.parse(readFileSync(RECORDING, 'utf8'));
  let processors: Awaited<ReturnType<typeof openProcessors>>;
  before(async () => {
    processors = await openProcessors();
  });
  after(() => processors?.close());

  describe('gives the DOM that the native one gave', () => {
    for (const [name, given] of Object.entries(CASES)) {
      it(name, async () => expect(await processors.observe('xjit', given)).to.deep.equal(native.cases[name]));
    }
    for (const [name, given] of Object.entries(xsltmarkCases())) {
      it(name, async () => expect(digestOf(await processors.observe('xjit', given))).to.equal(native.xsltmark[name]));
    }
  });

  const outlineOf = async (given: Case) => (await processors.observe('xjit', given)).htmlFragment as string[];
  const textOf = async (given: Case) =>
    (await outlineOf(given)).flatMap((line) => /#text "(.*)"/.exec(line)?.[1] ?? []).join('');
  const modern = (body: string, declarations = '', script = ''): Case => ({
    stylesheet: moduleOf(declarations + rootRule(body), '3.0'),
    script,
  });

  describe('goes beyond the native one', () => {
    it('reads document() from beside the module, or beside a node', async () => {
      const stylesheet = moduleOf('<xsl:import href="lib/reading.xsl"/>');
      expect(await textOf({ stylesheet })).to.equal('beside the module|beside the page');
    });

    it('resolves against the address that the stylesheet came from', async () => {
      const script = `const request = new XMLHttpRequest(); request.open('GET', 'lib/reading.xsl', false);
        request.send(); processor.importStylesheet(request.responseXML)`;
      expect(await textOf(writing('', '', { script }))).to.equal('beside the module|beside the page');
    });

    it('reads documents in their own encodings', async () => {
      const documents = ['latin', 'marked', 'wide', 'marked-ascii'].map((name) => `document('${name}.xml')`);
      processors.site.files['/marked-ascii.xml'] = Buffer.from(
        '\uFEFF<?xml version="1.0" encoding="UTF-16"?><a>a</a>',
        'utf16le',
      );
      expect(await textOf(writing(values(...documents)))).to.equal('größer|größer €|größer €|a');
    });

    it('takes any HTML as the source', async () => {
      const script = `source = new DOMParser().parseFromString('<p v-on:x=1>a<br>&nbsp;<o:p>c</o:p>', 'text/html')`;
      expect(await textOf(writing(values('count(//p/br)', 'string-length(//p)'), '', { script }))).to.equal('1|3');
    });

    it('runs XSLT 3.0 by its own rules', async () => {
      const groups = `<xsl:for-each-group select="1 to 4" group-by=". mod 2">${values('current-group()')}</xsl:for-each-group>`;
      expect(await textOf(modern(groups + values('1e6')))).to.equal('1 32 41.0E6');
    });

    it('converts a parameter to its declared type', async () => {
      const declaration = '<xsl:param name="p" as="xs:integer" xmlns:xs="http://www.w3.org/2001/XMLSchema"/>';
      expect(await textOf(modern(values('$p idiv 2'), declaration, `processor.setParameter(null, 'p', 9)`))).to.equal(
        '4',
      );
    });

    it('gives JSON as text, and XHTML as XML', async () => {
      expect(await textOf(modern('<xsl:sequence select="[1, true()]"/>', output('method="json"')))).to.equal(
        '[1,true]',
      );
      const page = modern(
        '<body xmlns="http://www.w3.org/1999/xhtml"><br/></body>',
        output('method="xhtml" indent="no"'),
      );
      expect((await outlineOf(page)).at(-1)).to.equal('  <{html}br>');
    });

    it('takes a source of any depth', async () => {
      const script = `source = source.createElement('e');
        for (let n = 1; n < 5000; n++) { const outer = source.cloneNode(); outer.append(source); source = outer }`;
      expect(await textOf(writing(values('count(//e)'), '', { script }))).to.equal('5000');
    });
  });

  it('says on the console why it failed', async () => {
    const complaint = processors.page.waitForEvent('console', (message) => message.text().includes('$nothing'));
    expect(await outlineOf(writing(`\n${values('$nothing')}`))).to.deep.equal(['null']);
    expect((await complaint).text()).to.match(/^XSLT: XPST0008 .*:2:\d+\)$/);
  });

  it('loads nothing from another origin', async () => {
    const other = await serve({ '/a.xsl': { body: moduleOf(''), headers: { 'access-control-allow-origin': '*' } } });
    try {
      expect(await outlineOf(writing('<p/>', `<xsl:include href="${other.origin}/a.xsl"/>`))).to.deep.equal(['null']);
      expect(await textOf(writing(values(`count(document('${other.origin}/a.xsl'))`)))).to.equal('0');
      expect(other.requests).to.deep.equal([]);
    } finally {
      other.close();
    }
  });
});
