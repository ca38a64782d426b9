import type { Job, Outcome } from './job.ts';

/** Runs one job at a time in a worker. Only ending the worker can stop a job, so the next then gets a new one. */
export class Runner {
  private worker: Worker | null = null;
  private settle: ((outcome: Outcome | null) => void) | null = null;

  /** Null if the job is stopped, or another takes its place. */
  run(job: Job): Promise<Outcome | null> {
    this.stop();
    this.worker ??= this.start();
    this.worker.postMessage(job);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  stop(): void {
    if (this.settle !== null) this.abandon(null);
  }

  private start(): Worker {
    const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }) => this.finish(data));
    worker.addEventListener('error', ({ message = 'it could not be loaded' }) => {
      this.abandon({
        timings: {},
        messages: [{ severity: 'error', text: `The worker failed: ${message}`, place: null }],
      });
    });
    return worker;
  }

  private abandon(outcome: Outcome | null): void {
    this.worker?.terminate();
    this.worker = null;
    this.finish(outcome);
  }

  private finish(outcome: Outcome | null): void {
    this.settle?.(outcome);
    this.settle = null;
  }
}
