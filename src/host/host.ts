/** A file that is being written. Nobody sees any of it before `commit`. */
export interface PendingFile {
  write(bytes: Uint8Array): void;
  commit(): void;
  /** Leaves what was there before. It does nothing after `commit`. */
  discard(): void;
}

/** The memory of this thread's objects, in bytes. */
export interface Heap {
  /** Whether the process is so small that no heap can be full. It is quicker to tell than the first reading. */
  isSmall(): boolean;
  /** The use counts garbage that has not been collected. */
  read(): { readonly used: number; readonly size: number };
  collect(): void;
}

/** All that differs between Node and a browser. URLs are absolute; a failure is an `Error` that names its cause. */
export interface Host {
  /** Completes "The URL is not …", for one that is not local. */
  readonly localPlace: string;
  /** Whether a program may read there without a resolver: a local file, or the page's own origin. */
  isLocal(url: string): boolean;
  read(url: string): Uint8Array;
  readAsync(url: string): Promise<Uint8Array>;
  /** The URLs of a directory's files in order, or null if the URL is not a directory's. */
  listDirectory(url: string): string[] | null;
  /** Creates the directories that lead to it. */
  createFile(url: string): PendingFile;
  /** The URL of a location that a user gave: a URL already, or a path from the working directory. */
  toURL(pathOrURL: string): string;
  /** A URL that ends in a slash, or the page's base URL. */
  workingDirectory(): string;
  environmentVariables(): ReadonlyMap<string, string>;
  /** Writes a line to standard error or the console. */
  printError(line: string): void;
  /** Minutes east of UTC at that time. */
  timezoneOffset(milliseconds: number): number;
  /** A browser does not show its heap. */
  readonly heap: Heap | null;
  /** Stops an action that runs too long, wherever it is, and calls `onTimeout`. A browser cannot, and lets it run. */
  withTimeout<Result>(milliseconds: number, action: () => Result, onTimeout: () => never): Result;
}

export function localTimezoneOffset(milliseconds: number): number {
  return 0 - Math.round(new Date(milliseconds).getTimezoneOffset());
}
