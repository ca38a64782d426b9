import { gzipSync } from 'node:zlib';
import type { Row, Session } from '../session.ts';
import type { Workload } from '../workloads.ts';

const kilobytes = (bytes: number) => `${Math.round(bytes / 1000)} kB`;

/** `XSLTProcessor` in Chromium on xsltmark, from DOM to DOM, beside the native one, whose DOM it must equal. */
export async function* browser(session: Session, workloads: Workload[]) {
  // Loading the browser's driver takes a second, which other groups are spared.
  const { caseOfFiles, openProcessors, withoutVendor } = await import('../../browser/processors.ts');
  const { ask, observe, hasNative, script, close } = await openProcessors();
  try {
    if (!hasNative) throw new Error('this Chromium has no XSLTProcessor to compare with');
    console.log(
      `The script has ${kilobytes(Buffer.byteLength(script))}, ${kilobytes(gzipSync(script).length)} gzipped.`,
    );
    const { check, seconds } = session.options;
    for (const { group, name, program, input } of workloads) {
      if (group !== 'xsltmark' || !session.wants(name)) continue;
      const given = caseOfFiles(program, input);
      const answers: Row['answers'] = {};
      const results = new Set<string>();
      for (const engine of ['xjit', 'native'] as const) {
        results.add(withoutVendor(await observe(engine, given)));
        answers[engine] = { figures: check ? {} : await ask('measure', engine, { ...given, warmUp: seconds * 1000 }) };
      }
      if (results.size > 1) answers.xjit.problem = 'the DOM is not that of the native XSLTProcessor';
      yield { name, answers };
    }
  } finally {
    await close();
  }
}
