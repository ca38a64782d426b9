import { realpathSync } from 'node:fs';
import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeChunks } from '../api/results/deliveries.ts';
import { displayFile } from './diagnostics.ts';
import { standardOutput } from './standard-streams.ts';
import { type Job, type Products, UsageError } from './task.ts';

export interface OutputFlags {
  readonly output?: string;
  readonly outDir?: string;
}

const EXTENSIONS: Readonly<Record<string, string>> = {
  html: '.html',
  xhtml: '.xhtml',
  text: '.txt',
  json: '.json',
  adaptive: '.txt',
};

const NEWLINE = 0x0a;

/** Decides where results go, and writes them: each file whole, and none twice. */
export class Outputs {
  private readonly flags: OutputFlags;
  /** Who has read or written each file, by its identity. */
  private readonly owners = new Map<string, string>();
  private readonly areSeveral: boolean;

  /** Refuses, before any work is done, inputs whose results would have one name. */
  constructor(flags: OutputFlags, inputs: readonly string[]) {
    this.flags = flags;
    this.areSeveral = inputs.length > 1;
    if (flags.output !== undefined && flags.output !== '-' && this.areSeveral) {
      throw new UsageError(`The results of ${inputs.length} inputs cannot all go to ${flags.output}: use --out-dir`);
    }
    if (flags.outDir === undefined) return;
    const stems = new Map<string, string>();
    for (const input of inputs) {
      const other = stems.get(stemOf(input));
      if (other !== undefined) {
        throw new UsageError(`The results of ${other} and ${input} would have the same name in ${flags.outDir}`);
      }
      stems.set(stemOf(input), input);
      this.owners.set(identityOf(pathToFileURL(input).href), 'an input');
    }
  }

  get goToFiles(): boolean {
    return this.urlFor(null, 'xml') !== null;
  }

  /** Null for standard output. */
  urlFor(input: string | null, method: string): string | null {
    const { output, outDir } = this.flags;
    if (outDir !== undefined) return pathToFileURL(join(outDir, stemOf(input) + (EXTENSIONS[method] ?? '.xml'))).href;
    return output === undefined || output === '-' ? null : pathToFileURL(output).href;
  }

  /** Throws an `Error` that names the cause if a file cannot be written. */
  write({ input }: Job, { primary, method, secondary }: Products): void {
    const url = this.urlFor(input, method);
    const files = url === null ? secondary : [...secondary, { url, chunks: primary }];
    for (const file of files) this.requireUnowned(file.url);
    for (const file of files) {
      this.requireUnowned(file.url);
      writeChunks(file.url, file.chunks);
      this.owners.set(identityOf(file.url), `a result of ${input ?? 'this run'}`);
    }
    if (url === null) this.print(primary, method);
  }

  private requireUnowned(url: string): void {
    const owner = this.owners.get(identityOf(url));
    if (owner !== undefined) throw new Error(`${displayFile(url)} is ${owner}, and is not overwritten`);
  }

  /** Markup ends with a line break. Text stays as it is, unless a prompt or another result would follow on its line. */
  private print(chunks: readonly Uint8Array[], method: string): void {
    const filled = chunks.filter((chunk) => chunk.length > 0);
    if (filled.length === 0) return;
    const isWide = filled[0].subarray(0, 4).includes(0);
    const wantsBreak = method !== 'text' || this.areSeveral || standardOutput.isTTY;
    if (wantsBreak && !isWide && filled.at(-1)?.at(-1) !== NEWLINE) filled.push(Uint8Array.of(NEWLINE));
    for (const chunk of filled) standardOutput.write(chunk);
  }
}

/** One for all the names of a file that exists: through links, or in another case where the system ignores that. */
function identityOf(url: string): string {
  try {
    return realpathSync.native(new URL(url));
  } catch {
    return url;
  }
}

function stemOf(input: string | null): string {
  return input === null || input === '-' ? 'output' : parse(input).name;
}
