import { fileURLToPath, pathToFileURL } from 'node:url';
import { createUnplugin, type UnpluginInstance, type UnpluginMessage } from 'unplugin';
import type { Readings } from '../api/running/loader.ts';
import type { XFactory, XStaticContext } from '../index.ts';
import { type SourceLocation, XProcessException } from '../runtime/errors.ts';
import { compileImport, describeErrors, describePlace, filesOf } from './importing.ts';
import { languageOf } from './translation.ts';

/** The options of the plugin. */
export interface Options {
  /** Sets up the compilation of each file: it may declare functions, bind static parameters, set limits and so on. */
  readonly configure?: (context: XStaticContext, factory: XFactory, path: string) => void;
}

/** The plugin that compiles imported stylesheets and queries: call `.vite()`, `.rollup()`, `.esbuild()` or `.webpack()`. */
const xjit: UnpluginInstance<Options | undefined, false> = createUnplugin((options?: Options) => ({
  name: 'xjit',
  // A query such as `?raw` asks for something else, and has no language.
  loadInclude: (id) => languageOf(id) !== undefined,

  async load(id) {
    const language = languageOf(id);
    if (language === undefined) return null;
    const url = pathToFileURL(id);
    const readings: Readings = new Map();
    const warn = (text: string, at: SourceLocation | null) => this.warn(messageOf(describePlace(at) + text, at));
    const outcome = await compileImport(url, language, { ...options, readings, warn }).catch((error) => {
      if (error instanceof XProcessException) return error;
      throw error;
    });
    for (const file of filesOf(readings)) this.addWatchFile(file);
    if (outcome instanceof XProcessException) {
      this.error(messageOf(describeErrors(outcome), outcome.location));
      // esbuild and webpack note the error and go on, and need some code to go on with.
      return 'export default null; export const newDynamicContext = null, parseXML = null;';
    }
    const { code, sourceMap } = outcome.linkedText('bundled');
    const map = sourceMap();
    // Some bundlers take relative sources from the working directory.
    return { code, map: { ...map, sources: map.sources.map((source) => pathOf(new URL(source, url).href)) } };
  },

  esbuild: { loader: 'js' },
  // Vite looks for dependencies before it has compiled anything, and would reload the page on finding this one.
  vite: { config: () => ({ optimizeDeps: { include: ['xjit/runtime'] } }) },
}));

export default xjit;

function pathOf(uri: string): string {
  return uri.startsWith('file:///') ? fileURLToPath(uri) : uri;
}

/** Bundlers count columns from 0. */
function messageOf(message: string, location: SourceLocation | null): UnpluginMessage {
  if (location?.systemId == null) return { message };
  return { message, loc: { file: pathOf(location.systemId), line: location.line, column: location.column - 1 } };
}
