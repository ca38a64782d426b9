import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { withoutVendor } from './processors.ts';

/** What the native XSLTProcessor made of each case. */
export const RECORDING = join(import.meta.dirname, 'snapshots/native.json');

/** Results that derive from the shared benchmarks are not ours to keep, so they are recorded as digests. */
export const digestOf = (observed: unknown): string =>
  createHash('sha256').update(withoutVendor(observed)).digest('hex').slice(0, 32);
