import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Session } from './session.ts';
import { traceWholeStack } from './stack.ts';
import { isFailure, type Job, type Outcome, type Say } from './task.ts';

/** A line for standard error, or the outcome of a job. */
export type WorkerMessage = string | Outcome;

const port = parentPort as MessagePort;
const say: Say = (line) => port.postMessage(line);

traceWholeStack();

// The main thread has shown the messages of compiling already.
const session = await Session.open(workerData, () => {});

port.on('message', async (job: Job) => {
  port.postMessage(isFailure(session) ? session : await session.run(job, say));
});
