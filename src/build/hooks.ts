import type { LoadHook } from 'node:module';
import { XProcessException } from '../runtime/errors.ts';
import { compileImport, describeErrors } from './importing.ts';
import { sourceMapComment } from './source-map.ts';
import { languageOf } from './translation.ts';

/** A file that is imported from outside the project must find the runtime too. */
const runtimeURL = (entry: string): string => new URL(`${entry}.js`, import.meta.url).href;

/** Node runs this on a thread of its own. */
export const load: LoadHook = async (specifier, context, nextLoad) => {
  const url = new URL(specifier);
  const language = url.protocol === 'file:' ? languageOf(url.pathname) : undefined;
  if (language === undefined) return nextLoad(specifier, context);
  url.search = '';
  url.hash = '';
  const module = await compileImport(url, language, {}).catch(rethrowAcrossThreads);
  const { code, sourceMap } = module.linkedText('beside', runtimeURL);
  return { format: 'module', source: code + sourceMapComment(sourceMap()), shortCircuit: true };
};

/** Only a plain error reaches the importing thread whole. */
function rethrowAcrossThreads(error: unknown): never {
  if (!(error instanceof XProcessException)) throw error;
  throw Object.assign(new SyntaxError(describeErrors(error)), { code: error.code, location: error.location });
}
