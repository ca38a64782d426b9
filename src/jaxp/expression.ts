import { wrongArgument } from '../api/arguments.ts';
import type { XDynamicContext } from '../api/dynamic-context.ts';
import type { Input, XPathExecutable } from '../api/executable.ts';
import { XFactory } from '../api/factory.ts';
import { methodOf } from '../api/resolvers.ts';
import { blaming } from '../api/running/gateway.ts';
import { isDOMNode } from '../api/sources.ts';
import { untypedSignature } from '../api/values/from-javascript.ts';
import type { OutputValue } from '../api/values/value.ts';
import { unwrapNode } from '../runtime/dom/foreign.ts';
import type { DomNode } from '../runtime/dom/types.ts';
import { XProcessException } from '../runtime/errors.ts';
import { ARRAY_NAMESPACE, FN_NAMESPACE, MAP_NAMESPACE, MATH_NAMESPACE, XS_NAMESPACE } from '../runtime/namespaces.ts';
import { textDocument } from '../runtime/tree/builder.ts';
import { isNode } from '../runtime/tree/node.ts';
import { effectiveBooleanValue } from '../runtime/values/boolean.ts';
import { Decimal } from '../runtime/values/decimal.ts';
import { describeItem } from '../runtime/values/describe.ts';
import type { Sequence } from '../runtime/values/item.ts';
import { displayName, QName } from '../runtime/values/qname.ts';
import type { FunctionSignature } from '../runtime/values/sequence-type.ts';
import { xpath1Number, xpath1String } from '../runtime/xpath1.ts';
import { type ReturnTypeName, XPathConstants } from './constants.ts';
import { XPathException, XPathExpressionException, XPathFunctionException } from './exceptions.ts';
import { InputSource } from './input-source.ts';
import { XPATH_1 } from './language.ts';
import {
  type NamespaceContext,
  nodeListOf,
  type XPathFunction,
  type XPathFunctionResolver,
  type XPathNode,
  type XPathValue,
  type XPathVariableResolver,
} from './resolvers.ts';

/** @internal What is in effect when an expression is compiled. */
export interface Configuration {
  readonly isSecure: boolean;
  readonly getNamespaceURI: NamespaceContext['getNamespaceURI'] | null;
  readonly resolveVariable: XPathVariableResolver['resolveVariable'] | null;
  readonly resolveFunction: XPathFunctionResolver['resolveFunction'] | null;
}

const BUILT_IN_NAMESPACES = [FN_NAMESPACE, XS_NAMESPACE, MATH_NAMESPACE, MAP_NAMESPACE, ARRAY_NAMESPACE];

/** A string literal, or the prefix of a name. */
const LITERAL_OR_PREFIX = /"[^"]*"|'[^']*'|([\p{L}_][\p{L}\p{M}\p{N}._·-]*)(:(?=[\p{L}_*]))?/gu;

const CONVERSIONS = new Map<string, (items: Sequence) => unknown>([
  [XPathConstants.STRING.eqName, xpath1String.body],
  [XPathConstants.NUMBER.eqName, xpath1Number.body],
  [XPathConstants.BOOLEAN.eqName, effectiveBooleanValue],
  [XPathConstants.NODESET.eqName, (items) => nodeListOf(nodesOf(items))],
  [XPathConstants.NODE.eqName, (items) => nodesOf(items.slice(0, 1))[0] ?? null],
]);

/** A compiled expression. It keeps the resolvers that were in effect when it was compiled. */
export class XPathExpression {
  private readonly executable: XPathExecutable;
  private readonly configuration: Configuration;
  private readonly context: XDynamicContext;
  private readonly namespaces = new Map<string, string | null | undefined>();
  /** An external function that secure processing forbids. */
  private forbidden: QName | null = null;

  /** @internal */
  constructor(text: string, configuration: Configuration) {
    this.configuration = configuration;
    const factory = XFactory.newInstance();
    factory.setSecureProcessing(configuration.isSecure);
    const statics = factory.newStaticContext();
    statics.update({ undeclaredFunction: (name, arity) => this.declareFunction(name, arity) });
    this.executable = translatingErrors(() => {
      for (const [, prefix, colon] of text.matchAll(LITERAL_OR_PREFIX)) {
        if (colon && prefix !== 'xml') this.namespaces.set(prefix, configuration.getNamespaceURI?.(prefix));
      }
      for (const [prefix, uri] of this.namespaces) if (uri) statics.declareNamespace(prefix, uri);
      return factory.prepare(XPATH_1, text, statics);
    });
    this.context = factory.newDynamicContext();
    this.context.own().findFunction = (name, arity) => this.findFunction(name, arity);
    this.context.own().findVariable = (name) => this.findVariable(name);
  }

  /** Evaluates on a node or an `InputSource`, or with null on an empty document. The result is a string by default. */
  evaluate(item: Input | InputSource): string;
  evaluate<Result>(item: Input | InputSource, returnType: ReturnTypeName<Result>): Result;
  evaluate(item: Input | InputSource, ...returnType: QName[]): unknown {
    const convert = conversionFor(returnType);
    if (this.forbidden !== null) {
      throw new XPathFunctionException(
        `Secure processing does not allow the external function ${displayName(this.forbidden)}`,
      );
    }
    return translatingErrors(() => {
      const input = item instanceof InputSource ? item.toStreamSource() : (item ?? emptyDocument());
      return convert(this.executable.execute(input, this.context)?.items ?? []);
    });
  }

  /** @internal Whether the namespace context still says what it did. */
  hasCurrentNamespaces(): boolean {
    return [...this.namespaces].every(([prefix, uri]) => this.configuration.getNamespaceURI?.(prefix) === uri);
  }

  private declareFunction(name: QName, arity: number): FunctionSignature | undefined {
    if (BUILT_IN_NAMESPACES.includes(name.namespaceURI)) return undefined;
    if (this.configuration.isSecure) this.forbidden = name;
    return untypedSignature(arity);
  }

  private findFunction(name: QName, arity: number): (...values: OutputValue[][]) => unknown {
    const subject = `${displayName(name)}#${arity}`;
    const found = blaming('XPST0017', `Resolving ${subject}`, () => this.configuration.resolveFunction?.(name, arity));
    const evaluate = methodOf<XPathFunction, 'evaluate'>(found ?? null, 'evaluate');
    if (evaluate === null) throw new XPathExpressionException(`No function resolver knows the function ${subject}`);
    return (...values) => evaluate(values.map(asXPathValue));
  }

  private findVariable(name: QName): { value: unknown } {
    const subject = `$${displayName(name)}`;
    const value = blaming('XPST0008', `Resolving ${subject}`, () => this.configuration.resolveVariable?.(name));
    if (value == null) throw new XPathExpressionException(`No variable resolver knows the variable ${subject}`);
    return { value };
  }
}

/** @internal A return type that is left out is STRING; one that is given must be known. */
export function conversionFor(given: readonly QName[]): (items: Sequence) => unknown {
  const returnType = given.length === 0 ? XPathConstants.STRING : given[0];
  const convert = returnType instanceof QName ? CONVERSIONS.get(returnType.eqName) : undefined;
  return convert ?? wrongArgument('The return type', 'one of those in XPathConstants', returnType);
}

function emptyDocument(): DomNode {
  return textDocument('', null) as unknown as DomNode;
}

function nodesOf(items: Sequence): XPathNode[] {
  return items.map((item) => {
    if (isNode(item)) return unwrapNode(item) as XPathNode;
    throw new XPathExpressionException(`The result is not a node-set, but ${describeItem(item)}`);
  });
}

function asXPathValue(values: OutputValue[]): XPathValue {
  if (values.every(isDOMNode)) return nodeListOf(values);
  const [value] = values;
  if (typeof value === 'bigint' || value instanceof Decimal) return Number(value);
  return typeof value === 'number' || typeof value === 'boolean' ? value : String(value);
}

function translatingErrors<Value>(action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof XProcessException)) throw error;
    if (error.cause instanceof XPathException) throw error.cause;
    const isFromFunction = error.code === 'FOER0000' && error.cause !== undefined;
    throw isFromFunction ? new XPathFunctionException(error) : new XPathExpressionException(error);
  }
}
