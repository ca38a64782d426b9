import { fail, type SourceLocation } from '../../runtime/errors.ts';
import { displayName } from '../../runtime/values/qname.ts';
import { functionKey } from '../../runtime/xquery/function-lookup.ts';
import { newGlobal } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import { type CompileOptions, DEFAULT_OPTIONS, type ModuleText } from '../options.ts';
import { SchemaImports } from '../schema-imports.ts';
import { parseXQuery } from '../syntax/parse.ts';
import type { Declaration, DeclarationOf } from '../syntax/prolog.ts';
import { locatorOf } from '../syntax/source.ts';
import { checkCycles } from './circularity.ts';
import { requiringCollation } from './collations.ts';
import { ContextItem } from './context-item.ts';
import { decimalFormatsOf } from './decimal-formats.ts';
import { addFunction, addVariable, declareFunction, declareVariable, externalValue } from './declarations.ts';
import { Diagnostics } from './diagnostics.ts';
import { externalCallable } from './functions.ts';
import { Declarations, ModuleScope, type QueryModule } from './module.ts';
import { readOutputDeclarations } from './output-declarations.ts';
import { importSchemas } from './schemas.ts';
import { applySettings, PREDECLARED_NAMESPACES } from './settings.ts';

/**
 * The modules of one query. Imports may be circular, so it works in three steps: each module declares its own names,
 * then takes those of the modules that it imports, and only then are the bodies lowered.
 */
export class Query {
  readonly diagnostics = new Diagnostics();
  /** The error for a value from outside that does not have its declared type. */
  readonly mismatchCode: string;
  readonly schemas: SchemaImports;
  readonly options: CompileOptions;
  private readonly initialItem = new ContextItem();
  private readonly modules: QueryModule[] = [];
  /** By system identifier, or else by text. */
  private readonly libraries = new Map<string, QueryModule>();
  private readonly bodies: [at: SourceLocation | null, lower: () => void][] = [];

  constructor(options: CompileOptions, mismatchCode: string) {
    this.options = options;
    this.mismatchCode = mismatchCode;
    this.schemas = new SchemaImports(options);
  }

  readMain(text: string): QueryModule {
    const module = this.read(text, this.options);
    if (module.syntax.target !== null) {
      module.scope.fail(
        'XPST0003',
        'A library module cannot be run: a query needs a body',
        module.syntax.target.offset,
      );
    }
    this.declare(module);
    this.declareExternals(module);
    return module;
  }

  /** The library modules of a namespace. Raises `code` if there are none. */
  readLibraries(namespace: string, locations: readonly string[], base: string | null, code: string): QueryModule[] {
    const texts = this.options.loadModules(namespace, locations, base);
    const found = texts.map((text) => this.readLibrary(text, namespace, code));
    const modules = found.length > 0 ? found : this.modules.filter(({ syntax }) => syntax.target?.uri === namespace);
    return modules.length > 0
      ? [...new Set(modules)]
      : fail(code, `No module with the namespace "${namespace}" can be found`);
  }

  /** The initial context item, or the empty sequence. */
  contextItem(): Expression {
    return this.initialItem.reference();
  }

  later(at: SourceLocation | null, lower: () => void): void {
    this.bodies.push([at, lower]);
  }

  /** Lowers all bodies, the main one last, and throws if the query has static errors. */
  finish(lowerMain: () => Expression): Expression {
    for (const [at, lower] of this.bodies) this.diagnostics.attempt(at, lower);
    const main = this.modules.reduce(requireCollation, lowerMain());
    if (this.options.languageVersion < '3.0') checkCycles(this.modules);
    this.diagnostics.throwIfAny();
    return main;
  }

  private read(written: string, options: CompileOptions): QueryModule {
    const text = written.replace(/\r\n?/g, '\n');
    const initial = new ModuleScope('xquery', options, this.diagnostics).with({
      locate: locatorOf(text, options.systemId),
      namespaces: new Map([...PREDECLARED_NAMESPACES, ...options.namespaces]),
      decimalFormats: decimalFormatsOf(options),
      schemas: this.schemas,
    });
    const syntax = parseXQuery(text, initial);
    if (syntax.target?.uri === '')
      initial.fail('XQST0088', 'The namespace of a module cannot be empty', syntax.target.offset);
    const module = { syntax, scope: importSchemas(syntax, applySettings(syntax, initial)), own: new Declarations() };
    this.modules.push(module);
    return module;
  }

  private readLibrary({ text, systemId }: ModuleText, namespace: string, code: string): QueryModule {
    const known = this.libraries.get(systemId ?? text);
    const module = known ?? this.read(text, libraryOptions(this.options, systemId));
    if (module.syntax.target?.uri !== namespace) {
      fail(
        code,
        `${systemId ?? 'The module that was found'} is not a library module with the namespace "${namespace}"`,
      );
    }
    if (known === undefined) {
      this.libraries.set(systemId ?? text, module);
      this.declare(module);
      readOutputDeclarations(module);
    }
    return module;
  }

  private declare(module: QueryModule): void {
    const { syntax, scope, own } = module;
    const each = (act: (declaration: Declaration) => void): void => {
      for (const declaration of syntax.declarations)
        this.diagnostics.attempt(scope.locate(declaration.offset), () => act(declaration));
    };
    each((declaration) => {
      if (declaration.kind === 'variable') declareVariable(declaration, module, this);
      else if (declaration.kind === 'function') declareFunction(declaration, module, this);
      else if (declaration.kind === 'contextItem') this.initialItem.declare(declaration, module, this);
    });
    for (const variable of own.variables.values()) addVariable(variable, scope.visible);
    for (const callable of own.functions.values()) addFunction(callable, scope.visible);
    const imported = new Set<string>();
    each((declaration) => declaration.kind === 'moduleImport' && this.import(declaration, module, imported));
  }

  private import(
    { uri, locations }: DeclarationOf<'moduleImport'>,
    importer: QueryModule,
    imported: Set<string>,
  ): void {
    const { scope } = importer;
    if (uri === '') fail('XQST0088', 'The namespace of an imported module cannot be empty');
    if (imported.has(uri)) fail('XQST0047', `The prolog imports "${uri}" twice`);
    imported.add(uri);
    for (const module of this.readLibraries(uri, locations, scope.baseURI, 'XQST0059')) {
      if (module === importer) continue;
      for (const variable of module.own.variables.values()) if (variable.isPublic) addVariable(variable, scope.visible);
      for (const callable of module.own.functions.values()) if (callable.isPublic) addFunction(callable, scope.visible);
    }
  }

  /** The variables and functions of the static context, where the prolog does not declare the same. */
  private declareExternals({ scope: { visible } }: QueryModule): void {
    for (const external of this.options.variables) {
      const { name } = external;
      if (visible.variables.has(name.eqName)) continue;
      const global = newGlobal(`$${displayName(name)}`, null);
      global.value = externalValue(external, null, this);
      addVariable({ name, global, isPublic: false }, visible);
    }
    for (const external of this.options.functions) {
      if (visible.functions.has(functionKey(external.name, external.signature.parameters.length))) continue;
      addFunction({ ...externalCallable(external), isPublic: false }, visible);
    }
  }
}

/** The names that the caller declares are for the main module alone. */
function libraryOptions(options: CompileOptions, systemId: string | null): CompileOptions {
  const { namespaces, defaultFunctionNamespace, undeclaredFunction } = DEFAULT_OPTIONS;
  return {
    ...options,
    namespaces,
    defaultFunctionNamespace,
    undeclaredFunction,
    systemId,
    baseURI: systemId ?? options.baseURI,
  };
}

/** The default collation of a prolog must exist. That of the static context need only where it is used. */
function requireCollation(main: Expression, { scope }: QueryModule): Expression {
  if (scope.defaultCollation === scope.options.defaultCollation) return main;
  return requiringCollation(scope.defaultCollation, 'XQST0038', scope.locate(0), main);
}
