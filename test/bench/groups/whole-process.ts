import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { installPeers, PEERS, SAXON_JAR } from '../engines.ts';
import { median, type Session } from '../session.ts';
import type { Workload } from '../workloads.ts';

const PROCESSES = 15;
export const XJIT = join(import.meta.dirname, '../../../dist/cli/main.js');
const XSLT3 = join(PEERS, 'node_modules/xslt3/xslt3.js');

/** Node reads these certificates at every start, which adds the same 50 ms or more to both of its engines. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const COMMANDS = {
  xjit: ({ program, input }) => [process.execPath, XJIT, 'transform', program, input],
  saxon: ({ program, input }) => ['java', '-cp', SAXON_JAR, 'net.sf.saxon.Transform', `-xsl:${program}`, `-s:${input}`],
  'saxon-js': ({ program, input }) => [process.execPath, XSLT3, `-xsl:${program}`, `-s:${input}`],
};

/** Runs a command line once, and saves its output. */
function timeProcess(session: Session, engine: string, workload: Workload): { time: number; problem?: string } {
  const [command, ...words] = COMMANDS[engine](workload);
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(command, words, {
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: ENVIRONMENT,
  });
  const time = performance.now() - start;
  if (status !== 0) return { time, problem: error?.message ?? `status ${status}: ${stderr}` };
  for (const form of ['output', 'unindented']) session.write(`${engine}.${form}`, stdout);
  return { time };
}

/** Each engine's command line, from start to exit. SaxonJS's is `xslt3`. They take turns, as the machine's speed drifts. */
export async function* wholeProcess(session: Session, workloads: Workload[]) {
  for (const workload of workloads.filter(({ name }) => name === 'xsltmark-identity' && session.wants(name))) {
    const engines = session.chosen(Object.keys(COMMANDS));
    if (engines.includes('saxon-js')) installPeers();
    const rounds = Array.from({ length: session.options.check ? 1 : PROCESSES }, () =>
      engines.map((engine) => timeProcess(session, engine, workload)),
    );
    const row = await session.row(workload.name, engines, async (engine) => {
      const runs = rounds.map((round) => round[engines.indexOf(engine)]);
      const problem = runs.find((run) => run.problem)?.problem;
      return problem ? { figures: {}, problem } : { figures: { process: median(runs.map(({ time }) => time)) } };
    });
    yield session.compareOutputs(row);
  }
}
