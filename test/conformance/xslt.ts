import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseXML, StreamResult, StreamSource, XProcessException, XSequenceCursorResult } from '../../src/index.ts';
import { type Attempt, once } from './attempt.ts';
import { Catalog, type Entry } from './catalog.ts';
import { prepare, toItems } from './engine.ts';
import { type Environment, environmentCache, sourceOf } from './environment.ts';
import type { Settings } from './profiles.ts';
import { judge } from './verdict.ts';
import type { Driver } from './worker.ts';

const INITIAL_TEMPLATE = 'Q{http://www.w3.org/1999/XSL/Transform}initial-template';

/** One test: its own elements, over those of its environment. */
class Transformation {
  constructor(
    private readonly test: Entry,
    private readonly environment: Environment,
    private readonly dependencies: Entry[],
  ) {}

  private all(name: string): Entry[] {
    return [...this.test.all(name), ...this.environment.entry.all(name)];
  }

  private get parameters(): Entry[] {
    return [...this.environment.entry.all('param'), ...this.test.all('param')];
  }

  get output(): Entry | undefined {
    return this.all('output')[0];
  }

  get stylesheet(): URL {
    const modules = [this.test, this.environment.entry].flatMap(({ children }) => children);
    const isPrincipal = ({ name, attributes }: Entry) =>
      ['stylesheet', 'package'].includes(name) && attributes.role !== 'secondary';
    return modules.find(isPrincipal).file;
  }

  /** Nothing is written there: every result goes to the result resolver. */
  get baseOutputURI(): string | null {
    const file = this.output?.attributes.file ?? 'results/output.xml';
    return file === '#absent' ? null : new URL(file, this.test.base).href;
  }

  /** Unparsed where possible, since the stylesheet decides what whitespace it has. */
  input() {
    const { environment } = this;
    const source = environment.entry.all('source').find(({ attributes }) => attributes.role === '.');
    if (source === undefined) return undefined;
    const { select, file, uri } = source.attributes;
    if (select === undefined)
      return environment.isValidated(source) || uri ? environment.document(source) : sourceOf(source);
    return environment.select(source, file || source.first('content') ? environment.document(source) : undefined)[0];
  }

  newStaticContext() {
    const statics = this.environment.factory.newStaticContext();
    const sources = (entries: Entry[], uri: string) => {
      const found = entries.filter(({ attributes }) => (attributes.uri ?? attributes.name) === uri);
      return found.length === 0 ? null : found.map((entry) => new StreamSource(entry.file));
    };
    statics.setPackageResolver((name) => sources(this.all('package'), name) ?? this.packagesDeclaring(name));
    statics.setModuleResolver((namespace) => sources(this.all('resource'), namespace));
    for (const [name, value] of this.values(this.parameters.filter((each) => each.flag('static')))) {
      statics.bindStaticParameter(name, value);
    }
    return statics;
  }

  /** A catalog may give a package no URI, or another one than the package gives itself. */
  private packagesDeclaring(name: string) {
    const secondary = this.all('package').filter(({ attributes }) => attributes.role === 'secondary');
    const declaredName = ({ file }: Entry) => parseXML(readFileSync(file)).documentElement.getAttribute('name');
    return secondary.filter((entry) => declaredName(entry) === name).map((entry) => new StreamSource(entry.file));
  }

  newDynamicContext() {
    const dynamics = this.environment.newDynamicContext();
    for (const [name, value] of this.values(this.parameters.filter((each) => !each.flag('static')))) {
      dynamics.bind(name, value);
    }
    if (this.baseOutputURI !== null) dynamics.setBaseOutputURI(this.baseOutputURI);
    if (this.output?.flag('tree', true) === false) dynamics.setOutputParameters({ buildTree: false });
    const assertions = this.dependencies.find(({ name }) => name === 'enable_assertions');
    dynamics.setXSLTAssertions(assertions?.flag('satisfied', true) ?? false);
    this.setEntryPoint(dynamics);
    return dynamics;
  }

  private setEntryPoint(dynamics): void {
    const nameOf = (entry: Entry, byDefault?: string) => entry.expand(entry.attributes.name ?? byDefault);
    for (const template of this.test.all('initial-template')) {
      dynamics.setXSLTInitialTemplate(nameOf(template, INITIAL_TEMPLATE), this.templateParameters(template));
    }
    for (const mode of this.test.all('initial-mode')) {
      const selection = mode.attributes.select === undefined ? {} : { select: this.environment.select(mode) };
      dynamics.setXSLTInitialMode(nameOf(mode, '#default'), { ...selection, ...this.templateParameters(mode) });
    }
    for (const call of this.test.all('initial-function')) {
      dynamics.setXSLTInitialFunction(
        nameOf(call),
        call.all('param').map((each) => this.environment.select(each)),
      );
    }
  }

  private templateParameters(entry: Entry) {
    const values = (tunnel: boolean) =>
      this.values(entry.all('param').filter((each) => each.flag('tunnel') === tunnel));
    return { parameters: values(false), tunnelParameters: values(true) };
  }

  private values(parameters: Entry[]) {
    return new Map(parameters.map((each) => [each.expand(each.attributes.name), this.environment.select(each)]));
  }
}

/** A byte order mark belongs to the bytes alone, but tests look for UTF-8's in the text. */
function textOf(result): string {
  const mark = Buffer.from(result.toBytes().subarray(0, 3)).toString();
  return mark === '\uFEFF' ? mark + result.toString() : result.toString();
}

function attempt(transformation: Transformation, { factory, evaluator }: Environment): Attempt {
  const statics = transformation.newStaticContext();
  const dynamics = transformation.newDynamicContext();
  const input = transformation.input();
  const resolve = (href: string) => new URL(href, transformation.baseOutputURI ?? transformation.stylesheet).href;
  const reports = [];
  const handler = (level, _message, _location, _cause, items) => reports.push({ level, items: toItems(items ?? null) });
  statics.setMessageHandler(handler);
  dynamics.setMessageHandler(handler);
  const executable = once(() => prepare(factory, 'xslt', new StreamSource(transformation.stylesheet), statics));

  /** Runs the stylesheet with every result sent to one kind of destination. */
  function run(Destination) {
    const principal = new Destination();
    const secondary = new Map();
    dynamics.setResultResolver((href) => secondary.set(resolve(href), new Destination()).get(resolve(href)));
    executable().execute(input, dynamics, principal);
    return (uri: string | null) => {
      if (uri === null) return principal;
      if (!secondary.has(resolve(uri))) throw new Error(`no result document ${uri} among: ${[...secondary.keys()]}`);
      return secondary.get(resolve(uri));
    };
  }
  const asItems = once(() => run(XSequenceCursorResult));
  const asText = once(() => run(StreamResult));
  const resultAt = (uri: string | null) => ({
    items: once(() => toItems(asItems()(uri).getSequenceCursor())),
    serialized: () => textOf(asText()(uri)),
  });

  /** Messages count even from a run that ends in an error, as one that terminates does. */
  function reported(level: string) {
    try {
      asItems();
    } catch (error) {
      if (!(error instanceof XProcessException)) throw error;
    }
    return reports.filter((report) => report.level === level);
  }

  return {
    ...resultAt(null),
    serializes: transformation.output?.flag('serialize'),
    resultDocument: resultAt,
    warnings: () => reported('WARNING').length,
    messages: () =>
      reported('INFO').map(({ items }) => ({ items: () => items, serialized: () => evaluator.serialize(items) })),
  };
}

export function xsltDriver(folder: string, settings: Settings): Driver {
  const catalog = new Catalog(folder);
  const environmentOf = environmentCache(settings);
  return (wanted) => {
    const { testCase, environment: entry, dependencies } = catalog.find(wanted);
    const environment = environmentOf(entry);
    const transformation = new Transformation(testCase.first('test'), environment, dependencies);
    const resultVariable = transformation.output?.attributes['result-var'];
    const rules = { evaluator: environment.evaluator, namespaces: {}, normalizesSpace: true, resultVariable };
    return judge(testCase, fileURLToPath(transformation.stylesheet), attempt(transformation, environment), rules);
  };
}
