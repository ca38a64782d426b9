import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';

const POLLING_INTERVAL = 100;

/**
 * Waits until one of the files appears, goes or changes, or has changed since `since`, while it was being read.
 * Polling follows a file that an editor replaces, and one that is yet to be made, on every file system.
 */
export async function untilChanged(paths: readonly string[], since: number): Promise<void> {
  const initial = paths.map(timeOfChange);
  const now = Date.now();
  if (initial.some((time) => time !== null && since < Math.floor(time) && time <= now)) return;
  do await setTimeout(POLLING_INTERVAL);
  while (paths.every((path, index) => timeOfChange(path) === initial[index]));
}

function timeOfChange(path: string): number | null {
  try {
    return statSync(path).ctimeMs;
  } catch {
    return null;
  }
}
