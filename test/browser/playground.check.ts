import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect } from 'chai';
import type { Browser, Page } from 'playwright-core';
import { moduleOf, rootRule } from './cases.ts';
import { launchChromium } from './chromium.ts';

const SERVE = join(import.meta.dirname, '../../examples/playground/serve.ts');

/** A piece of the result of each sample. */
const SAMPLES = {
  xslt: {
    'Group into a page': '<cite>Opticks</cite> by Isaac Newton, 1704',
    'Change a few nodes': 'price="15.92"',
    'XML to JSON': '"price": 11.25',
  },
  xquery: {
    'Join and summarise': '<shelf name="Novels" sales="4">242.15</shelf>',
    'Draw a chart': '<rect width="238"',
    'Count primes': '9592',
  },
  xpath: { 'Select nodes': '<title>Middlemarch</title>', 'Maps and functions': '["Pride and Prejudice",17]' },
};

describe('the playground', () => {
  let server: ChildProcess;
  let browser: Browser;
  let page: Page;
  let address: string;

  before(async () => {
    server = spawn(process.execPath, ['--import', 'tsx', SERVE, '--port', '0'], { stdio: ['pipe', 'pipe', 'inherit'] });
    [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    browser = await launchChromium({ hasXSLT: false });
    page = await browser.newPage({ viewport: { width: 1280, height: 1400 } });
  });
  beforeEach(async () => {
    await page.goto(address);
    await settled();
  });
  after(async () => {
    await browser?.close();
    server?.kill();
  });

  const status = () => page.textContent('#status');
  const settled = () => page.locator('#status', { hasText: /compile|Failed/ }).waitFor();

  /** The editor's own key selects all of its text, where the DOM's selection would race with its drawing. */
  async function type(label: string, text: string): Promise<void> {
    await page.getByRole('textbox', { name: label }).press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
  }

  async function run(label: string, text: string): Promise<void> {
    await type(label, text);
    await page.keyboard.press('Control+Enter');
    await settled();
  }

  async function textOf(tab: string): Promise<string> {
    await page.getByRole('tab', { name: tab }).click();
    return page.getByRole('tabpanel').getByRole('textbox').innerText();
  }

  const markedLines = async (pane: string) => {
    await page.locator(`#${pane} .cm-lintRange-error, #${pane} .cm-lintPoint-error`).first().waitFor();
    return page.locator(`#${pane} .cm-line:has(.cm-lintRange-error, .cm-lintPoint-error)`).allInnerTexts();
  };

  for (const [language, samples] of Object.entries(SAMPLES)) {
    it(`runs each sample of ${language}`, async () => {
      await page.selectOption('#language', language);
      expect(await page.locator('#sample option').allInnerTexts()).to.deep.equal(Object.keys(samples));
      for (const [title, piece] of Object.entries(samples)) {
        await page.selectOption('#sample', title);
        await settled();
        expect(await textOf('Result'), title).to.contain(piece);
      }
    });
  }

  it('shows the page, the generated code and the timings', async () => {
    expect(await page.frameLocator('iframe').locator('h1').innerText()).to.equal('6 books in stock');
    expect(await textOf('JavaScript')).to.contain('= runtime;');
    expect(await status()).to.match(/^compile [\d.]+ ms · parse [\d.]+ ms · first run [\d.]+ ms/);
  });

  it('runs no script of a result', async () => {
    await run('Source', moduleOf(rootRule('<html><h6>inert</h6><script>document.body.append("ran")</script></html>')));
    await page.frameLocator('iframe').locator('h6').waitFor();
    expect(await page.frameLocator('iframe').locator('body').innerText()).to.equal('inert');
  });

  it('runs again after an edit, and keeps the edit while another sample is shown', async () => {
    await type('Input', '<shop><book/></shop>');
    await page.frameLocator('iframe').getByText('1 books in stock').waitFor();
    await page.selectOption('#language', 'xpath');
    await page.selectOption('#language', 'xslt');
    expect(await page.getByRole('textbox', { name: 'Input' }).innerText()).to.equal('<shop><book/></shop>');
  });

  it('marks each static error on its line', async () => {
    const lines = ['<xsl:value-of select="$one"/>', '<p/>', '<xsl:value-of select="cont(.)"/>'];
    await run('Source', moduleOf(rootRule(`\n${lines.join('\n')}\n`)));
    expect(await markedLines('source')).to.deep.equal([lines[0], lines[2]]);
    expect(await page.locator('#messages li').first().innerText()).to.match(/^source:2\s*XPST0008/);
  });

  it('marks a dynamic error on its line, and clears the mark', async () => {
    await page.selectOption('#language', 'xquery');
    await run('Source', '1,\nxs:integer((//title)[1]),\n3');
    expect(await markedLines('source')).to.deep.equal(['xs:integer((//title)[1]),']);
    await run('Source', '1');
    expect(await page.locator('.cm-lintRange-error, #messages li').count()).to.equal(0);
  });

  it('marks an error in the input', async () => {
    await run('Input', '<shop>\n<book></shelf>\n</shop>');
    expect(await markedLines('input')).to.deep.equal(['<book></shelf>']);
  });

  it('stops a run that never ends, and then runs again', async () => {
    await page.selectOption('#language', 'xquery');
    await type('Source', 'declare function local:f($n) { if ($n < 0) then 0 else local:f($n mod 9 + 1) }; local:f(1)');
    await page.getByRole('button', { name: 'Run' }).click();
    // A run that cuts another short gets a new worker, which the page may not have announced yet.
    while (page.workers().length === 0) await page.waitForTimeout(20);
    await page.getByRole('button', { name: 'Stop' }).click();
    while (page.workers().length > 0) await page.waitForTimeout(20);
    expect(await status()).to.equal('Stopped');
    await run('Source', '6 * 7');
    expect(await textOf('Result')).to.equal('42');
  });

  it('fits a narrow screen', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).to.equal(360);
  });
});
