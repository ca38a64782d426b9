import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { median, type Session } from '../session.ts';
import { ENVIRONMENT, XJIT } from './whole-process.ts';

const PROCESSES = 101;
const EXAMPLE = join(import.meta.dirname, '../../../examples/vite');

function timeOf(script: string): number {
  const start = performance.now();
  execFileSync(process.execPath, [script], { env: ENVIRONMENT });
  return performance.now() - start;
}

/** A small stylesheet's stand-alone module: its size, and what loading and running it adds to an empty process. */
export async function* compiledModule(session: Session) {
  if (!session.wants('shelf')) return;
  yield await session.row('shelf', ['xjit'], async () => {
    const module = session.path('shelf.mjs');
    execFileSync(process.execPath, [XJIT, 'compile', join(EXAMPLE, 'shelf.xsl'), '-o', module]);
    const size = gzipSync(transformSync(readFileSync(module), { minify: true }).code, { level: 9 }).length;
    const input = JSON.stringify(readFileSync(join(EXAMPLE, 'books.xml'), 'utf8'));
    const main = `import shelf from './shelf.mjs';
      if (!shelf.executeToString(${input}).includes('<cite>Emma</cite>')) throw new Error('The result is wrong');`;
    const [full, empty] = [session.write('full.mjs', main), session.write('empty.mjs', '')];
    const pairs = Array.from({ length: session.options.check ? 1 : PROCESSES }, () => [timeOf(full), timeOf(empty)]);
    return {
      figures: {
        'kB minified and gzipped': size / 1000,
        'start-up beyond Node': median(pairs.map(([whole, bare]) => whole - bare)),
        'bare Node': median(pairs.map(([, bare]) => bare)),
      },
    };
  });
}
