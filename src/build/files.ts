import { createHash } from 'node:crypto';
import { declarationsOf } from './declarations.ts';
import { importOf, Module } from './module.ts';
import { relativeURL } from './relocation.ts';
import { sourceMapComment } from './source-map.ts';
import { inlineRuntime, namesOf, sharedRuntime } from './stand-alone.ts';
import type { Translation } from './translation.ts';

/** A translation, and the URL of the module that is to be made of it. */
export interface Target {
  readonly translation: Translation;
  readonly url: URL;
}

/**
 * The text of each file to write, by URL: modules, source maps and declarations, after the runtime if several share it.
 * `relocates` makes each module take the place of its source, so that relative URIs start from the module.
 */
export function filesFor(targets: readonly Target[], relocates: boolean): Map<string, string> {
  const files = new Map<string, string>();
  const modules = targets.map(({ translation }) => new Module(translation));
  let runtime: string | null = null;
  if (modules.length > 1) {
    const text = sharedRuntime(modules);
    // Modules from an earlier compilation keep the runtime that they were made with.
    const digest = createHash('sha256').update(text).digest('hex').slice(0, 10);
    runtime = new URL(`xjit-runtime-${digest}.js`, targets[0].url).href;
    files.set(runtime, text);
  }
  for (const [index, { translation, url }] of targets.entries()) {
    const module = modules[index];
    const prelude =
      runtime === null ? inlineRuntime(module) : importOf(namesOf(module.needs), relativeURL(url.href, runtime));
    const { code, sourceMap } = module.text(prelude, relocates ? 'beside' : url);
    const map = `${url}.map`;
    files.set(url.href, code + sourceMapComment(relativeURL(map, map).slice('./'.length)));
    files.set(map, JSON.stringify(sourceMap()));
    files.set(url.href.replace(/\.(m?)js$/, '.d.$1ts'), declarationsOf(translation));
  }
  return files;
}
