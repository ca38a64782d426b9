import type { Worker } from 'node:worker_threads';
import {
  type Failure,
  isFailure,
  type Job,
  type Outcome,
  RUN_FAILED,
  type Runner,
  type Say,
  type Task,
} from './task.ts';
import type { WorkerMessage } from './worker.ts';

/** In megabytes. V8's young generation is three spaces of this size. */
const NURSERY_SIZE = 64;

/** A thread with a large stack. It is started by its first job, and compiles the task once. */
export class WorkerRunner implements Runner {
  private readonly task: Task;
  private readonly stackSizeMb: number;
  private worker: Worker | null = null;

  constructor(task: Task, stackSizeMb: number) {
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
      const receive = (message: WorkerMessage): void => {
        if (typeof message === 'string') say(message);
        else finish(isFailure(message) && message.overflowed ? this.withStackHint(message) : message);
      };
      // Running out of memory ends the thread. The next job gets a new one.
      const crash = (cause: Error | number): void => {
        this.worker = null;
        finish({ status: RUN_FAILED, text: describeCrash(cause), overflowed: false });
      };
      worker.on('message', receive).on('error', crash).on('exit', crash).ref();
      worker.postMessage(job);
    });
  }

  private withStackHint(failure: Failure): Failure {
    return { ...failure, text: `${failure.text}\n  hint: the limit --stack-size is ${this.stackSizeMb} MB` };
  }

  private async start(): Promise<Worker> {
    const { Worker } = await import('node:worker_threads');
    const { setFlagsFromString } = await import('node:v8');
    // Each collection of young objects scans the whole stack, so they must be rare. No option of a Worker says this.
    setFlagsFromString(`--min-semi-space-size=${NURSERY_SIZE}`);
    const script = new URL('worker.js', import.meta.url);
    const resourceLimits = { stackSizeMb: this.stackSizeMb, maxYoungGenerationSizeMb: 3 * NURSERY_SIZE };
    return new Worker(script, { workerData: this.task, resourceLimits });
  }
}

function describeCrash(cause: NodeJS.ErrnoException | number): string {
  if (typeof cause === 'number') return `error: The run ended with the exit code ${cause}`;
  if (cause.code !== 'ERR_WORKER_OUT_OF_MEMORY') return `error: ${cause.message}`;
  const advice = 'If that is no mistake, raise it with NODE_OPTIONS=--max-old-space-size=MEGABYTES';
  return `error XPDY0130: Memory ran out: the limit is the size of the heap. ${advice}`;
}

/** Runs on the ordinary stack, which costs nothing to start, until that overflows. From then on it uses a deep one. */
export class DeepeningRunner implements Runner {
  private shallow: Runner | null;
  private readonly deep: Runner;

  constructor(shallow: Runner, deep: Runner) {
    this.shallow = shallow;
    this.deep = deep;
  }

  async run(job: Job, say: Say): Promise<Outcome> {
    let said = 0;
    const outcome = await this.shallow?.run(job, (line) => {
      said++;
      say(line);
    });
    if (outcome !== undefined && !(isFailure(outcome) && outcome.overflowed)) return outcome;
    this.shallow = null;
    return this.deep.run(job, (line) => {
      if (said-- <= 0) say(line);
    });
  }
}
