import { host } from '../host/index.ts';
import { BoundedCache } from '../runtime/bounded-cache.ts';
import { isForeignNode } from '../runtime/dom/foreign.ts';
import { XHTML_NAMESPACE } from '../runtime/namespaces.ts';
import { isPlainObject, wrongArgument } from './arguments.ts';
import type { XDynamicContext } from './dynamic-context.ts';
import type { Input, XExecutable } from './executable.ts';
import { XFactory } from './factory.ts';
import { toEQName } from './names.ts';
import { withinEngineLimits } from './running/failures.ts';
import type { Source, TextSource } from './sources.ts';
import type { XStaticContext } from './static-context.ts';
import { itemToJavaScript } from './values/to-javascript.ts';
import { entriesOf, type NamedValues, type OutputValue } from './values/value.ts';

/** The options of `evaluate` and `query`. */
export interface EvaluateOptions {
  /** The values of external variables. A query need not declare them. */
  readonly variables?: NamedValues;
  /** URIs by prefix, with the default namespace of elements under ''. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

/** The options of `transform`. */
export interface TransformOptions {
  /** The values of the stylesheet's parameters. */
  readonly parameters?: NamedValues;
}

const EXECUTABLES_KEPT = 256;

const factory = /* @__PURE__ */ XFactory.newInstance();
const executables = /* @__PURE__ */ new BoundedCache<XExecutable>(EXECUTABLES_KEPT);

/** Evaluates an XPath expression. In an HTML DOM, as in a browser, names without a prefix are HTML's. */
export function evaluate(expression: TextSource, input?: Input, options: EvaluateOptions = {}): OutputValue[] {
  checkOptions(options, ['variables', 'namespaces']);
  const namespaces = isInHTMLDocument(input) ? { '': XHTML_NAMESPACE, ...options.namespaces } : options.namespaces;
  const prepare = () => factory.prepareXPath(expression, newStaticContext({ namespaces }, []));
  return valuesOf(prepared(expression, ['xpath', namespaces], prepare), input, options);
}

/** Evaluates a query. */
export function query(xquery: TextSource, input?: Input, options: EvaluateOptions = {}): OutputValue[] {
  checkOptions(options, ['variables', 'namespaces']);
  const variables = [...entriesOf(options.variables)].map(([name]) => toEQName(name));
  const prepare = () => factory.prepareXQuery(xquery, newStaticContext(options, variables));
  return valuesOf(prepared(xquery, ['xquery', options.namespaces, variables], prepare), input, options);
}

/** Runs a stylesheet, and returns its primary result serialized. */
export function transform(stylesheet: Source, input?: Input, options: TransformOptions = {}): string {
  checkOptions(options, ['parameters']);
  const executable = prepared(stylesheet, ['xslt'], () => factory.prepareXSLT(stylesheet));
  return executable.executeToString(input, newDynamicContext(options.parameters));
}

/** Only text is remembered: a file or a DOM may have changed since the last call. */
function prepared(source: unknown, context: unknown[], prepare: () => XExecutable): XExecutable {
  if (typeof source !== 'string') return prepare();
  const key = `${JSON.stringify(context)}${host.workingDirectory()} ${source}`;
  return executables.get(key) ?? executables.keep(key, prepare());
}

function isInHTMLDocument(input: Input): boolean {
  const node = input as { contentType?: string; ownerDocument?: { contentType?: string } | null };
  return isForeignNode(input) && (node.ownerDocument ?? node).contentType === 'text/html';
}

function valuesOf(executable: XExecutable, input: Input, { variables }: EvaluateOptions): OutputValue[] {
  const items = executable.execute(input, newDynamicContext(variables))?.items ?? [];
  return withinEngineLimits(() => items.map((item) => itemToJavaScript(item)));
}

function newStaticContext({ namespaces = {} }: EvaluateOptions, variables: readonly string[]): XStaticContext {
  const context = factory.newStaticContext();
  for (const [prefix, uri] of Object.entries(namespaces)) context.declareNamespace(prefix, uri);
  for (const name of variables) context.declareVariable(name);
  return context;
}

function newDynamicContext(values: NamedValues | undefined): XDynamicContext | null {
  if (values === undefined) return null;
  const context = factory.newDynamicContext();
  for (const [name, value] of entriesOf(values)) context.bind(name, value);
  return context;
}

function checkOptions(options: object, names: readonly string[]): void {
  if (!isPlainObject(options)) wrongArgument('The options', 'a plain object', options);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new TypeError(`There is no option "${unknown}", only ${names.join(' and ')}`);
}
