import type { Worker } from 'node:worker_threads';
import { HEAP_ADVICE } from '../api/running/memory.ts';
import { GENEROUS_STACK, type Overflow, stackSizeFor } from './stack.ts';
import { isFailure, type Job, type Outcome, RUN_FAILED, type Runner, type Say, type Task } from './task.ts';
import type { WorkerMessage } from './worker.ts';

/** In megabytes. V8's young generation is three spaces of this size. */
const NURSERY_SIZE = 64;

/** A thread with a stack of its own. It is started by its first job, and compiles the task once. */
export class WorkerRunner implements Runner {
  readonly stackSizeMb: number;
  private readonly task: Task;
  /** Whether the stack is for a run's recursion, and not for compiling. */
  private readonly recurses: boolean;
  private worker: Worker | null = null;

  constructor(task: Task, stackSizeMb: number, recurses = false) {
    this.recurses = recurses;
    this.task = task;
    this.stackSizeMb = stackSizeMb;
  }

  async run(job: Job, say: Say): Promise<Outcome> {
    this.worker ??= await this.start();
    const { worker } = this;
    return new Promise((resolve) => {
      const finish = (outcome: Outcome): void => {
        worker.off('message', receive).off('error', crash).off('exit', crash).unref();
        resolve(outcome);
      };
      const receive = (message: WorkerMessage): void => (typeof message === 'string' ? say(message) : finish(message));
      // Running out of memory ends the thread. The next job gets a new one.
      const crash = (cause: Error | number): void => {
        this.worker = null;
        finish({ status: RUN_FAILED, text: describeCrash(cause) });
      };
      worker.on('message', receive).on('error', crash).on('exit', crash).ref();
      worker.postMessage(job);
    });
  }

  stop(): void {
    void this.worker?.terminate();
  }

  private async start(): Promise<Worker> {
    const { Worker } = await import('node:worker_threads');
    // Each collection of young objects scans the whole stack, so they must be rare. No option of a Worker says this.
    // The flag has a price: V8 refuses all bytecode that was kept without it.
    if (this.recurses) {
      (await import('node:v8')).setFlagsFromString(`--min-semi-space-size=${NURSERY_SIZE}`);
    }
    const script = new URL('../cli/worker.js', import.meta.url);
    const resourceLimits = { stackSizeMb: this.stackSizeMb, maxYoungGenerationSizeMb: 3 * NURSERY_SIZE };
    return new Worker(script, { argv: [this.task.command], workerData: this.task, resourceLimits });
  }
}

function describeCrash(cause: NodeJS.ErrnoException | number): string {
  if (typeof cause === 'number') return `error: The run ended with the exit code ${cause}`;
  if (cause.code !== 'ERR_WORKER_OUT_OF_MEMORY') return `error: ${cause.message}`;
  return `error XPDY0130: Memory ran out: the limit is the size of the heap. ${HEAP_ADVICE}`;
}

/** Runs a job on an ordinary stack and, if that overflows, again on a deep one. */
export class DeepeningRunner implements Runner {
  private readonly shallow: Runner;
  private readonly task: Task;
  /** The size that the user has chosen for the deep stack. */
  private readonly stackSizeMb: number | undefined;
  private deep: WorkerRunner | null = null;

  constructor(shallow: Runner, task: Task, stackSizeMb: number | undefined) {
    this.shallow = shallow;
    this.task = task;
    this.stackSizeMb = stackSizeMb;
  }

  async run(job: Job, say: Say): Promise<Outcome> {
    let said = 0;
    // A repeated run starts with the lines that have been said already.
    const attempt = (runner: Runner): Promise<Outcome> => {
      let count = 0;
      return runner.run(job, (line) => {
        if (++count <= said) return;
        said = count;
        say(line);
      });
    };
    let outcome = await attempt(this.shallow);
    const measured = overflowOf(outcome);
    if (measured === undefined) return outcome;
    let deep = this.withStack(this.stackSizeMb ?? stackSizeFor(measured), measured);
    outcome = await attempt(deep);
    const again = overflowOf(outcome);
    const isAnotherRecursion = again !== undefined && !again.isStatic && again.cycle !== measured.cycle;
    if (isAnotherRecursion && this.stackSizeMb === undefined && deep.stackSizeMb < GENEROUS_STACK) {
      deep = this.withStack(GENEROUS_STACK, again);
      outcome = await attempt(deep);
    }
    if (!isFailure(outcome) || outcome.overflow === undefined) return outcome;
    return { ...outcome, text: `${outcome.text}\n  hint: the limit --stack-size was ${deep.stackSizeMb} (megabytes)` };
  }

  private withStack(size: number, { isStatic }: Overflow): WorkerRunner {
    if (this.deep === null || this.deep.stackSizeMb < size) {
      this.deep?.stop();
      this.deep = new WorkerRunner(this.task, size, !isStatic);
    }
    return this.deep;
  }
}

function overflowOf(outcome: Outcome): Overflow | undefined {
  return isFailure(outcome) ? outcome.overflow : undefined;
}
