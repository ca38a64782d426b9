import type { Context, Script } from 'node:vm';
import { type Host, localTimezoneOffset, type PendingFile } from './host.ts';
import { heap } from './node-heap.ts';

// Node's modules are asked for, not imported, so that a browser can load this file too.
const builtIn = globalThis.process?.getBuiltinModule;
const fs = builtIn?.('node:fs');
const { basename, dirname, join, sep } = builtIn?.('node:path') ?? {};
const { fileURLToPath, pathToFileURL } = builtIn?.('node:url') ?? {};

/** One letter before a colon is a Windows drive, not a scheme. */
const URL_START = /^(?:file:|data:|urn:|[a-z][a-z\d+.-]+:\/\/)/i;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'a part of its path is not a directory',
  EEXIST: 'a part of its path is not a directory',
  EISDIR: 'it is a directory',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** Only a script can be given a time limit. This one calls the action, and has a context of its own to find it in. */
let timed: { readonly script: Script; readonly context: Context } | undefined;

/** The latest working directory. Each prepare asks for its URL. */
let directory: { readonly path: string; readonly url: string } | undefined;

/** Node's host knows local files and `data:` URLs. It never reaches the network. */
export const host: Host = {
  localPlace: 'a local file',
  isLocal: (url) => /^file:/i.test(url),

  read(url) {
    if (url.startsWith('data:')) return readDataURL(url);
    const path = pathOf(url);
    return explaining('read', path, () => fs.readFileSync(path));
  },

  async readAsync(url) {
    if (url.startsWith('data:')) return readDataURL(url);
    const path = pathOf(url);
    return fs.promises.readFile(path).catch((error) => failWithReason('read', path, error));
  },

  listDirectory(url) {
    const path = pathOf(url);
    if (!fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) return null;
    const paths = explaining('read', path, () => fs.readdirSync(path)).map((name) => join(path, name));
    const files = paths.filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
    return files.sort().map((file) => pathToFileURL(file).href);
  },

  createFile(url) {
    const path = pathOf(url);
    return explaining('write', path, () => new ReplacingFile(path));
  },

  toURL: (pathOrURL) => (URL_START.test(pathOrURL) ? new URL(pathOrURL) : pathToFileURL(pathOrURL)).href,
  workingDirectory() {
    const path = process.cwd();
    if (directory?.path !== path) directory = { path, url: pathToFileURL(path + sep).href };
    return directory.url;
  },

  environmentVariables: () => new Map(Object.entries(process.env) as [string, string][]),
  printError: (line) => void process.stderr.write(`${line}\n`),
  timezoneOffset: localTimezoneOffset,
  heap,

  withTimeout(milliseconds, action, onTimeout) {
    if (milliseconds >= 2 ** 32) return action();
    const vm = builtIn('node:vm');
    timed ??= { script: new vm.Script('action()'), context: vm.createContext() };
    const { script, context } = timed;
    context.action = action;
    try {
      return script.runInContext(context, { timeout: Math.max(1, Math.ceil(milliseconds)), displayErrors: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') onTimeout();
      throw error;
    } finally {
      context.action = null;
    }
  },
};

/** Writes beside the target and renames at the end. Devices and pipes cannot be replaced, so they are written to. */
class ReplacingFile implements PendingFile {
  private readonly path: string;
  private temporary: string | null = null;
  private descriptor: number | null;

  constructor(path: string) {
    fs.mkdirSync(dirname(path), { recursive: true });
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    this.path = existing?.isFile() ? fs.realpathSync(path) : path;
    if (existing === undefined || existing.isFile()) {
      this.temporary = join(dirname(this.path), `.${basename(this.path).slice(0, 64)}.${crypto.randomUUID()}.tmp`);
    }
    this.descriptor = fs.openSync(this.temporary ?? path, 'w', existing?.mode);
  }

  write(bytes: Uint8Array): void {
    explaining('write', this.path, () => fs.writeFileSync(this.descriptor as number, bytes));
  }

  commit(): void {
    this.close();
    const { temporary, path } = this;
    if (temporary !== null) explaining('write', path, () => fs.renameSync(temporary, path));
    this.temporary = null;
  }

  discard(): void {
    this.close();
    if (this.temporary !== null) fs.rmSync(this.temporary, { force: true });
    this.temporary = null;
  }

  private close(): void {
    if (this.descriptor !== null) fs.closeSync(this.descriptor);
    this.descriptor = null;
  }
}

function pathOf(url: string): string {
  // A file URL with a host is a network share on Windows.
  if (/^file:/i.test(url) && new URL(url).host === '') return fileURLToPath(url);
  throw new Error(`${url} is not a local file, and nothing is fetched from the network unless a resolver does it`);
}

function readDataURL(url: string): Uint8Array {
  const comma = url.indexOf(',');
  if (comma < 0) throw new Error('A data: URL needs a comma before its content');
  const escaped = Buffer.from(url.slice(comma + 1)).toString('latin1');
  const content = escaped.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(content, url.slice(0, comma).endsWith(';base64') ? 'base64' : 'latin1');
}

function explaining<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    failWithReason(verb, path, error);
  }
}

function failWithReason(verb: string, path: string, cause: unknown): never {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  throw new Error(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}`, { cause });
}
