import { type MessagePort, parentPort, resourceLimits, workerData } from 'node:worker_threads';
import { Session } from './session.ts';
import { traceOverflows } from './stack.ts';
import { isFailure, type Job, type Outcome, type Say } from './task.ts';

/** A line for standard error, or the outcome of a job. */
export type WorkerMessage = string | Outcome;

const port = parentPort as MessagePort;
const say: Say = (line) => port.postMessage(line);

traceOverflows(resourceLimits.stackSizeMb);

// The main thread has shown the messages of compiling already.
const opening = Session.open(workerData, () => {});

port.on('message', async (job: Job) => {
  const session = await opening;
  port.postMessage(isFailure(session) ? session : await session.run(job, say));
});
