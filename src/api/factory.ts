import type { SequenceType } from '../runtime/values/sequence-type.ts';
import { mergeSchemas } from '../schema/recipe.ts';
import { Schema } from '../schema/schema.ts';
import { requireBoolean, wrongArgument } from './arguments.ts';
import { describeSourcesAndResults, describeValues } from './border/describe.ts';
import { XCompilationFactory } from './compilation-factory.ts';
import { XDynamicContext } from './dynamic-context.ts';
import type { XPathExecutable } from './executable.ts';
import { type Language, XPATH, XQUERY, XSLT } from './preparing/languages.ts';
import { Preparation } from './preparing/preparation.ts';
import { type Callback, methodOf, type XMessageHandler, type XSchemaResolver } from './resolvers.ts';
import { XOutputParameters } from './results/output-parameters.ts';
import { failure, withinTime } from './running/failures.ts';
import { Journal } from './running/gateway.ts';
import { Loader } from './running/loader.ts';
import { withinMemory } from './running/memory.ts';
import { INPUT_VALIDATOR, SchemaLoader } from './schemas.ts';
import { checkedLimits, DEFAULT_SETTINGS, type Settings, timeoutOf, type XLimits } from './settings.ts';
import type { Source, TextSource } from './sources.ts';
import { DEFAULT_STATIC_STATE, XStaticContext } from './static-context.ts';
import { sequenceTypeOf } from './types/resolve.ts';
import type { Type } from './types/sequence-type.ts';
import { XSequenceTypeFactory } from './types/sequence-type-factory.ts';
import { Binder } from './values/binder.ts';
import { XItemFactory } from './values/item-factory.ts';
import type { XQueryExecutable } from './xquery-executable.ts';
import type { XSLTExecutable } from './xslt-executable.ts';

describeValues();
describeSourcesAndResults();

/** The way in: it prepares executables and makes contexts. An executable keeps the settings that it was prepared with. */
export class XFactory {
  /** @internal */
  settings: Settings = DEFAULT_SETTINGS;
  private readonly binder: Binder = new Binder(this);

  private constructor() {}

  /** A factory with the default settings. */
  static newInstance(): XFactory {
    return new XFactory();
  }

  /** A context for preparing, with nothing declared. */
  newStaticContext(): XStaticContext {
    return new XStaticContext(this.binder);
  }

  /** A context for executing, with nothing bound. */
  newDynamicContext(): XDynamicContext {
    return new XDynamicContext(this.binder);
  }

  /** Serialization parameters, with none set. */
  newOutputParameters(): XOutputParameters {
    return new XOutputParameters();
  }

  /** What makes items and sequences from JavaScript values. */
  getItemFactory(): XItemFactory {
    return new XItemFactory(this.binder);
  }

  /** What makes sequence types. */
  getSequenceTypeFactory(): XSequenceTypeFactory {
    return new XSequenceTypeFactory(this);
  }

  /** What compiles to JavaScript modules, and loads them. */
  getCompilationFactory(): XCompilationFactory {
    return new XCompilationFactory(this);
  }

  /** Compiles an XPath expression. The `XProcessException` for a static error lists all the others too. */
  prepareXPath(expression: TextSource, context?: XStaticContext | null): XPathExecutable {
    return this.prepare(XPATH, expression, context);
  }

  /** Compiles a query, with the modules that it imports. */
  prepareXQuery(query: TextSource, context?: XStaticContext | null): XQueryExecutable {
    return this.prepare(XQUERY, query, context);
  }

  /** Compiles a stylesheet, with those that it imports and includes. */
  prepareXSLT(stylesheet: Source, context?: XStaticContext | null): XSLTExecutable {
    return this.prepare(XSLT, stylesheet, context);
  }

  /** As `prepareXPath`, with a promise for the result. */
  prepareXPathAsync(expression: TextSource, context?: XStaticContext | null): Promise<XPathExecutable> {
    return this.prepareAsync(XPATH, expression, context);
  }

  /** As `prepareXQuery`, but resolvers may return promises. */
  prepareXQueryAsync(query: TextSource, context?: XStaticContext | null): Promise<XQueryExecutable> {
    return this.prepareAsync(XQUERY, query, context);
  }

  /** As `prepareXSLT`, but resolvers may return promises. */
  prepareXSLTAsync(stylesheet: Source, context?: XStaticContext | null): Promise<XSLTExecutable> {
    return this.prepareAsync(XSLT, stylesheet, context);
  }

  /**
   * Makes the types and declarations of a schema known to all that is prepared or validated from now on. Documents
   * that depend on each other without naming their locations are given together.
   */
  registerSchema(source: Source | readonly Source[]): void {
    const { settings } = this;
    const schemas = new SchemaLoader(new Loader(settings));
    const read = () =>
      schemas.add(
        settings.schema,
        [source].flat().map((each) => schemas.load(each, null)),
      );
    try {
      const schema = withinTime(timeoutOf(settings), read);
      this.settings = { ...this.settings, schema };
    } catch (error) {
      throw failure(error, 'static', settings.report);
    }
  }

  /** Whether input documents are validated, and so typed, by the registered schemas and those that a program imports. */
  setValidating(enabled: boolean): void {
    const validator = requireBoolean('Validating', enabled) ? INPUT_VALIDATOR : null;
    this.settings = { ...this.settings, validator };
  }

  /** Finds schema documents by their namespace or location. */
  setSchemaResolver(resolver: Callback<XSchemaResolver>): void {
    this.settings = { ...this.settings, getSchema: methodOf(resolver, 'getSchema') };
  }

  /** Takes messages where a context has no handler of its own. By default all but errors go to standard error. */
  setMessageHandler(handler: Callback<XMessageHandler>): void {
    this.settings = { ...this.settings, report: methodOf(handler, 'report') };
  }

  /**
   * For programs that are not trusted. It denies them files, environment variables, result documents and external
   * functions, apart from what the caller's resolvers supply, and limits their time.
   */
  setSecureProcessing(enabled: boolean): void {
    this.settings = { ...this.settings, isSecure: requireBoolean('Secure processing', enabled) };
  }

  /** Changes the limits that are named, and keeps the others. `Infinity` lifts one. */
  setLimits(limits: XLimits): void {
    this.settings = { ...this.settings, limits: { ...this.settings.limits, ...checkedLimits(limits) } };
  }

  /** False compiles without the optimiser's rewrites, which is of use in finding a fault in them. */
  setOptimising(enabled: boolean): void {
    this.settings = { ...this.settings, optimises: requireBoolean('Optimising', enabled) };
  }

  /** @internal */
  sequenceTypeOf(type: Type): SequenceType {
    return sequenceTypeOf(type, this.settings.schema);
  }

  /** @internal */
  prepare<Executable>(language: Language<Executable>, source: unknown, context?: XStaticContext | null): Executable {
    const preparation = this.newPreparation(context);
    try {
      return attempt(language, preparation, new Loader(preparation.settings), source);
    } catch (error) {
      throw staticFailure(error, preparation);
    }
  }

  /** @internal */
  async prepareAsync<Executable>(
    language: Language<Executable>,
    source: unknown,
    context?: XStaticContext | null,
  ): Promise<Executable> {
    const preparation = this.newPreparation(context);
    const journal = new Journal();
    const loader = new Loader(preparation.settings, journal);
    try {
      return await journal.complete(() => attempt(language, preparation, loader, source));
    } catch (error) {
      throw staticFailure(error, preparation);
    }
  }

  /** @internal */
  newPreparation(context?: XStaticContext | null): Preparation {
    if (context != null && !(context instanceof XStaticContext))
      wrongArgument('A context', 'an XStaticContext', context);
    const { schema, validator } = this.settings;
    const settings = { ...this.settings, schema: schema ?? (validator && new Schema()) };
    return new Preparation(settings, context?.state ?? DEFAULT_STATIC_STATE, (imported) => {
      this.settings = { ...this.settings, schema: mergeSchemas(this.settings.schema, imported) };
    });
  }
}

function attempt<Executable>(
  language: Language<Executable>,
  preparation: Preparation,
  loader: Loader,
  source: unknown,
): Executable {
  const { settings } = preparation;
  return withinMemory(Infinity, () => withinTime(timeoutOf(settings), () => language(preparation, loader, source)));
}

function staticFailure(error: unknown, { statics, settings }: Preparation): unknown {
  return failure(error, 'static', statics.report ?? settings.report);
}
