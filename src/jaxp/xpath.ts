import { requireString, wrongArgument } from '../api/arguments.ts';
import type { Input } from '../api/executable.ts';
import { type Callback, methodOf } from '../api/resolvers.ts';
import { BoundedCache } from '../runtime/bounded-cache.ts';
import type { QName } from '../runtime/values/qname.ts';
import type { ReturnTypeName } from './constants.ts';
import { conversionFor, XPathExpression } from './expression.ts';
import type { InputSource } from './input-source.ts';
import type { NamespaceContext, XPathFunctionResolver, XPathVariableResolver } from './resolvers.ts';

/** An object with one method, or just that function. */
export type Resolver<Owner> = NonNullable<Callback<Owner>>;

/** @internal What a factory gives to each of its `XPath` objects. */
export interface Defaults {
  readonly isSecure: boolean;
  readonly variableResolver: Resolver<XPathVariableResolver> | null;
  readonly functionResolver: Resolver<XPathFunctionResolver> | null;
}

const EXPRESSIONS_KEPT = 256;

/** Compiles and evaluates expressions, with a namespace context and resolvers. */
export class XPath {
  private readonly defaults: Defaults;
  private settings!: Defaults & { readonly namespaceContext: Resolver<NamespaceContext> | null };
  /** What `evaluate` has compiled under these settings. */
  private expressions!: BoundedCache<XPathExpression>;

  /** @internal */
  constructor(defaults: Defaults) {
    this.defaults = defaults;
    this.reset();
  }

  /** Restores what the factory gave it. */
  reset(): void {
    this.update({ ...this.defaults, namespaceContext: null });
  }

  /** Sets what binds prefixes. */
  setNamespaceContext(context: Resolver<NamespaceContext>): void {
    this.update({ namespaceContext: requireResolver(context, 'getNamespaceURI') });
  }

  /** The namespace context, or null. */
  getNamespaceContext(): Resolver<NamespaceContext> | null {
    return this.settings.namespaceContext;
  }

  /** Sets what gives the values of variables. */
  setXPathVariableResolver(resolver: Resolver<XPathVariableResolver>): void {
    this.update({ variableResolver: requireResolver(resolver, 'resolveVariable') });
  }

  /** The variable resolver, or null. */
  getXPathVariableResolver(): Resolver<XPathVariableResolver> | null {
    return this.settings.variableResolver;
  }

  /** Sets what finds external functions. */
  setXPathFunctionResolver(resolver: Resolver<XPathFunctionResolver>): void {
    this.update({ functionResolver: requireResolver(resolver, 'resolveFunction') });
  }

  /** The function resolver, or null. */
  getXPathFunctionResolver(): Resolver<XPathFunctionResolver> | null {
    return this.settings.functionResolver;
  }

  /** Compiles an expression, or throws `XPathExpressionException`. */
  compile(expression: string): XPathExpression {
    const { isSecure, namespaceContext, variableResolver, functionResolver } = this.settings;
    return new XPathExpression(requireString('An expression', expression), {
      isSecure,
      getNamespaceURI: methodOf<NamespaceContext, 'getNamespaceURI'>(namespaceContext, 'getNamespaceURI'),
      resolveVariable: methodOf<XPathVariableResolver, 'resolveVariable'>(variableResolver, 'resolveVariable'),
      resolveFunction: methodOf<XPathFunctionResolver, 'resolveFunction'>(functionResolver, 'resolveFunction'),
    });
  }

  /** Compiles an expression and evaluates it, as `XPathExpression.evaluate` does. */
  evaluate(expression: string, item: Input | InputSource): string;
  evaluate<Result>(expression: string, item: Input | InputSource, returnType: ReturnTypeName<Result>): Result;
  evaluate(expression: string, item: Input | InputSource, ...returnType: QName[]): unknown {
    conversionFor(returnType);
    const known = this.expressions.get(expression);
    const compiled = known?.hasCurrentNamespaces()
      ? known
      : this.expressions.keep(expression, this.compile(expression));
    return compiled.evaluate(item, ...(returnType as [QName]));
  }

  private update(changes: Partial<XPath['settings']>): void {
    this.settings = { ...this.settings, ...changes };
    this.expressions = new BoundedCache(EXPRESSIONS_KEPT);
  }
}

/** @internal */
export function requireResolver<Given>(given: Given, method: string): Given {
  if (typeof given === 'function' || typeof (given as Record<string, unknown> | null)?.[method] === 'function')
    return given;
  return wrongArgument('The argument', `a function, or an object with the method ${method}`, given);
}
