import { fail, type SourceLocation } from '../../runtime/errors.ts';
import { fnExists } from '../../runtime/index.ts';
import { type Namespaces, NO_NAMESPACES, namespaceForPrefix } from '../../runtime/namespaces.ts';
import { QName } from '../../runtime/values/qname.ts';
import type { FunctionSignature, SequenceType } from '../../runtime/values/sequence-type.ts';
import type { Schema } from '../../schema/schema.ts';
import { ifThen, reference, treat } from '../ir/build.ts';
import { call, NO_SITE, raise, type Site } from '../ir/call.ts';
import type { Expression, Focus, Variable } from '../ir/nodes.ts';
import type { CompileOptions, PrologDefaults } from '../options.ts';
import { SchemaImports } from '../schema-imports.ts';
import type * as ast from '../syntax/ast.ts';
import type { Source, XPathVersion } from '../syntax/source.ts';
import type { Diagnostics } from './diagnostics.ts';

/** A function of one arity that can be called by name. The same record makes its function item. */
export interface Callable {
  readonly name: QName;
  readonly signature: FunctionSignature;
  /** The IR of a call. The arguments are not converted yet. */
  call(values: Expression[], scope: Scope): Expression;
}

interface Local {
  readonly name: QName;
  readonly value: () => Expression;
  readonly outer: Local | null;
}

export const ONE_ITEM: SequenceType = { item: { kind: 'item' }, occurrence: '' };

/**
 * The static context of an expression, and the IR variables that hold its dynamic context. It never changes: `with`
 * makes a copy. A host language extends it with its own state, and overrides the four `declared…` methods.
 */
export class Scope implements Site, Source {
  readonly options: CompileOptions;
  readonly diagnostics: Diagnostics;
  readonly language: 'xpath' | 'xquery' | 'xslt';
  readonly version: XPathVersion;
  readonly locate: (offset: number) => SourceLocation | null = () => null;
  readonly baseURI: string | null;
  readonly namespaces: Namespaces;
  /** Those that the enclosing direct element constructors declare. */
  readonly constructorNamespaces: Namespaces = NO_NAMESPACES;
  readonly defaultFunctionNamespace: string;
  readonly defaultCollation: string;
  readonly decimalFormats: ReadonlyMap<string, object> = NO_SITE.decimalFormats;
  readonly compatibilityMode: boolean;
  readonly settings: PrologDefaults;
  readonly schemas: SchemaImports;
  /** Null where the focus is known to be absent. */
  readonly focus: Focus | null = null;
  /** Whether `focus.item` may hold the empty sequence, which stands for an absent focus. */
  readonly focusMayBeAbsent: boolean = false;
  readonly locals: Local | null = null;

  constructor(language: Scope['language'], options: CompileOptions, diagnostics: Diagnostics) {
    this.options = options;
    this.diagnostics = diagnostics;
    this.language = language;
    this.version = options.languageVersion === '1.0' ? '2.0' : options.languageVersion;
    this.baseURI = options.baseURI;
    this.namespaces = options.namespaces;
    this.defaultFunctionNamespace = options.defaultFunctionNamespace;
    this.defaultCollation = options.defaultCollation;
    this.compatibilityMode = options.compatibilityMode;
    this.settings = options;
    this.schemas = new SchemaImports(options);
  }

  get chainsComparisons(): boolean {
    return this.compatibilityMode && this.options.chainsComparisons === true;
  }

  with(changes: Partial<this> | Partial<Scope>): this {
    // Made by the constructor, the copy keeps a fixed shape; from `Object.create` it would become a dictionary.
    const copy: this = Reflect.construct(Scope, [this.language, this.options, this.diagnostics], this.constructor);
    return Object.assign(copy, this, changes);
  }

  withFocus(focus: Focus | null, focusMayBeAbsent = false): this {
    return this.with({ focus, focusMayBeAbsent });
  }

  /** Binds a name to an IR variable, or to a function that makes a new expression for each reference. */
  withVariable(name: QName, binding: Variable | (() => Expression)): this {
    const value = typeof binding === 'function' ? binding : () => reference(binding);
    return this.with({ locals: { name, value, outer: this.locals } });
  }

  /** The scope of what a function item evaluates. XSLT clears its part of the dynamic context here. */
  forDynamicCall(): this {
    return this;
  }

  /** A new reference to a global variable. */
  declaredVariable(_name: QName): Expression | undefined {
    return undefined;
  }

  /** For hints. */
  declaredVariableNames(): Iterable<QName> {
    return [];
  }

  /** A function of the host language. It is looked for before the built-ins. */
  declaredFunction(_name: QName, _arity: number): Callable | undefined {
    return undefined;
  }

  /** For `fn:function-lookup`, and for hints. */
  declaredFunctions(): Iterable<Callable> {
    return [];
  }

  /** Lowers a static call of a function that does not exist, where the host language makes that a dynamic error. */
  unknownFunction(_name: QName, _arity: number): Expression | undefined {
    return undefined;
  }

  /** The schema in which to look for a component, or null if none of that namespace is in scope. */
  schemaFor(_namespace: string): Schema | null {
    return this.schemas.schema;
  }

  variable(name: QName): Expression | undefined {
    for (let local = this.locals; local !== null; local = local.outer) {
      if (local.name.eqName === name.eqName) return local.value();
    }
    return this.declaredVariable(name);
  }

  variableNames(): QName[] {
    const names: QName[] = [];
    for (let local = this.locals; local !== null; local = local.outer) names.push(local.name);
    return [...names, ...this.declaredVariableNames()];
  }

  contextItem(): Expression {
    if (this.focus === null) return absentFocus('item');
    const item = reference(this.focus.item);
    return this.focusMayBeAbsent ? treat(item, ONE_ITEM, { code: 'XPDY0002', subject: 'the context item' }) : item;
  }

  /** `position()` or `last()`. */
  contextNumber(part: 'position' | 'size'): Expression {
    if (this.focus === null) return absentFocus(part);
    const value = reference(this.focus[part]);
    if (!this.focusMayBeAbsent) return value;
    return ifThen(call(fnExists, [reference(this.focus.item)]), value, absentFocus(part));
  }

  /** Expands a name. `defaultNamespace` is for one without a prefix. */
  resolve(name: ast.Name, defaultNamespace = ''): QName {
    const { prefix, namespaceURI, localName } = name;
    if (prefix === '') return new QName(namespaceURI ?? defaultNamespace, localName);
    return new QName(this.namespaceOf(name), localName, prefix);
  }

  /** Expands the name of an element or a type. */
  resolveElementName(name: ast.Name): QName {
    return this.resolve(name, this.namespaces.get('') ?? '');
  }

  namespaceOf({ prefix, offset }: ast.Name): string {
    const uri = namespaceForPrefix(this.namespaces, prefix);
    return uri || this.fail('XPST0081', `The prefix "${prefix}" is not declared`, offset);
  }

  /** Abandons the expression being lowered. */
  fail(code: string, message: string, offset: number): never {
    return fail(code, message, { location: this.locate(offset) ?? undefined });
  }

  /** Keeps a static error and goes on. */
  report(code: string, message: string, offset: number): void {
    this.diagnostics.report(code, message, this.locate(offset));
  }
}

function absentFocus(part: string): Expression {
  return raise('XPDY0002', `There is no context ${part} here`);
}
