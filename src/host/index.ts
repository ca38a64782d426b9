// Bundlers for the browser put browser.ts in the place of node.ts, as the `browser` field of package.json tells them.
export type { Host, PendingFile } from './host.ts';
export { host } from './node.ts';
