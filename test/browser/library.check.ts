// The built package, served as it is: no bundler, and nothing in the place of Node.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import type { Browser, Page } from 'playwright-core';
import { build, ROOT } from '../api/support.ts';
import { moduleOf, rootRule } from './cases.ts';
import { launchChromium } from './chromium.ts';
import { type Site, serve } from './site.ts';

const DIST = join(ROOT, 'dist');
const SHARED = { 'access-control-allow-origin': '*' };
const POLICY = { 'content-security-policy': "default-src 'self'" };

const FILES = {
  '/style/main.xsl': moduleOf('<xsl:import href="rates.xsl"/><xsl:output method="text"/>', '3.0'),
  '/style/rates.xsl': moduleOf(
    rootRule(`<xsl:value-of select="sum(//@n) * doc('rate.xml'), unparsed-text('unit.txt')"/>`),
    '3.0',
  ),
  '/style/rate.xml': '<rate>2</rate>',
  '/style/unit.txt': '€',
  '/order.xml': '<order><line n="1"/><line n="2"/></order>',
  '/page.html': '<!DOCTYPE html><ul id="list"><li>one</li><li class="chosen">two</li></ul>',
};

const LIST = moduleOf(
  rootRule('<ol><xsl:for-each select="//*:li"><li><xsl:value-of select="upper-case(.)"/></li></xsl:for-each></ol>'),
  '3.0',
);

describe('xjit in a browser', () => {
  let site: Site;
  let other: Site;
  let browser: Browser;
  let page: Page;

  before(async function () {
    this.timeout(600_000);
    build();
    const scripts = readdirSync(DIST, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'));
    const served = Object.fromEntries(scripts.map((name) => [`/xjit/${name}`, readFileSync(join(DIST, name))]));
    const { XFactory } = await import(pathToFileURL(join(DIST, 'index.js')).href);
    const compiler = XFactory.newInstance().getCompilationFactory();
    other = await serve({ '/far.xml': { body: '<far>away</far>', headers: SHARED } });
    site = await serve({
      ...FILES,
      ...served,
      '/moved.xml': { status: 302, headers: { location: `${other.origin}/far.xml` } },
      '/style/list.js': await compiler.compileXSLT(LIST),
      '/style/total.js': await compiler.compileXQuery('sum(//@n) * doc("rate.xml")'),
      '/style/failing.js': await compiler.compileXQuery('1,\nxs:integer(name(/*))'),
    });
    browser = await launchChromium({ hasXSLT: false });
    page = await browser.newPage();
  });
  after(async () => {
    await browser?.close();
    site?.close();
    other?.close();
  });

  /** A module that runs `body` with the library, and hands what it returns or throws to `deliver`. */
  const moduleRunning = (body: string, deliver: string) => `import * as xjit from '/xjit/index.js';
    const factory = xjit.XFactory.newInstance();
    ${deliver}([await (async () => { ${body} })().catch((error) => \`\${error.code}: \${error.message}\`)]);`;

  /** The code is a script of the page, since the policy does not bind what a test's driver evaluates. */
  async function load(main: string, headers: Record<string, string>): Promise<unknown> {
    site.files['/main.js'] = main;
    site.files['/test.html'] = { body: `${FILES['/page.html']}<script type="module" src="main.js"></script>`, headers };
    const answer = page.waitForEvent('console', (message) => message.type() === 'info');
    await page.goto(`${site.origin}/test.html`);
    return (await (await answer).args()[0].jsonValue())[0];
  }

  const inPage = (body: string, headers = {}) => load(moduleRunning(body, 'console.info'), headers);

  function inWorker(body: string, headers = {}): Promise<unknown> {
    site.files['/worker.js'] = { body: moduleRunning(body, 'postMessage'), headers };
    return load(`new Worker('worker.js', { type: 'module' }).onmessage = ({ data }) => console.info(data)`, headers);
  }

  for (const [place, run] of Object.entries({ 'in a page': inPage, 'in a worker': inWorker })) {
    describe(place, () => {
      it('runs the three languages', async () => {
        const answers = await run(`return [
          xjit.evaluate('sum(//@n)', '<a n="1"><b n="2"/></a>'),
          xjit.query('for $n in 1 to 2 return format-integer($n, "w")'),
          xjit.transform(${JSON.stringify(LIST)}, '<li>a</li>').replace(/^<\\?.*?\\?>/, ''),
        ]`);
        expect(answers).to.deep.equal([[3], ['one', 'two'], '<ol><li>A</li></ol>']);
      });

      it('loads through fetch alone in the asynchronous methods', async () => {
        const answer = await run(`globalThis.XMLHttpRequest = undefined;
          const executable = await factory.prepareXSLTAsync(new xjit.StreamSource('style/main.xsl'));
          const result = new xjit.StreamResult();
          await executable.executeAsync(new xjit.StreamSource('order.xml'), result);
          return result.toString()`);
        expect(answer).to.equal('6 €');
      });

      it('loads in the synchronous methods too', async () => {
        const body = `return xjit.transform(new xjit.StreamSource('style/main.xsl'), new xjit.StreamSource('order.xml'))`;
        expect(await run(body)).to.equal('6 €');
      });

      it('runs a compiled module under a policy without unsafe-eval', async () => {
        const body = `const { default: total } = await import('./style/total.js');
          const loaded = await factory.getCompilationFactory().loadXSLT('style/list.js');
          return [(await total.executeAsync('<a n="4"/>')).getDoubleValue(), loaded.executeToString('<li>a</li>')]`;
        const [total, list] = (await run(body, POLICY)) as unknown[];
        expect(total).to.equal(8);
        expect(list).to.contain('<ol><li>A</li></ol>');
      });

      it('points to compiled modules when it is asked to prepare under that policy', async () => {
        const answer = await run(`factory.prepareXPath('1')`, POLICY);
        expect(answer).to.match(/Content Security Policy.*xjit compile/);
      });
    });
  }

  describe("on the browser's DOM", () => {
    it("selects the page's own nodes, and sees changes", async () => {
      const answer = await inPage(`const path = 'id("list")/*:li[@class = "chosen"]';
        const [item] = xjit.evaluate(path, document);
        const isOwn = item === document.querySelector('.chosen');
        item.className = '';
        return [isOwn, xjit.evaluate(path, document).length]`);
      expect(answer).to.deep.equal([true, 0]);
    });

    it('writes HTML elements into the page from a compiled module, under the policy', async () => {
      const body = `const { default: list } = await import('./style/list.js');
        list.execute(document, new xjit.DOMResult(document.body));
        return [document.body.lastChild instanceof HTMLOListElement, document.body.lastChild.innerHTML]`;
      expect(await inPage(body, POLICY)).to.deep.equal([true, '<li>ONE</li><li>TWO</li>']);
    });

    it('takes a stylesheet from DOMParser', async () => {
      const stylesheet = `new DOMParser().parseFromString(${JSON.stringify(LIST)}, 'application/xml')`;
      expect(await inPage(`return xjit.transform(${stylesheet}, document)`)).to.contain('<li>ONE</li><li>TWO</li>');
    });
  });

  it('locates a dynamic error, in a compiled module too', async () => {
    const answer =
      await inPage(`const executables = [factory.prepareXQuery('1,\\n\\nxs:integer(name(/*))'), (await import('./style/failing.js')).default];
      return executables.map((each) => { try { each.execute('<a/>') } catch (error) { return [error.code, error.location.line] } })`);
    expect(answer).to.deep.equal([
      ['FORG0001', 3],
      ['FORG0001', 2],
    ]);
  });

  describe('and other origins', () => {
    const reading = (uri: string, method: string, setUp = '') => `const context = factory.newDynamicContext(); ${setUp};
      return (await factory.prepareXPath('doc("${uri}")').${method}(context)).getStringValue()`;

    for (const method of ['execute', 'executeAsync']) {
      it(`${method} does not ask them, even if they would answer`, async () => {
        other.requests.length = 0;
        expect(await inPage(reading(`${other.origin}/far.xml`, method))).to.match(/^FODC0002: .*origin.*resolver/);
        expect(other.requests).to.deep.equal([]);
      });

      it(`${method} takes nothing from a redirect to them`, async () => {
        expect(await inPage(reading('moved.xml', method))).to.match(/^FODC0002: .*redirect/);
      });

      it(`${method} reads what a resolver allows`, async () => {
        const setUp = 'context.setSourceResolver((href) => new URL(href))';
        expect(await inPage(reading(`${other.origin}/far.xml`, method, setUp))).to.equal('away');
      });

      it(`${method} names the status of a failure`, async () => {
        expect(await inPage(reading('missing.xml', method))).to.match(/^FODC0002: .*missing\.xml.*404/);
      });
    }
  });

  it('exports XSLTProcessor, and installs it only if there is none or by force', async () => {
    const answer = await inPage(`const exported = await import('/xjit/browser/xslt-processor.js');
      const first = [exported.install(), XSLTProcessor === exported.XSLTProcessor];
      window.XSLTProcessor = class {};
      const second = [exported.install(), XSLTProcessor === exported.XSLTProcessor];
      return [Object.keys(exported), first, second, [exported.install({ force: true }), XSLTProcessor === exported.XSLTProcessor]]`);
    expect(answer).to.deep.equal([
      ['XSLTProcessor', 'install'],
      [true, true],
      [false, false],
      [true, true],
    ]);
  });
});
