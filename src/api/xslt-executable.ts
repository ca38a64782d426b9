import type { XProcessException } from '../runtime/errors.ts';
import { Execution } from '../runtime/execution.ts';
import type { Sequence } from '../runtime/values/item.ts';
import { ANY_ITEMS } from '../runtime/values/sequence-type.ts';
import {
  type Invocation,
  needsOpenEntry,
  type StylesheetProperties,
  setInvocation,
} from '../runtime/xslt/invocation.ts';
import { diagnosticSettings } from '../runtime/xslt/messages.ts';
import type { Entry } from './dynamic-context.ts';
import { type Prepared, WritingExecutable, writeProgram } from './executable.ts';
import { type Name, toEQName } from './names.ts';
import { XOutputParameters } from './results/output-parameters.ts';
import { type Result, XSequenceCursorResult } from './results/results.ts';
import type { RunEnvironment } from './running/environment.ts';
import type { Forms } from './running/forms.ts';
import type { Stripping } from './running/stripping.ts';
import { fromJavaScript } from './values/from-javascript.ts';
import { entriesOf, type InputValue, type NamedValues } from './values/value.ts';

type Variant = Forms<StylesheetProperties>;

/** A prepared stylesheet. Without a `Result`, `execute` returns the document node of the primary result. */
export class XSLTExecutable extends WritingExecutable {
  private readonly usual: Variant;
  private readonly compileOpen: () => Variant;
  private readonly stripSources: Stripping | undefined;
  /** The stylesheet compiled so that it can start at any template, which costs speed. It is made on demand. */
  private open: Variant | null = null;

  /** @internal */
  constructor(
    prepared: Prepared<StylesheetProperties>,
    compileOpen: () => Variant,
    stripSources: Stripping | undefined,
  ) {
    super(prepared);
    this.usual = prepared;
    this.compileOpen = compileOpen;
    this.stripSources = stripSources;
  }

  /** A copy of an `xsl:output` definition: the unnamed one, or one by name. */
  getOutputParameters(name?: Name | null): XOutputParameters {
    const parameters = this.usual.program.properties.outputs.get(name == null ? '' : toEQName(name));
    if (parameters === undefined && name != null) throw new TypeError(`No xsl:output is named ${name}`);
    return new XOutputParameters({ method: undefined, omitXmlDeclaration: false, ...parameters });
  }

  /** @internal */
  protected override run(environment: RunEnvironment, input: unknown, given: Result | null): Sequence {
    const { properties } = this.usual.program;
    this.stripSources?.(environment, properties);
    const run = new Execution(environment, environment.loadInput(input));
    const { entry, checksAssertions } = environment.context;
    if (checksAssertions) run.local(diagnosticSettings).assertions = true;
    const invocation = entry && invocationOf(entry, environment);
    if (invocation !== null) setInvocation(run, invocation);

    const chosen = given ?? environment.resolveResult('');
    const result = chosen ?? new XSequenceCursorResult();
    environment.primary = result;
    const destination = environment.openPrimary(properties.outputs.get('') ?? {});
    const program = this.variantFor(invocation).programFor(environment.loader.settings);
    const { items, isEmpty } = writeProgram(program, run, destination);
    const hasOnlyOthers = chosen === null && isEmpty && environment.hasResults;
    if (!environment.isPrimaryExplicit && !hasOnlyOthers) destination.close(items);
    if (chosen !== null) return [];
    environment.deliver();
    return (result as XSequenceCursorResult).items;
  }

  /** @internal */
  protected override locate(error: XProcessException): void {
    this.usual.locate(error);
    this.open?.locate(error);
  }

  private variantFor(invocation: Invocation | null): Variant {
    if (invocation === null || !needsOpenEntry(this.usual.program.properties, invocation)) return this.usual;
    this.open ??= this.compileOpen();
    return this.open;
  }
}

function invocationOf(entry: Entry, environment: RunEnvironment): Invocation {
  const convert = (value: InputValue): Sequence => fromJavaScript(value, ANY_ITEMS, environment.loader);
  if (entry.kind === 'function') return { kind: 'function', name: entry.name, arguments: entry.values.map(convert) };
  const convertAll = (values: NamedValues | undefined) =>
    new Map([...entriesOf(values)].map(([name, value]) => [toEQName(name), convert(value)]));
  const given = { parameters: convertAll(entry.parameters), tunnelParameters: convertAll(entry.tunnelParameters) };
  if (entry.kind === 'template') return { kind: 'template', name: entry.name, ...given };
  const { loader, reading } = environment;
  const selection =
    entry.select === undefined ? null : convert(entry.select).map((item) => loader.stripped(item, reading));
  return { kind: 'mode', name: entry.name, selection, ...given };
}
