import type { Worker } from 'node:worker_threads';
import { isFailure, type Job, type Outcome, RUN_FAILED, type Runner, type Say, type Task } from './task.ts';
import type { WorkerMessage } from './worker.ts';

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
      const receive = (message: WorkerMessage): void => (typeof message === 'string' ? say(message) : finish(message));
      // Running out of memory ends the thread. The next job gets a new one.
      const crash = (cause: Error | number): void => {
        this.worker = null;
        const reason = typeof cause === 'number' ? `The run ended with the exit code ${cause}` : cause.message;
        finish({ status: RUN_FAILED, text: `error: ${reason}`, overflowed: false });
      };
      worker.on('message', receive).on('error', crash).on('exit', crash).ref();
      worker.postMessage(job);
    });
  }

  private async start(): Promise<Worker> {
    const { Worker } = await import('node:worker_threads');
    const script = new URL('worker.js', import.meta.url);
    return new Worker(script, { workerData: this.task, resourceLimits: { stackSizeMb: this.stackSizeMb } });
  }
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
