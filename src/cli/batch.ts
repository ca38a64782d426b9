import { type OutputFlags, Outputs } from './outputs.ts';
import { Progress } from './progress.ts';
import { DeepeningRunner, WorkerRunner } from './runners.ts';
import { Session } from './session.ts';
import { ORDINARY_STACK, traceOverflows } from './stack.ts';
import { printError, standardError, standardOutput } from './standard-streams.ts';
import { isFailure, type Job, type Outcome, RUN_FAILED, type Runner, SUCCESS, type Task, UsageError } from './task.ts';

export interface BatchOptions extends OutputFlags {
  readonly jobs?: number;
  readonly stackSize?: number;
  readonly showCode?: boolean;
}

/** A thread costs about as much to start as this many small inputs cost to run. */
const INPUTS_WORTH_A_THREAD = 200;

/** Compiles a task, runs it on each input, and returns the exit status. */
export async function runBatch(task: Task, inputs: readonly string[], options: BatchOptions): Promise<number> {
  if (inputs.indexOf('-') !== inputs.lastIndexOf('-')) throw new UsageError('Standard input can be read only once');
  if (inputs.includes('')) throw new UsageError('The name of an input is empty');
  const outputs = new Outputs(options, inputs);
  traceOverflows();
  const session = await Session.open(task, printError);
  if (isFailure(session) && (session.overflow === undefined || options.showCode)) {
    printError(session.text);
    return session.status;
  }
  const local = isFailure(session) ? null : session;
  if (options.showCode) {
    standardOutput.write((local as Session).executable.getGeneratedSource());
    return SUCCESS;
  }

  const content = inputs.includes('-') ? Buffer.concat(await process.stdin.toArray()) : null;
  const jobs = (inputs.length === 0 ? [null] : inputs).map((input) => ({
    input,
    content: input === '-' ? content : null,
    outputURL: outputs.urlFor(input, local?.declaredMethod ?? 'xml'),
  }));
  const threads = Math.min(options.jobs ?? threadsWorthStarting(jobs.length), jobs.length);
  const shallowRunner = (): Runner => {
    if (isFailure(session)) return { run: async () => session };
    // A worker that runs out of memory ends with an error. The main thread would abort the process.
    return threads === 1 && !task.secure ? session : new WorkerRunner(task, ORDINARY_STACK);
  };
  const runners = Array.from({ length: threads }, () => new DeepeningRunner(shallowRunner(), task, options.stackSize));
  return new Batch(jobs, outputs).run(runners);
}

function threadsWorthStarting(inputs: number): number {
  const wanted = Math.ceil(inputs / INPUTS_WORTH_A_THREAD);
  return wanted === 1 ? 1 : Math.min(wanted, process.getBuiltinModule('node:os').availableParallelism());
}

/** Shares jobs among runners, and takes their outcomes in the order of the inputs. */
class Batch {
  private readonly jobs: readonly Job[];
  private readonly outputs: Outputs;
  private readonly progress: Progress;
  /** Outcomes that wait for those of earlier inputs, by the index of their job. */
  private readonly waiting = new Map<number, Outcome>();
  private started = 0;
  private taken = 0;
  private failed = 0;
  private status = SUCCESS;

  constructor(jobs: readonly Job[], outputs: Outputs) {
    this.jobs = jobs;
    this.outputs = outputs;
    this.progress = new Progress(standardError, jobs.length, outputs.goToFiles || !standardOutput.isTTY);
  }

  async run(runners: readonly Runner[]): Promise<number> {
    await Promise.all(runners.map((runner) => this.work(runner)));
    const total = this.jobs.length;
    if (total > 1 && (this.failed > 0 || this.outputs.goToFiles)) {
      this.progress.say(`${total} inputs: ${total - this.failed} succeeded, ${this.failed} failed`);
    }
    return this.status;
  }

  private async work(runner: Runner): Promise<void> {
    while (this.started < this.jobs.length) {
      const index = this.started++;
      this.waiting.set(index, await runner.run(this.jobs[index], (line) => this.progress.say(line)));
      for (let next = this.waiting.get(this.taken); next !== undefined; next = this.waiting.get(this.taken)) {
        this.waiting.delete(this.taken);
        this.take(this.jobs[this.taken], next);
        this.taken++;
        this.progress.advance();
      }
    }
  }

  private take(job: Job, outcome: Outcome): void {
    try {
      if (isFailure(outcome)) this.fail(job, outcome.status, outcome.text);
      else this.outputs.write(job, outcome);
    } catch (error) {
      this.fail(job, RUN_FAILED, `error: ${(error as Error).message}`);
    }
  }

  private fail({ input }: Job, status: number, text: string): void {
    this.failed++;
    this.status = Math.max(this.status, status);
    this.progress.say(this.jobs.length > 1 ? `${text}\n  while processing ${input}` : text);
  }
}
