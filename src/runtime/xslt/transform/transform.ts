import type { Environment } from '../../environment.ts';
import { fail, XProcessException } from '../../errors.ts';
import { type CompiledProgram, Execution } from '../../execution.ts';
import type { Builtin } from '../../functions/builtin.ts';
import { booleanOption } from '../../functions/options.ts';
import { attempt } from '../../functions/resources.ts';
import { readParameterMap } from '../../serialize/parameter-map.ts';
import { isNode } from '../../tree/node.ts';
import { resolveURI } from '../../uri.ts';
import type { FunctionItem } from '../../values/function-item.ts';
import type { Item, Sequence } from '../../values/item.ts';
import { EMPTY_MAP, mapOf, type XdmMap } from '../../values/map.ts';
import type { StylesheetSource } from '../dynamic-compiler.ts';
import { type StylesheetProperties, setInvocation } from '../invocation.ts';
import { diagnosticSettings } from '../messages.ts';
import { derivedEnvironment, withSpaceRules } from '../package-resources.ts';
import { extendParameters, type ResultParameters, writeResult } from '../results.ts';
import { type SpaceRules, SpaceStripper } from '../whitespace.ts';
import { type DeliveryFormat, valueDestination } from './deliveries.ts';
import { TransformOptions } from './options.ts';

type Stylesheet = CompiledProgram<StylesheetProperties>;

const SOURCES = ['location', 'node', 'text'].flatMap((form) => [`stylesheet-${form}`, `package-${form}`]);

function stylesheetSource(
  environment: Environment,
  options: TransformOptions,
  caller: string | null,
  own: string | null,
): StylesheetSource {
  const name = options.oneOf(...SOURCES, 'package-name') ?? fail('FOXT0002', 'The options name no stylesheet');
  if (name.endsWith('-node')) return options.node(name) as StylesheetSource;
  const text = options.string(name) as string;
  if (name === 'package-name') return { packageName: text, versionRange: options.string('package-version') ?? '*' };
  const document = attempt(() =>
    name.endsWith('-text')
      ? environment.parseText(text, own, 'document')
      : environment.loadDocument(text, caller, null),
  );
  if (!(document instanceof XProcessException)) return document;
  return fail('FOXT0002', `The stylesheet cannot be read: ${document.message}`, { cause: document });
}

function compileStylesheet(environment: Environment, options: TransformOptions, caller: string | null): Stylesheet {
  const given = options.string('stylesheet-base-uri');
  const baseURI = given === undefined ? null : resolveURI(given, caller);
  const source = stylesheetSource(environment, options, caller, baseURI);
  const staticParameters = options.namedValues('static-params');
  return environment.compiler.compileStylesheet(source, { baseURI, staticParameters });
}

function deliveryFormat(options: TransformOptions): DeliveryFormat | undefined {
  const format = options.string('delivery-format');
  if (format === undefined || format === 'document' || format === 'serialized' || format === 'raw') return format;
  return fail('FOXT0002', `The option "delivery-format" must be document, serialized or raw, not "${format}"`);
}

/** The world of the caller, but with its own parameters, and results that go into `results`. */
function nestedEnvironment(
  outer: Environment,
  options: TransformOptions,
  baseOutputURI: string | null,
  results: Map<string, Sequence>,
): Environment {
  const variables = options.namedValues('stylesheet-params');
  const format = deliveryFormat(options);
  const overrides = readParameterMap(options.map('serialization-params') ?? EMPTY_MAP);
  return derivedEnvironment(outer, {
    baseOutputURI,
    now: outer.now,
    variable: ({ eqName }) => variables.get(eqName),
    openResult(href: string, parameters: ResultParameters) {
      const uri = resolveURI(href, baseOutputURI);
      const effective = href === '' ? extendParameters(parameters, overrides) : parameters;
      return valueDestination(format, effective, uri || null, (value) => results.set(uri || 'output', value));
    },
  });
}

function startRun(environment: Environment, options: TransformOptions, spaceRules: SpaceRules | null): Execution {
  const stripper = spaceRules && new SpaceStripper(spaceRules);
  const stripped = new Map<Item | null, Item | null>();
  const strip = <Given extends Item | null>(item: Given): Given => {
    if (!stripped.has(item)) stripped.set(item, stripper && isNode(item) ? stripper.withoutSpace(item) : item);
    return stripped.get(item) as Given;
  };
  const run = new Execution(withSpaceRules(environment, spaceRules), strip(options.globalContextItem()));
  const invocation = options.invocation();
  const selection = invocation.kind === 'mode' ? { selection: invocation.selection?.map(strip) ?? null } : {};
  setInvocation(run, { ...invocation, ...selection });
  Object.assign(run.local(diagnosticSettings), {
    assertions: booleanOption(options.entries, 'enable-assertions') ?? false,
    messages: booleanOption(options.entries, 'enable-messages') ?? true,
  });
  return run;
}

/** An empty principal result is left out if there are others. */
function writePrincipalResult(stylesheet: Stylesheet, run: Execution, results: ReadonlyMap<string, Sequence>): void {
  const destination = run.environment.openResult('', stylesheet.properties.outputs.get('') ?? {});
  let hasContent = false;
  const close = (items: Sequence | null): void => {
    if (hasContent || results.size === 0) destination.close(items);
  };
  writeResult({ openReceiver: () => destination.openReceiver(), close }, run.environment.baseOutputURI, (out) => {
    if (stylesheet.write === undefined) out.appendAll(stylesheet.evaluate?.(run) ?? []);
    else stylesheet.write(run, out);
    hasContent = out.hasContent;
  });
}

export const fnTransform = {
  signature: 'fn:transform($options as map(*)) as map(*)',
  since: '3.1',
  needs: ['execution', 'baseURI'],
  effect: 'creates',
  body({ environment }: Execution, baseURI: string | null, entries: XdmMap): XdmMap {
    const options = new TransformOptions(entries);
    options.checkProcessor();
    const postProcess = options.item('post-process', { kind: 'function', signature: null }) as FunctionItem | undefined;
    if (postProcess !== undefined && postProcess.arity !== 2) {
      fail('XPTY0004', 'The option "post-process" must be a function of two arguments');
    }
    const outputURI = options.string('base-output-uri');
    const results = new Map<string, Sequence>();
    const nested = nestedEnvironment(
      environment,
      options,
      outputURI === undefined ? null : resolveURI(outputURI, baseURI),
      results,
    );
    const stylesheet = compileStylesheet(environment, options, baseURI);
    writePrincipalResult(stylesheet, startRun(nested, options, stylesheet.properties.spaceRules), results);
    return mapOf([...results].map(([key, value]) => [key, postProcess?.call([key], value) ?? value]));
  },
} satisfies Builtin;
