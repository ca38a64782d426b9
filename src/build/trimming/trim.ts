import { type TransformOptions, transformSync } from 'esbuild';
import { INNER_NAMES, UNIQUE_NAMES } from '../../../generated/inner-names.js';
import { LINE_LIMIT } from '../package.ts';
import { shake } from './shake.ts';

export function minified(bundle: string, options: TransformOptions = {}): string {
  return transformSync(bundle, {
    minify: true,
    treeShaking: true,
    lineLimit: LINE_LIMIT,
    format: 'esm',
    target: 'es2023',
    logLevel: 'silent',
    ...options,
  }).code;
}

/**
 * A bundle, minified, without the inner members that nothing uses and with short names for the others.
 * `callers` is all the code that uses it. No word of that is dropped, changed or given to another member.
 */
export function trimmed(bundle: string, callers: string): string {
  const called = new Set(callers.match(/\w+/g));
  const { code, spelt } = shake(bundle, new Set(INNER_NAMES.filter((name) => !called.has(name))));
  return minified(code, {
    mangleProps: new RegExp(`^(?:${UNIQUE_NAMES.join('|')})$`),
    mangleCache: Object.fromEntries([...called, ...spelt].map((name) => [name, false])),
  });
}
