// npm run playground [-- --port N]   serves the playground, and builds it again at each reload.
// npm run playground -- --out DIR    writes it as static files.
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type BuildOptions, build, context } from 'esbuild';

const { out, port } = parseArgs({ options: { out: { type: 'string' }, port: { type: 'string' } } }).values;

const options: BuildOptions = {
  absWorkingDir: import.meta.dirname,
  entryPoints: ['index.html', 'style.css', 'main.ts', 'worker.ts'],
  alias: { xjit: join(import.meta.dirname, '../../src/index.ts') },
  loader: { '.html': 'copy', '.xml': 'text', '.xsl': 'text', '.xq': 'text', '.xpath': 'text' },
  bundle: true,
  minify: true,
  format: 'esm',
};

if (out !== undefined) {
  await build({ ...options, outdir: resolve(out), logLevel: 'info' });
} else {
  const builder = await context({ ...options, outdir: 'site', write: false });
  const server = await builder.serve({ host: '127.0.0.1', port: port === undefined ? undefined : Number(port) });
  console.log(`The playground is at http://127.0.0.1:${server.port}/`);
}
