import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { installPeers, PEERS, SAXON_JAR } from '../engines.ts';
import { median, type Session } from '../session.ts';
import type { Workload } from '../workloads.ts';

const PROCESSES = 7;
export const XJIT = join(import.meta.dirname, '../../../dist/cli/main.js');
const XSLT3 = join(PEERS, 'node_modules/xslt3/xslt3.js');

/** Node reads these certificates at every start, which adds the same 50 ms or more to both of its engines. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const COMMANDS = {
  xjit: ({ program, input }) => [process.execPath, XJIT, 'transform', program, input],
  saxon: ({ program, input }) => ['java', '-cp', SAXON_JAR, 'net.sf.saxon.Transform', `-xsl:${program}`, `-s:${input}`],
  'saxon-js': ({ program, input }) => [process.execPath, XSLT3, `-xsl:${program}`, `-s:${input}`],
};

/** Each engine's command line, from start to exit. SaxonJS's is `xslt3`. */
export async function* wholeProcess(session: Session, workloads: Workload[]) {
  for (const workload of workloads.filter(({ name }) => name === 'xsltmark-identity' && session.wants(name))) {
    const row = await session.row(workload.name, Object.keys(COMMANDS), async (engine) => {
      if (engine === 'saxon-js') installPeers();
      const [command, ...options] = COMMANDS[engine](workload);
      const times = [];
      while (times.length < (session.options.check ? 1 : PROCESSES)) {
        const start = performance.now();
        const { status, error, stdout, stderr } = spawnSync(command, options, {
          encoding: 'utf8',
          maxBuffer: Infinity,
          env: ENVIRONMENT,
        });
        times.push(performance.now() - start);
        if (status !== 0) return { figures: {}, problem: error?.message ?? `status ${status}: ${stderr}` };
        for (const form of ['output', 'unindented']) session.write(`${engine}.${form}`, stdout);
      }
      return { figures: { process: median(times) } };
    });
    yield session.compareOutputs(row);
  }
}
