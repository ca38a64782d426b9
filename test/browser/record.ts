// Records the results of the native XSLTProcessor: npx tsx test/browser/record.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { CASES } from './cases.ts';
import { openProcessors, xsltmarkCases } from './processors.ts';
import { digestOf, RECORDING } from './recording.ts';

const { page, observe, hasNative, close } = await openProcessors();
try {
  if (!hasNative) throw new Error('This Chromium has no XSLTProcessor of its own. Set CHROMIUM to an older one');
  const { xsltmark } = JSON.parse(readFileSync(RECORDING, 'utf8'));
  const cases = {};
  for (const [name, given] of Object.entries(CASES)) cases[name] = await observe('native', given);
  for (const [name, given] of Object.entries(xsltmarkCases()))
    xsltmark[name] = digestOf(await observe('native', given));
  const chromium = page.context().browser().version();
  writeFileSync(RECORDING, `${JSON.stringify({ chromium, cases, xsltmark }, null, 1)}\n`);
} finally {
  await close();
}
