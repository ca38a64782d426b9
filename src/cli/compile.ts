import { existsSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { LanguageName } from '../api/compilation-factory.ts';
import { toEQName } from '../api/names.ts';
import { writeChunks } from '../api/results/deliveries.ts';
import type { Readings } from '../api/running/loader.ts';
import { filesFor, type Target } from '../build/files.ts';
import { filesOf } from '../build/importing.ts';
import { HEADING, Module } from '../build/module.ts';
import { languageOf, type Translation, translator } from '../build/translation.ts';
import { expandName, factoryFor, staticContextFor } from './configuration.ts';
import { describeFailure, displayFile } from './diagnostics.ts';
import { loadFunctions } from './functions.ts';
import type { OutputFlags } from './outputs.ts';
import { printError, standardOutput } from './standard-streams.ts';
import { PROGRAM_FAILED, SUCCESS, type Task, UsageError } from './task.ts';
import { untilChanged } from './watch.ts';

export interface CompileFlags extends OutputFlags {
  readonly watch?: boolean;
  readonly relocate?: boolean;
  readonly showCode?: boolean;
}

/** A file to compile. */
interface Unit {
  readonly path: string;
  readonly language: LanguageName;
  readonly url: URL;
}

/** Compiles files to modules, and returns the exit status. With `--watch` it does not return. */
export async function runCompile(task: Task, paths: readonly string[], flags: CompileFlags): Promise<number> {
  const units = unitsOf(paths, flags);
  for (;;) {
    const readings: Readings = new Map();
    const started = Date.now();
    const status = await compileAll(task, units, flags, readings);
    if (!flags.watch) return status;
    printError(`${status === SUCCESS ? `Compiled ${paths.join(', ')}` : 'Nothing was written'}. Watching for changes`);
    await untilChanged(filesOf(readings), started);
  }
}

/** Refuses, before any work is done, names that would clash or lose a file. */
function unitsOf(paths: readonly string[], { output, outDir, showCode }: CompileFlags): Unit[] {
  if (output !== undefined && paths.length > 1) {
    throw new UsageError(`The modules of ${paths.length} files cannot all go to ${output}: use --out-dir`);
  }
  if (output !== undefined && !/\.m?js$/.test(output)) {
    throw new UsageError(`The name of a module must end in .js or .mjs, and ${output} does not`);
  }
  const owners = new Map<string, string>();
  return [...new Set(paths)].map((path) => {
    const language = languageOf(path);
    if (language === undefined) {
      throw new UsageError(`The language of ${path} is not known: its name must end in .xsl, .xq or .xpath`);
    }
    const { dir, name } = parse(path);
    const url = pathToFileURL(output ?? join(outDir ?? dir, `${name}.js`));
    const [shown, other] = [displayFile(url.href), owners.get(url.href)];
    if (other !== undefined) throw new UsageError(`The modules of ${other} and ${path} would both be ${shown}`);
    owners.set(url.href, path);
    if (output === undefined && !showCode) [url, new URL(url.href.replace(/js$/, 'd.ts'))].forEach(refuseToReplace);
    return { path, language, url };
  });
}

function refuseToReplace(url: URL): void {
  if (!existsSync(url) || readFileSync(url, 'utf8').startsWith(HEADING)) return;
  throw new UsageError(`${displayFile(url.href)} exists, and xjit did not write it. Use -o or --out-dir`);
}

/** Nothing is written unless all compile. */
async function compileAll(task: Task, units: readonly Unit[], flags: CompileFlags, read: Readings): Promise<number> {
  const targets: Target[] = [];
  const report = (error: unknown): void => printError(describeFailure(error, PROGRAM_FAILED, task, null).text);
  for (const unit of units) {
    const readings: Readings = new Map();
    await translateUnit(task, unit, readings).then((translation) => targets.push({ ...unit, translation }), report);
    for (const [uri, content] of readings) read.set(uri, content);
  }
  if (targets.length < units.length) return PROGRAM_FAILED;
  try {
    write(targets, flags);
    return SUCCESS;
  } catch (error) {
    report(error);
    return PROGRAM_FAILED;
  }
}

async function translateUnit(task: Task, { path, language }: Unit, readings: Readings): Promise<Translation> {
  const factory = factoryFor(task);
  const functions = task.functions === undefined ? null : await loadFunctions(task.functions);
  const context = staticContextFor(task, factory, functions, printError);
  const translation = factory.prepare(translator(language, readings), pathToFileURL(path), context);
  for (const [given] of task.parameters) {
    const eqName = toEQName(expandName(given, task));
    if (!translation.parameters.some(({ name }) => name.eqName === eqName)) continue;
    throw new UsageError(`$${given} is not a static parameter of ${path}: bind it when the module is executed`);
  }
  return translation;
}

function write(targets: readonly Target[], { relocate = false, showCode }: CompileFlags): void {
  if (showCode) {
    for (const { translation } of targets) standardOutput.write(new Module(translation).linkedText('beside').code);
    return;
  }
  for (const [url, text] of filesFor(targets, relocate)) {
    try {
      writeChunks(url, [Buffer.from(text)]);
    } catch (cause) {
      throw new UsageError((cause as Error).message, { cause });
    }
  }
}
