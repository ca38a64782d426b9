import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Page } from 'playwright-core';
import { bundleScript } from '../../src/build/script.ts';
import { type Case, DEFAULT_SOURCE, FILES } from './cases.ts';
import { launchChromium } from './chromium.ts';
import { serve } from './site.ts';

const WORKLOADS = join(import.meta.dirname, '../../../shared/bench/workloads.json');

/** The page is isolated, since the clock is then finer. */
const PAGE = {
  body: `<!DOCTYPE html>
    <script>window.processors = { native: window.XSLTProcessor }</script>
    <script src="xslt-processor.js" data-force></script>
    <script>processors.xjit = XSLTProcessor</script>`,
  headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
};

export type Implementation = 'native' | 'xjit';

/** A page with both implementations of `XSLTProcessor`, as long as Chromium has its own. */
export async function openProcessors() {
  const script = await bundleScript();
  const inPage = readFileSync(join(import.meta.dirname, 'in-page.js'));
  const site = await serve({ ...FILES, '/index.html': PAGE, '/xslt-processor.js': script, '/in-page.js': inPage });
  const browser = await launchChromium({ hasXSLT: true });
  const page: Page = await browser.newPage();
  await page.goto(site.origin);
  /** Calls a function of in-page.js with an implementation. */
  const ask = (name: string, implementation: Implementation, argument: unknown): Promise<Record<string, unknown>> =>
    page.evaluate(
      `import('./in-page.js').then((module) => module.${name}(processors.${implementation}, ${JSON.stringify(argument)}))`,
    );
  return {
    page,
    site,
    script,
    ask,
    hasNative: await page.evaluate<boolean>('processors.native !== undefined'),
    observe: (implementation: Implementation, given: Case) =>
      ask('observe', implementation, { source: DEFAULT_SOURCE, ...given }),
    close: () => browser.close().finally(site.close),
  };
}

/** A program and its input as a case. */
export function caseOfFiles(program: string, input: string): Case {
  const read = (path: string) => {
    const bytes = readFileSync(path);
    return bytes.toString(/^<\?xml[^>]*iso-8859-1/i.test(bytes.toString('latin1', 0, 100)) ? 'latin1' : 'utf8');
  };
  return { stylesheet: read(program), source: read(input) };
}

/** None, where the shared material is absent. */
export function xsltmarkCases(): Record<string, Case> {
  const workloads = existsSync(WORKLOADS) ? JSON.parse(readFileSync(WORKLOADS, 'utf8')) : [];
  const path = (relative: string) => join(dirname(WORKLOADS), relative);
  return Object.fromEntries(
    workloads
      .filter(({ group }) => group === 'xsltmark')
      .map(({ name, program, input }) => [name, caseOfFiles(path(program), path(input))]),
  );
}

/** One of the xsltmark stylesheets writes the name of the processor. */
export const withoutVendor = (observed: unknown): string => JSON.stringify(observed).replace(/libxslt|xjit/g, 'vendor');
