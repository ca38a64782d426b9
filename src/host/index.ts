import { host as browserHost } from './browser.ts';
import type { Host } from './host.ts';
import { host as nodeHost } from './node.ts';

export type { Heap, Host, PendingFile } from './host.ts';

/** Chosen at run time, so that one bundle or compiled module serves both. */
export const host: Host = typeof globalThis.process?.getBuiltinModule === 'function' ? nodeHost : browserHost;
