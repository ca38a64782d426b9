import { BoundedCache } from '../bounded-cache.ts';
import { fail, XProcessException } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { attempt } from '../functions/resources.ts';
import type { Namespaces } from '../namespaces.ts';
import { ELEMENT, type XNode } from '../tree/node.ts';
import { type Item, payloadOf, type Sequence } from '../values/item.ts';
import type { XdmMap } from '../values/map.ts';
import type { QName } from '../values/qname.ts';
import type { ExpressionContext } from './dynamic-compiler.ts';
import { parseBoolean } from './lexical.ts';

/** How a dynamic expression reaches the variables and functions of its stylesheet: see `ExpressionContext`. */
type Bindings = (key: string, contextItem: Item | null, values: readonly Sequence[]) => Sequence;

export type DynamicExpression = (
  bindings: Bindings,
  item: Item | null,
  position: number | null,
  size: number | null,
) => Sequence;

/** The expressions that each instruction has compiled in a run. */
function compiledExpressions(): Map<ExpressionContext, BoundedCache<DynamicExpression>> {
  return new Map();
}

function compileExpression(run: Execution, text: string, context: ExpressionContext): DynamicExpression {
  const program = attempt(() => run.environment.compiler.compileExpression(text, context));
  if (program instanceof XProcessException) {
    const isTypeError = program.code.startsWith('XPTY');
    fail(isTypeError ? program.code : 'XTDE3160', `In "${text}": ${program.message}`, { cause: program });
  }
  return program.evaluate?.(run.nested(null))[0] as unknown as DynamicExpression;
}

function variablesOf(parameters: XdmMap | null): Map<string, Sequence> {
  const entries = [...(parameters?.entries() ?? [])];
  return new Map(entries.map(({ key, value }) => [`$${(payloadOf(key) as QName).eqName}`, value]));
}

/** Any node but an element has the namespaces of the nearest one. */
function namespacesAt(node: XNode): Namespaces {
  return (node.kind === ELEMENT ? node : (node.parent ?? node.firstElement ?? node)).namespaces;
}

/** The three operands after the context change it, where they are not empty. */
export const dynamicExpression = {
  signature: `xjit:dynamic-expression($text as xs:string, $context as xjit:opaque, $base-uri as xs:string?,
    $namespace-context as node()?, $parameters as map(*)?, $schema-aware as xs:string?) as xjit:opaque`,
  needs: ['execution'],
  body(
    run: Execution,
    text: string,
    context: ExpressionContext,
    baseURI: string | null,
    namespaceContext: XNode | null,
    parameters: XdmMap | null,
    schemaAware: string | null,
  ): DynamicExpression {
    if (schemaAware !== null && parseBoolean(schemaAware) === null) {
      fail('XTDE0030', `The attribute schema-aware must be yes or no, not "${schemaAware}"`);
    }
    const variables = variablesOf(parameters);
    const namespaces = namespaceContext && namespacesAt(namespaceContext);
    const caches = run.local(compiledExpressions);
    const cache = caches.get(context) ?? new BoundedCache(256);
    caches.set(context, cache);
    const key = JSON.stringify([text, baseURI, schemaAware, namespaces && [...namespaces], ...variables.keys()]);
    const compile = (): DynamicExpression =>
      compileExpression(run, text, {
        ...context,
        isSchemaAware: parseBoolean(schemaAware ?? 'no') === true,
        baseURI: baseURI ?? context.baseURI,
        namespaces: namespaces ?? context.namespaces,
        bindings: new Set([...context.bindings, ...variables.keys()]),
      });
    const expression = cache.get(key) ?? cache.keep(key, compile());
    if (variables.size === 0) return expression;
    return (bindings, ...focus) =>
      expression((name, ...rest) => variables.get(name) ?? bindings(name, ...rest), ...focus);
  },
} satisfies Builtin;

/** What the expression does is not known, so the call counts as making nodes. */
export const evaluateDynamically = {
  signature: `xjit:evaluate-dynamically($expression as xjit:opaque, $bindings as xjit:opaque, $item as item()?,
    $position as xs:integer?, $size as xs:integer?) as item()*`,
  effect: 'creates',
  body: (expression: DynamicExpression, ...operands: Parameters<DynamicExpression>): Sequence =>
    expression(...operands),
} satisfies Builtin;

export const useBinding = {
  signature: `xjit:use-binding($bindings as xjit:opaque, $key as xs:string, $item as item()?, $values as xjit:opaque)
    as item()*`,
  effect: 'creates',
  body: (bindings: Bindings, ...operands: Parameters<Bindings>): Sequence => bindings(...operands),
} satisfies Builtin;

export const bindingArgument = {
  signature: 'xjit:binding-argument($values as xjit:opaque, $index as xs:integer) as item()*',
  safe: true,
  body: (values: readonly Sequence[], index: number): Sequence => values[index],
} satisfies Builtin;
