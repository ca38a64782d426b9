import { expect } from 'chai';
import type { Browser, Page } from 'playwright-core';
import { bundleScript } from '../../src/build/script.ts';
import { moduleOf, rootRule } from './cases.ts';
import { launchChromium } from './chromium.ts';
import { type Resource, type Site, serve } from './site.ts';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const SCRIPT = `<script ${XHTML} src="/xslt-processor.js"/>`;

const instruction = (attributes: string) => `<?xml-stylesheet ${attributes}?>`;
const news = (prolog: string, content = '') =>
  `${prolog}<news>${SCRIPT}<title>News</title><item>é</item>${content}</news>`;
const styledBy = (href: string) => news(instruction(`type="text/xsl" href="${href}"`));

const page = (attributes: string) =>
  rootRule(`<html ${attributes}>
    <head><title><xsl:value-of select="news/title"/></title><style>P { color: rgb(1, 2, 3) }</style></head>
    <body>
      <p><xsl:value-of select="concat(news/item, ' of ', count(news/*))"/></p>
      <script src="/first.js"/>
      <script src="/second.js"/>
    </body>
  </html>`);

const FILES = {
  '/first.js': 'var log = ["first"]; addEventListener("load", () => { window.hasLoaded = true })',
  '/second.js': 'log.push("second"); document.addEventListener("DOMContentLoaded", () => log.push("ready"))',
  '/html.xsl': moduleOf('<xsl:include href="lib/page.xsl"/>'),
  '/lib/page.xsl': moduleOf(page('')),
  '/xhtml.xsl': moduleOf(page(XHTML)),
  '/text.xsl': moduleOf(`<xsl:output method="text"/>${rootRule('<xsl:value-of select="news/title"/>')}`),
  '/page.html': '<script>var before = window.XSLTProcessor</script><script src="xslt-processor.js"></script>',
};

describe('the one-file script', () => {
  let site: Site;
  let browser: Browser;
  let tab: Page;

  before(async () => {
    site = await serve({ ...FILES, '/xslt-processor.js': await bundleScript() });
    browser = await launchChromium({ hasXSLT: false });
  });
  beforeEach(async () => {
    tab = await browser.newPage();
  });
  afterEach(() => tab.close());
  after(() => browser?.close().finally(site.close));

  async function open(document: Resource, query = ''): Promise<void> {
    site.files['/news.xml'] = document;
    await tab.goto(`${site.origin}/news.xml${query}`, { waitUntil: 'commit' });
  }

  async function expectPage(contentType: string): Promise<void> {
    await tab.waitForFunction(() => window.hasLoaded);
    const seen = await tab.evaluate(() => [
      document.contentType,
      document.title,
      document.querySelector('p').textContent,
      log,
    ]);
    expect(seen).to.deep.equal([contentType, 'News', 'é of 2', ['first', 'second', 'ready']]);
  }

  it('installs XSLTProcessor where there is none', async () => {
    await tab.goto(`${site.origin}/page.html`);
    expect(await tab.evaluate('[typeof before, String(new XSLTProcessor())]')).to.eql([
      'undefined',
      '[object XSLTProcessor]',
    ]);
  });

  it('leaves one that is there', async () => {
    await tab.addInitScript('window.XSLTProcessor = class {}');
    await tab.goto(`${site.origin}/page.html`);
    expect(await tab.evaluate('XSLTProcessor === before')).to.equal(true);
  });

  it('renders an XML document as a true HTML document at the same address', async () => {
    await open(styledBy('html.xsl'), '?page=2#top');
    await expectPage('text/html');
    expect(await tab.evaluate('location.href')).to.equal(`${site.origin}/news.xml?page=2#top`);
    expect(await tab.evaluate('getComputedStyle(document.querySelector("p")).color')).to.equal('rgb(1, 2, 3)');
  });

  it('renders it again on a reload, and takes one step of the history', async () => {
    await tab.goto(site.origin);
    await open(styledBy('html.xsl'));
    await expectPage('text/html');
    await tab.reload({ waitUntil: 'commit' });
    await expectPage('text/html');
    await tab.goBack();
    expect(await tab.title()).to.equal('Empty');
  });

  it('renders HTML in place where a policy forbids javascript: URLs', async () => {
    await open({
      body: styledBy('html.xsl'),
      headers: { 'content-security-policy': "script-src 'self' 'unsafe-eval'" },
    });
    await expectPage('application/xml');
  });

  it('renders XHTML, and runs its scripts in order', async () => {
    await open(styledBy('xhtml.xsl'));
    await expectPage('application/xml');
  });

  it('renders text', async () => {
    await open(styledBy('text.xsl'));
    expect(await tab.textContent('pre')).to.equal('News');
  });

  it('passes over CSS and alternate stylesheets', async () => {
    const others = ['type="text/css" href="a.css"', 'type="text/xsl" href="text.xsl" alternate="yes" title="Text"'];
    await open(news([...others, "href='html.xsl?a=1&amp;b=2' type='application/xslt+xml'"].map(instruction).join('')));
    await expectPage('text/html');
  });

  it('renders by an embedded stylesheet', async () => {
    const embedded = moduleOf(rootRule('<html><h1><xsl:value-of select="news/title"/></h1></html>')).replace(
      ' ',
      ' id="s" ',
    );
    await open(news(instruction('type="text/xsl" href="#s"'), embedded));
    expect(await tab.textContent('body > h1')).to.equal('News');
  });

  it('leaves the document as it is if the stylesheet cannot be had, and says why', async () => {
    const other = await serve({
      '/html.xsl': { body: FILES['/text.xsl'], headers: { 'access-control-allow-origin': '*' } },
    });
    const reasons = { 'missing.xsl': 'status 404', [`${other.origin}/html.xsl`]: "not at the page's origin" };
    try {
      for (const [href, reason] of Object.entries(reasons)) {
        const complaint = tab.waitForEvent('console', (message) => message.text().startsWith('XSLT:'));
        await open(styledBy(href));
        expect((await complaint).text()).to.contain(reason);
        expect(await tab.evaluate('document.documentElement.textContent')).to.equal('Newsé');
      }
      expect(other.requests).to.deep.equal([]);
    } finally {
      other.close();
    }
  });
});
