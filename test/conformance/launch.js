// Only a thread can be given a large stack, and only a process can be lost safely to a fatal error in V8.
// So a worker is a process with one such thread.
import { text } from 'node:stream/consumers';
import { isMainThread, Worker } from 'node:worker_threads';

if (isMainThread) {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: JSON.parse(await text(process.stdin)),
    resourceLimits: { stackSizeMb: 64, maxOldGenerationSizeMb: 1536 },
  });
  worker.on('error', (error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
  // A case that never ends must not outlive a supervisor that was killed.
  const supervisor = process.ppid;
  setInterval(() => process.ppid === supervisor || process.kill(process.pid, 'SIGKILL'), 1000).unref();
} else {
  const { register } = await import('tsx/esm/api');
  register();
  await import('./worker.ts');
}
