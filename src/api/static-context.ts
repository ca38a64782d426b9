import { type CompileOptions, DEFAULT_OPTIONS, type LanguageVersion } from '../compiler/options.ts';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../runtime/namespaces.ts';
import { isNCName } from '../runtime/values/names.ts';
import type { SequenceType } from '../runtime/values/sequence-type.ts';
import { requireAbsoluteURI, requireBoolean, requireOneOf, requireString, wrongArgument } from './arguments.ts';
import { type Name, toEQName, toQName } from './names.ts';
import {
  type Callback,
  methodOf,
  type XMessageHandler,
  type XModuleResolver,
  type XPackageResolver,
  type XSourceResolver,
} from './resolvers.ts';
import { locationToURL } from './sources.ts';
import { sequenceTypeOf } from './types/resolve.ts';
import type { Type } from './types/sequence-type.ts';
import type { Binder, Binding } from './values/binder.ts';
import type { InputValue } from './values/value.ts';

/** @internal What a static context holds. It is replaced, never changed, so that a prepare can keep it. */
export interface StaticState extends Omit<CompileOptions, 'baseURI'> {
  /** Undefined for the working directory. */
  readonly baseURI: string | null | undefined;
  readonly staticBindings: ReadonlyMap<string, Binding>;
  readonly getSource: XSourceResolver['getSource'] | null;
  readonly getModule: XModuleResolver['getModule'] | null;
  readonly getPackage: XPackageResolver['getPackage'] | null;
  readonly report: XMessageHandler['report'] | null;
}

/** @internal */
export const DEFAULT_STATIC_STATE: StaticState = {
  ...DEFAULT_OPTIONS,
  baseURI: undefined,
  staticBindings: new Map(),
  getSource: null,
  getModule: null,
  getPackage: null,
  report: null,
};

/** What a prepare needs beside the source. Later changes do not affect what has been prepared. */
export class XStaticContext {
  /** @internal */
  state = DEFAULT_STATIC_STATE;
  private readonly binder: Binder;

  /** @internal */
  constructor(binder: Binder) {
    this.binder = binder;
  }

  /** Binds a prefix for XPath and XQuery. The prefix '' sets the default namespace of elements and types. */
  declareNamespace(prefix: string, uri: string): void {
    if (requireString('A prefix', prefix) !== '' && !isNCName(prefix)) wrongArgument('A prefix', 'an NCName', prefix);
    if (prefix === 'xml' && uri === XML_NAMESPACE) return;
    if (prefix === 'xml' || prefix === 'xmlns' || uri === XML_NAMESPACE || uri === XMLNS_NAMESPACE) {
      throw new TypeError(`The prefix "${prefix}" cannot be bound to "${uri}": xml and xmlns are reserved`);
    }
    const namespaces = new Map(this.state.namespaces).set(prefix, requireString('A namespace URI', uri));
    if (uri === '') namespaces.delete(prefix);
    this.update({ namespaces });
  }

  /** Declares an external variable, of type `item()*` by default. XPath does not need the declaration. */
  declareVariable(name: Name, type: Type = 'item()*'): void {
    const declared = { name: toQName(name), type: this.sequenceTypeOf(type) };
    const others = this.state.variables.filter((variable) => !variable.name.equals(declared.name));
    this.update({ variables: [...others, declared] });
  }

  /** Declares an external function for XPath, XSLT or a query's main module. A name may have several arities. */
  declareFunction(name: Name, resultType: Type, argumentTypes: readonly Type[] = []): void {
    if (!Array.isArray(argumentTypes)) wrongArgument('The types of the arguments', 'an array', argumentTypes);
    const qname = toQName(name);
    const parameters = argumentTypes.map((type) => this.sequenceTypeOf(type));
    const signature = { parameters, result: this.sequenceTypeOf(resultType) };
    const others = this.state.functions.filter(
      (other) => !other.name.equals(qname) || other.signature.parameters.length !== parameters.length,
    );
    this.update({ functions: [...others, { name: qname, signature }] });
  }

  /** Declares a format for `format-number`, or with null the default one: `{ 'decimal-separator': ',' }`. */
  declareDecimalFormat(name: Name | null, properties: Readonly<Record<string, string>>): void {
    for (const [property, value] of Object.entries(properties)) requireString(`The property ${property}`, value);
    const key = name === null ? '' : toEQName(name);
    this.update({ decimalFormats: new Map(this.state.decimalFormats).set(key, { ...properties }) });
  }

  /** Gives a stylesheet's static parameter its value, as `XDynamicContext.bind` does for other parameters. */
  bindStaticParameter(name: Name, value: InputValue, type?: Type): void {
    const staticBindings = new Map(this.state.staticBindings).set(toEQName(name), this.binder.bind(value, type));
    this.update({ staticBindings });
  }

  /** The base URI of a source that has none of its own. By default it is the working directory; null makes it absent. */
  setBaseURI(uri: string | URL | null): void {
    this.update({ baseURI: uri === null ? null : locationToURL('The base URI', uri) });
  }

  /** The absolute URI of the collation that comparisons use by default. It may be one that is bound at execution. */
  setDefaultCollation(uri: string): void {
    this.update({ defaultCollation: requireAbsoluteURI('A collation URI', uri) });
  }

  /** The namespace of element and type names without a prefix. */
  setDefaultElementTypeNamespace(uri: string): void {
    this.declareNamespace('', uri);
  }

  /** The namespace of function names without a prefix. */
  setDefaultFunctionNamespace(uri: string): void {
    this.update({ defaultFunctionNamespace: requireString('A namespace URI', uri) });
  }

  /** '3.1' by default, '3.0', or XPath's '2.0' and XQuery's '1.0', which go together. */
  setLanguageVersion(version: '1.0' | '2.0' | '3.0' | '3.1'): void {
    const versions: LanguageVersion[] = ['1.0', '2.0', '3.0', '3.1'];
    this.update({ languageVersion: requireOneOf('A language version', versions, version) });
  }

  /** Whether XPath converts operands and arguments as XPath 1.0 does. */
  setXPathCompatibilityMode(enabled: boolean): void {
    this.update({ compatibilityMode: requireBoolean('The compatibility mode', enabled) });
  }

  /** The default of `declare boundary-space`, which is 'strip'. */
  setBoundarySpacePolicy(policy: 'preserve' | 'strip'): void {
    this.update({ boundarySpace: requireOneOf('The boundary-space policy', ['preserve', 'strip'], policy) });
  }

  /** The default of `declare construction`, which is 'strip'. */
  setConstructionMode(mode: 'preserve' | 'strip'): void {
    this.update({ construction: requireOneOf('The construction mode', ['preserve', 'strip'], mode) });
  }

  /** The default of the first half of `declare copy-namespaces`, which is true. */
  setCopyNamespacesModePreserve(preserves: boolean): void {
    this.update({ preservesNamespaces: requireBoolean('The copy-namespaces mode', preserves) });
  }

  /** The default of the second half of `declare copy-namespaces`, which is true. */
  setCopyNamespacesModeInherit(inherits: boolean): void {
    this.update({ inheritsNamespaces: requireBoolean('The copy-namespaces mode', inherits) });
  }

  /** The default of `declare default order empty`, which is 'least'. */
  setDefaultOrderForEmptySequences(order: 'least' | 'greatest'): void {
    this.update({ emptyOrder: requireOneOf('The order of empty sequences', ['least', 'greatest'], order) });
  }

  /** Finds the stylesheets of `xsl:import` and `xsl:include`, and other documents that are read at compile time. */
  setSourceResolver(resolver: Callback<XSourceResolver>): void {
    this.update({ getSource: methodOf(resolver, 'getSource') });
  }

  /** Finds library modules, for `import module` and `load-xquery-module`. */
  setModuleResolver(resolver: Callback<XModuleResolver>): void {
    this.update({ getModule: methodOf(resolver, 'getModule') });
  }

  /** Finds packages for `xsl:use-package`. */
  setPackageResolver(resolver: Callback<XPackageResolver>): void {
    this.update({ getPackage: methodOf(resolver, 'getPackage') });
  }

  /** Takes the warnings and errors of a prepare, in the place of the factory's handler. */
  setMessageHandler(handler: Callback<XMessageHandler>): void {
    this.update({ report: methodOf(handler, 'report') });
  }

  /** @internal */
  update(changes: Partial<StaticState>): void {
    this.state = { ...this.state, ...changes };
  }

  private sequenceTypeOf(type: Type): SequenceType {
    return sequenceTypeOf(type, this.binder.host.settings.schema, this.state);
  }
}
