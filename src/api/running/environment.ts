import { host } from '../../host/index.ts';
import type { Collation } from '../../runtime/collation/collation.ts';
import { collationFromCollator, collationFromFunction } from '../../runtime/collation/resolve.ts';
import type { Destination, Environment, MessageLevel } from '../../runtime/environment.ts';
import { fail, type SourceLocation } from '../../runtime/errors.ts';
import type { CompiledProgram } from '../../runtime/execution.ts';
import type { OutputParameters } from '../../runtime/serialize/parameters.ts';
import type { XNode } from '../../runtime/tree/node.ts';
import { resolveURI } from '../../runtime/uri.ts';
import type { Item, Sequence } from '../../runtime/values/item.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import type { FunctionSignature, SequenceType } from '../../runtime/values/sequence-type.ts';
import type { DynamicCompiler } from '../../runtime/xslt/dynamic-compiler.ts';
import type { SpaceStripper } from '../../runtime/xslt/whitespace.ts';
import type { Schema } from '../../schema/schema.ts';
import type { DynamicState } from '../dynamic-context.ts';
import { Allowance } from '../results/allowance.ts';
import { type Delivery, openDelivery } from '../results/deliveries.ts';
import type { ResultParameters } from '../results/output-options.ts';
import { type Result, requireResult, StreamResult, TextResult } from '../results/results.ts';
import { limitOf, usesStack } from '../settings.ts';
import { adaptFunction, fromJavaScript } from '../values/from-javascript.ts';
import { cursorOver } from '../views/views.ts';
import { type Report, reportByDefault } from './failures.ts';
import { Escape, isStackOverflow } from './gateway.ts';
import { INPUT, type KnownDocuments, type Loader, type Reading, SECONDARY_INPUT } from './loader.ts';
import { loadCollection, loadText } from './resources.ts';

/** What a run can ask of the prepare that made its program. The compiler reads through the run's own loader. */
export interface ProgramHost {
  /** The modules of a stylesheet by URI, for `document('')`. */
  readonly modules: KnownDocuments;
  /** Gives a schema to the factory that made the program, where there is one. */
  register?(schema: Schema): void;
  dynamicCompiler(loader: Loader): DynamicCompiler;
  loadQueryModule(
    loader: Loader,
    namespace: string,
    locations: readonly string[],
    base: string | null,
  ): CompiledProgram;
}

/** The world of one run: a dynamic context, and the host behind it. Nothing is done until it is asked for. */
export class RunEnvironment implements Environment {
  readonly loader: Loader;
  readonly context: DynamicState;
  /** The stylesheet's `xsl:strip-space`, which applies to all that the run loads. */
  stripper: SpaceStripper | null = null;
  /** Where a stylesheet's primary result goes. */
  primary: Result | null = null;
  /** Whether an `xsl:result-document` has taken the place of the implicit result. */
  isPrimaryExplicit = false;
  private readonly programHost: ProgramHost;
  /** The results that are complete, but wait for the run to succeed. */
  private deliveries: Delivery[] | null = null;
  private allowance: Allowance | null = null;
  private input: Item | null = null;
  private startTime: number | null = null;
  private timezone: number | null = null;

  constructor(loader: Loader, context: DynamicState, programHost: ProgramHost) {
    this.loader = loader;
    this.context = context;
    this.programHost = programHost;
  }

  get compiler(): DynamicCompiler {
    return this.programHost.dynamicCompiler(this.loader);
  }

  get schema(): Schema | null {
    return this.loader.settings.schema;
  }

  get maxCallDepth(): number {
    return limitOf(this.loader.settings, 'maxCallDepth');
  }

  get now(): number {
    this.startTime ??= Date.now();
    return this.startTime;
  }

  get implicitTimezone(): number {
    this.timezone ??= this.context.implicitTimezone ?? host.timezoneOffset(this.now);
    return this.timezone;
  }

  get baseOutputURI(): string | null {
    return this.context.baseOutputURI ?? (this.primary instanceof TextResult ? this.primary.url : null);
  }

  get handler(): Report | null {
    return this.context.report ?? this.loader.settings.report;
  }

  variable(name: QName, type: SequenceType): Sequence | undefined {
    const binding = this.context.variables.get(name.eqName) ?? this.context.findVariable?.(name);
    return binding && fromJavaScript(binding.value, type, this.loader);
  }

  externalFunction(name: QName, signature: FunctionSignature): ((...values: Sequence[]) => Sequence) | undefined {
    if (this.loader.settings.isSecure) {
      fail('XPST0017', `Secure processing does not allow the external function ${displayName(name)}`);
    }
    const { functions, findFunction } = this.context;
    const implementation = functions.get(name.eqName) ?? findFunction?.(name, signature.parameters.length);
    return implementation && adaptFunction(implementation, name, signature, this.loader);
  }

  boundCollation(uri: string): Collation | undefined {
    const bound = this.context.collations.get(uri);
    return typeof bound === 'function' ? collationFromFunction(uri, bound) : bound && collationFromCollator(uri, bound);
  }

  /** The context item. Replays of a run share it. */
  loadInput(source: unknown): Item | null {
    if (source === null || source === undefined) return null;
    this.input ??= this.loader.item(source, this.reading);
    return this.input;
  }

  loadDocument(href: string, base: string | null, stripper = this.stripper): XNode {
    return this.loader.documentAt(
      this.context.getSource,
      href,
      base,
      { ...SECONDARY_INPUT, stripper },
      this.programHost.modules,
    );
  }

  loadCollection(uri: string | null, base: string | null, stripper = this.stripper): Sequence {
    return loadCollection(this.loader, this.context.getCollection, uri, base, { ...SECONDARY_INPUT, stripper });
  }

  loadText(href: string, encoding: string | null, base: string | null): string {
    return loadText(this.loader, this.context.getText, href, encoding, base);
  }

  loadQueryModule(namespace: string, locations: readonly string[], base: string | null): CompiledProgram {
    return this.programHost.loadQueryModule(this.loader, namespace, locations, base);
  }

  parseText(text: string, base: string | null, form: 'document' | 'fragment'): XNode {
    return this.loader.parseContent(text, base, { errorCode: 'FODC0006', form });
  }

  environmentVariables(): ReadonlyMap<string, string> {
    return this.loader.settings.isSecure ? new Map() : host.environmentVariables();
  }

  /** What the result resolver says of a result. */
  resolveResult(href: string): Result | null {
    if (this.context.getResult === null) return null;
    const base = this.baseOutputURI ?? host.workingDirectory();
    const result = this.loader.resolve('result', 'FODC0002', this.context.getResult, href, base);
    return result && requireResult('The answer of a result resolver', result);
  }

  openResult(href: string, parameters: OutputParameters): Destination {
    if (href === '') {
      this.isPrimaryExplicit = true;
      return this.openPrimary(parameters);
    }
    const uri = resolveURI(href, this.baseOutputURI ?? host.workingDirectory());
    return this.open(this.resolveResult(href) ?? this.fileResult(uri), parameters, uri);
  }

  openPrimary(parameters: ResultParameters): Destination {
    return this.open(
      this.primary as Result,
      Object.assign({}, parameters, this.context.outputParameters),
      this.baseOutputURI,
    );
  }

  open(result: Result, parameters: ResultParameters, uri: string | null): Destination {
    this.allowance ??= new Allowance(this.loader.settings);
    return openDelivery(result, parameters, uri, this.allowance, (delivery) => this.defer(delivery));
  }

  get hasResults(): boolean {
    return this.deliveries !== null;
  }

  defer(delivery: Delivery): void {
    this.deliveries ??= [];
    this.deliveries.push(delivery);
  }

  deliver(): void {
    const { deliveries } = this;
    this.deliveries = null;
    if (deliveries !== null) for (const delivery of deliveries) delivery();
  }

  /** Forgets the results of an attempt that was abandoned. */
  restart(): void {
    this.deliveries = null;
    this.allowance = null;
    this.isPrimaryExplicit = false;
  }

  /** Has the next attempt keep its calls in the heap. False if there can be no such attempt. */
  leaveStack(): boolean {
    const { settings, gateway } = this.loader;
    if (settings.staysOnStack || !usesStack(settings) || !gateway.rewind()) return false;
    this.loader.settings = { ...settings, limits: { ...settings.limits, maxCallDepth: this.maxCallDepth } };
    return true;
  }

  reportMessage(level: MessageLevel, message: string, location: SourceLocation | null, items: Sequence): void {
    const report = this.handler ?? reportByDefault;
    this.loader.gateway.tell(() => {
      try {
        report(level, message, location, null, cursorOver(items));
      } catch (error) {
        throw isStackOverflow(error) ? error : new Escape(error);
      }
    });
  }

  get reading(): Reading {
    return this.stripper === null ? INPUT : { ...INPUT, stripper: this.stripper };
  }

  private fileResult(uri: string): Result {
    if (this.loader.settings.isSecure) {
      fail('FODC0002', `Secure processing does not allow writing ${uri}, unless a result resolver takes it`);
    }
    return URL.canParse(uri) ? new StreamResult(new URL(uri)) : fail('FODC0002', `"${uri}" is not a valid URL`);
  }
}
