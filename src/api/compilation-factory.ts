import { Module } from '../build/module.ts';
import type * as StandAlone from '../build/stand-alone.ts';
import { translator } from '../build/translation.ts';
import { rebuildSchema } from '../schema/recipe.ts';
import { foreignDescription } from './border/adopt.ts';
import type { PortableSchema } from './border/protocol.ts';
import type { XPathExecutable } from './executable.ts';
import type { XFactory } from './factory.ts';
import { locationToURL, type Source, type TextSource } from './sources.ts';
import type { XStaticContext } from './static-context.ts';
import type { XQueryExecutable } from './xquery-executable.ts';
import type { XSLTExecutable } from './xslt-executable.ts';

/** @internal */
export type LanguageName = 'XPath' | 'XQuery' | 'XSLT';

/**
 * Compiles to the text of an ES module that imports nothing, and loads such modules. A module is meant to be saved
 * beside its source: relative URIs are resolved from where it is. Compiling needs Node; loading works anywhere.
 */
export class XCompilationFactory {
  private readonly factory: XFactory;

  /** @internal */
  constructor(factory: XFactory) {
    this.factory = factory;
  }

  /** The module of an XPath expression. */
  compileXPath(expression: TextSource, context?: XStaticContext | null): Promise<string> {
    return this.compile('XPath', expression, context);
  }

  /** The module of a query, with the library modules that it imports. */
  compileXQuery(query: TextSource, context?: XStaticContext | null): Promise<string> {
    return this.compile('XQuery', query, context);
  }

  /** The module of a stylesheet, with those that it imports and includes. */
  compileXSLT(stylesheet: Source, context?: XStaticContext | null): Promise<string> {
    return this.compile('XSLT', stylesheet, context);
  }

  /** Imports the module of an expression. It gets this factory's message handler, limits and secure processing. */
  loadXPath(location: string | URL, context?: XStaticContext | null): Promise<XPathExecutable> {
    return this.load('XPath', location, context);
  }

  /** The same for a query. The resolvers of `context` serve what it compiles while it runs. */
  loadXQuery(location: string | URL, context?: XStaticContext | null): Promise<XQueryExecutable> {
    return this.load('XQuery', location, context);
  }

  /** The same for a stylesheet. */
  loadXSLT(location: string | URL, context?: XStaticContext | null): Promise<XSLTExecutable> {
    return this.load('XSLT', location, context);
  }

  /** @internal The executable for the default export of a module. */
  configure<Executable>(language: LanguageName, exported: unknown, context?: XStaticContext | null): Executable {
    const module = foreignDescription(exported);
    if (module?.kind !== 'module') throw new TypeError('The module was not compiled by xjit');
    if (module.language !== language) {
      throw new TypeError(`The module was compiled from ${module.language}: load it with load${module.language}`);
    }
    const { settings, statics, register } = this.factory.newPreparation(context);
    const { limits, isSecure, report, getSchema } = settings;
    const { getSource, getModule, getPackage } = statics;
    const registerSchema = (schema: PortableSchema): void => register(rebuildSchema(schema));
    const given = { limits, isSecure, report, getSource, getModule, getPackage, getSchema, registerSchema };
    return module.withSettings(given) as Executable;
  }

  private async compile(language: LanguageName, source: unknown, context?: XStaticContext | null): Promise<string> {
    if (globalThis.process?.versions?.node === undefined) throw new Error('Compiling to a module needs Node');
    const { inlineRuntime } = (await importUnbundled('../build/stand-alone.js')) as typeof StandAlone;
    const module = new Module(await this.factory.prepareAsync(translator(language), source, context));
    return module.text(inlineRuntime(module), 'beside').code;
  }

  private async load<Executable>(
    language: LanguageName,
    location: string | URL,
    context?: XStaticContext | null,
  ): Promise<Executable> {
    const module = await importUnbundled(locationToURL('The location of a module', location));
    return this.configure(language, module.default, context);
  }
}

/** An import that an application's bundler leaves alone, so that it does not take esbuild in. */
function importUnbundled(specifier: string): Promise<Record<string, unknown>> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ specifier);
}
