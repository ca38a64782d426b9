import { compile } from '../../compiler/compile.ts';
import { compileWithin, dynamicCompiler } from '../../compiler/dynamic.ts';
import type { Program } from '../../compiler/ir/nodes.ts';
import type { CompileOptions, ModuleText } from '../../compiler/options.ts';
import { lowerLibrary } from '../../compiler/xquery/index.ts';
import { host } from '../../host/index.ts';
import type { CompiledProgram } from '../../runtime/execution.ts';
import type { XNode } from '../../runtime/tree/node.ts';
import { resolveURI } from '../../runtime/uri.ts';
import type { DynamicCompiler } from '../../runtime/xslt/dynamic-compiler.ts';
import type { Schema } from '../../schema/schema.ts';
import { wrongArgument } from '../arguments.ts';
import { DynamicState } from '../dynamic-context.ts';
import type { Prepared } from '../executable.ts';
import { type ProgramHost, RunEnvironment } from '../running/environment.ts';
import { formsOf } from '../running/forms.ts';
import type { Loader, Reading } from '../running/loader.ts';
import { SchemaLoader } from '../schemas.ts';
import { backEndOptionsOf, limitOf, type Settings } from '../settings.ts';
import { asStreamSource } from '../sources.ts';
import type { StaticState } from '../static-context.ts';
import { fromJavaScript } from '../values/from-javascript.ts';

const STYLESHEET: Reading = { errorCode: 'XTSE0165', keepsLocations: true, isProgram: true };

/** Joins the compiler to a static context: for one prepare, and for what its runs compile later. */
export class Preparation implements ProgramHost {
  readonly modules = new Map<string, XNode>();
  readonly settings: Settings;
  readonly statics: StaticState;
  readonly register: (schema: Schema) => void;
  private readonly packages = new Map<string, XNode[]>();

  constructor(settings: Settings, statics: StaticState, register: (schema: Schema) => void) {
    this.register = register;
    this.settings = settings;
    this.statics = statics;
  }

  /** The base URI of a source that came from `systemId`. */
  baseOf(systemId: string | null): string | null {
    return systemId ?? (this.statics.baseURI === undefined ? host.workingDirectory() : this.statics.baseURI);
  }

  options(loader: Loader, systemId: string | null, report = this.statics.report): CompileOptions {
    const { statics } = this;
    const context = Object.assign(new DynamicState(), { getSource: statics.getSource, report });
    const environment = new RunEnvironment(loader, context, this);
    const schemas = new SchemaLoader(loader);
    return {
      ...statics,
      maxExpressionDepth: limitOf(this.settings, 'maxExpressionDepth'),
      schema: this.settings.schema,
      loadSchemas: (namespace, locations, base) => schemas.loadAll(namespace, locations, base),
      extendSchema: (schema, sources) => schemas.add(schema, sources),
      systemId,
      baseURI: this.baseOf(systemId),
      loadModules: (namespace, locations, base) => this.loadModules(loader, namespace, locations, base),
      loadStylesheet: (href, base) => this.loadStylesheet(loader, href, base),
      loadPackages: (name, versionRange) => this.loadPackages(loader, name, versionRange),
      staticParameter(name, type) {
        const binding = statics.staticBindings.get(name.eqName);
        return binding && fromJavaScript(binding.value, type, loader);
      },
      staticEnvironment: () => environment,
      warn: (message, location) => environment.reportMessage('WARNING', message, location, []),
    };
  }

  compile<Properties>(program: Program): Prepared<Properties> {
    const { inHeap, ...usual } = compile<Properties>(program, backEndOptionsOf(this.settings));
    return {
      ...formsOf(usual, inHeap),
      source: usual.source,
      settings: { ...this.settings, schema: program.schema ?? null },
      host: this,
    };
  }

  dynamicCompiler(loader: Loader): DynamicCompiler {
    return dynamicCompiler(this.forRun(loader).options(loader, null), backEndOptionsOf(loader.settings));
  }

  loadQueryModule(
    loader: Loader,
    namespace: string,
    locations: readonly string[],
    base: string | null,
  ): CompiledProgram {
    const options = { ...this.forRun(loader).options(loader, null), baseURI: base };
    return compileWithin(options, lowerLibrary(namespace, locations, options), backEndOptionsOf(loader.settings));
  }

  /** The text of an expression or of a query module. */
  loadText(loader: Loader, source: unknown, systemId: string | null, errorCode: string): ModuleText {
    const stream = asStreamSource(source, systemId);
    if (stream === null) wrongArgument('An expression or a query', 'a string, bytes, a URL or a StreamSource', source);
    return { text: loader.decodedText(stream, 'xquery', errorCode), systemId: stream.systemId };
  }

  loadPrincipalStylesheet(loader: Loader, source: unknown): XNode {
    const node = loader.once('principal', () => loader.node(source, STYLESHEET, null));
    if (asStreamSource(source, null) !== null) node.tree.baseURI = this.baseOf(node.tree.baseURI);
    if (node.parent === null) this.modules.set(this.baseOf(node.tree.baseURI) ?? '', node);
    return node;
  }

  /** What a run compiles is not kept with the executable. */
  private forRun({ settings }: Loader): Preparation {
    return new Preparation(settings, this.statics, this.register);
  }

  private loadStylesheet(loader: Loader, href: string, base: string | null): XNode {
    const uri = resolveURI(href, base);
    const document = this.modules.get(uri) ?? loader.documentAt(this.statics.getSource, href, base, STYLESHEET);
    this.modules.set(uri, document);
    return document;
  }

  private loadPackages(loader: Loader, name: string, versionRange: string): XNode[] {
    const key = `${name} ${versionRange}`;
    const load = (): XNode[] => {
      const answer = loader.resolve('package', 'XTSE3000', this.statics.getPackage, name, versionRange) ?? [];
      return [answer].flat().map((source) => loader.node(source, STYLESHEET, null));
    };
    const documents = this.packages.get(key) ?? load();
    this.packages.set(key, documents);
    return documents;
  }

  private loadModules(
    loader: Loader,
    namespace: string,
    locations: readonly string[],
    base: string | null,
  ): ModuleText[] {
    const uris = locations.map((location) => resolveURI(location, base));
    const answer = loader.resolve('module', 'XQST0059', this.statics.getModule, namespace, [...locations], base);
    const sources = answer === null ? uris.map((uri) => loader.defaultSource(uri, 'XQST0059')) : [answer].flat();
    return sources.map((source, index) => this.loadText(loader, source, uris[index] ?? null, 'XQST0059'));
  }
}
