// A short run spends a third of its time on compiling xjit itself, so the command line is one script, and V8's
// bytecode for it is kept beside it. This file is built as CommonJS, which Node starts sooner.
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { importModule } from './import-module.ts';

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function writeCache(path: string, bytecode: Buffer): void {
  const temporary = `${path}.${process.pid}.cache`;
  try {
    writeFileSync(temporary, bytecode);
    renameSync(temporary, path);
  } catch {
    // Where the package cannot be written to, each run does without.
    rmSync(temporary, { force: true });
  }
}

/** Runs main.ts or worker.ts from the script. The first argument of either thread is the command. */
export function launch(entry: 'main' | 'worker'): void {
  const filename = join(__dirname, '../chunks/command-line.cjs');
  const command = process.argv[2] ?? '';
  const cache = /^[a-z]+$/.test(command)
    ? join(__dirname, `${command}-${process.version}-${process.arch}.cache`)
    : null;
  const cachedData = cache === null ? undefined : readCache(cache);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });

  // After a run, the bytecode is that of all the functions that such a run needs.
  if (entry === 'main' && cache !== null && (cachedData === undefined || script.cachedDataRejected)) {
    process.once('exit', (status) => status === 0 && writeCache(cache, script.createCachedData()));
  }
  script.runInThisContext()(entry, require, pathToFileURL(filename).href, importModule);
}
