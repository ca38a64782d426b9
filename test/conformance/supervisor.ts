import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Case, JudgedCase, Verdict } from './cases.ts';
import type { Settings } from './profiles.ts';

export interface Supervision {
  readonly jobs: number;
  /** Seconds for one case. */
  readonly timeout: number;
  readonly onResult: (result: JudgedCase) => void;
}

/** Neighbours share a test set and its sources, so they go to one worker. */
const CASES_IN_A_BLOCK = 200;
const ERROR_OUTPUT_KEPT = 4000;
/** The tests of `fn:environment-variable` ask for these. */
const SUITE_VARIABLES = { QTTEST: '42', QTTEST2: 'other', QTTESTEMPTY: '' };

/** Judges every case, whatever happens to the workers. The results are in the order of the cases. */
export async function runCases(cases: Case[], settings: Settings, supervision: Supervision): Promise<JudgedCase[]> {
  const results = new Map<Case, JudgedCase>();
  const jobs = Math.ceil(supervision.jobs);

  async function runShare(job: number): Promise<void> {
    const share = cases.filter((_, index) => Math.floor(index / CASES_IN_A_BLOCK) % jobs === job);
    let done = 0;
    const record = (verdict: Verdict) => {
      const current = share[done++];
      results.set(current, { ...current, ...verdict });
      supervision.onResult(results.get(current));
    };
    while (done < share.length) {
      const ending = await runWorker(share.slice(done), settings, supervision.timeout, record);
      if (done < share.length) record({ outcome: 'fail', actual: ending });
    }
  }

  await Promise.all(Array.from({ length: jobs }, (_, job) => runShare(job)));
  return cases.map((each) => results.get(each));
}

/** Runs one process until it finishes, dies or stalls, and says which. Rejects if it could not get ready. */
function runWorker(cases: Case[], settings: Settings, timeout: number, record: (verdict: Verdict) => void) {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'launch.js')], {
    env: { ...process.env, ...SUITE_VARIABLES },
    stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
  });
  let timer: NodeJS.Timeout | undefined;
  let errorOutput = '';

  // A worker that dies before it has read its cases is reported when it closes.
  child.stdin.on('error', () => {});
  child.stdin.end(JSON.stringify({ cases, settings }));
  child.stderr.on('data', (chunk) => {
    errorOutput = (errorOutput + chunk).slice(-ERROR_OUTPUT_KEPT);
  });
  createInterface({ input: child.stdio[3] }).on('line', (line) => {
    if (child.killed) return;
    if (line === 'ready') timer = setTimeout(() => child.kill('SIGKILL'), timeout * 1000);
    else record(JSON.parse(line));
    timer.refresh();
  });

  return new Promise<string>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status, signal) => {
      clearTimeout(timer);
      if (timer === undefined) reject(new Error(`the worker did not start: ${errorOutput}`));
      else resolve(child.killed ? `no result after ${timeout} s` : `crash (${signal ?? status}): ${errorOutput}`);
    });
  });
}
