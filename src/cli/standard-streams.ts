import { fstatSync, writeSync } from 'node:fs';
import { RUN_FAILED } from './task.ts';

/** In milliseconds. */
const WAIT_FOR_READER = 2;

/** Writes straight to a descriptor. Node's streams take longer to load than a small job takes, so only a terminal gets one. */
class StandardStream {
  private readonly descriptor: 1 | 2;
  private terminal: NodeJS.WriteStream | null | undefined;

  constructor(descriptor: 1 | 2) {
    this.descriptor = descriptor;
  }

  get isTTY(): boolean {
    if (this.terminal === undefined) this.terminal = this.findTerminal();
    return this.terminal !== null;
  }

  get isDrained(): boolean {
    return !this.terminal?.writableLength;
  }

  write(content: string | Uint8Array): void {
    if (this.isTTY) {
      this.terminal?.write(content);
      return;
    }
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    for (let offset = 0; offset < bytes.length; ) offset += this.writeSome(bytes, offset);
  }

  private findTerminal(): NodeJS.WriteStream | null {
    if (!fstatSync(this.descriptor).isCharacterDevice()) return null;
    const stream = this.descriptor === 1 ? process.stdout : process.stderr;
    return stream.isTTY ? stream.on('error', (error) => this.giveUp(error)) : null;
  }

  private writeSome(bytes: Uint8Array, offset: number): number {
    try {
      return writeSync(this.descriptor, bytes, offset);
    } catch (error) {
      // A full pipe refuses a write if someone has made it non-blocking.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') this.giveUp(error as NodeJS.ErrnoException);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAIT_FOR_READER);
      return 0;
    }
  }

  private giveUp({ code, message }: NodeJS.ErrnoException): never {
    // The reader has all that it wants, as in `xjit … | head`. Windows calls that EOF.
    if (code === 'EPIPE' || code === 'EOF') process.exit();
    if (this.descriptor === 1) printError(`error: Cannot write to standard output: ${message}`);
    return process.exit(RUN_FAILED);
  }
}

export const standardOutput = new StandardStream(1);
export const standardError = new StandardStream(2);

export function printError(line: string): void {
  standardError.write(`${line}\n`);
}
