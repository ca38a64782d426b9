import { CODEPOINT_COLLATION_URI } from '../runtime/collation/collation.ts';
import type { Comparer } from '../runtime/collation/comparing.ts';
import { Duration, parseDuration } from '../runtime/values/duration.ts';
import type { QName } from '../runtime/values/qname.ts';
import { requireAbsoluteURI, requireBoolean, wrongArgument } from './arguments.ts';
import { adopt } from './border/adopt.ts';
import { type Name, toEQName, toQName } from './names.ts';
import {
  type Callback,
  methodOf,
  type XCollectionResolver,
  type XMessageHandler,
  type XResultResolver,
  type XSourceResolver,
  type XUnparsedTextResolver,
} from './resolvers.ts';
import type { OutputOptions, ResultParameters } from './results/output-options.ts';
import { parametersOf, type XOutputParameters } from './results/output-parameters.ts';
import { locationToURL } from './sources.ts';
import type { Type } from './types/sequence-type.ts';
import type { Binder, Binding } from './values/binder.ts';
import type { ExternalFunction, InputValue, NamedValues } from './values/value.ts';
import { XItemView } from './views/views.ts';

/** The parameters of the first template of a run. */
export interface InitialTemplateOptions {
  /** Values for the template's own parameters. Those of the stylesheet are given by `bind`. */
  readonly parameters?: NamedValues;
  /** Values for its tunnel parameters. */
  readonly tunnelParameters?: NamedValues;
}

/** What templates are first applied to, and with which parameters. */
export interface InitialModeOptions extends InitialTemplateOptions {
  /** The initial match selection. By default it is the input. */
  readonly select?: InputValue;
}

/** @internal How a stylesheet starts, with values that are yet to be converted. */
export type Entry =
  | ({ readonly kind: 'mode'; readonly name: QName | '#default' | '#unnamed' } & InitialModeOptions)
  | ({ readonly kind: 'template'; readonly name: QName } & InitialTemplateOptions)
  | { readonly kind: 'function'; readonly name: QName; readonly values: readonly InputValue[] };

/** @internal What a dynamic context holds. */
export class DynamicState {
  variables = new Map<string, Binding>();
  functions = new Map<string, ExternalFunction>();
  collations = new Map<string, Intl.Collator | Comparer>();
  /** These two serve names that are not known in advance. */
  findVariable: ((name: QName) => Binding | undefined) | null = null;
  findFunction: ((name: QName, arity: number) => ExternalFunction | undefined) | null = null;
  getSource: XSourceResolver['getSource'] | null = null;
  getResult: XResultResolver['getResult'] | null = null;
  getCollection: XCollectionResolver['getCollection'] | null = null;
  getText: XUnparsedTextResolver['getText'] | null = null;
  report: XMessageHandler['report'] | null = null;
  baseOutputURI: string | null = null;
  outputParameters: ResultParameters | null = null;
  implicitTimezone: number | null = null;
  checksAssertions = false;
  entry: Entry | null = null;
  /** Whether a run may be holding this state. A context then changes a copy, so that the run sees no change. */
  isShared = false;

  copy(): DynamicState {
    return Object.assign(new DynamicState(), this, {
      variables: new Map(this.variables),
      functions: new Map(this.functions),
      collations: new Map(this.collations),
      isShared: false,
    });
  }
}

const LARGEST_TIMEZONE = 14 * 60;

/** What an execution needs beside its input. A run sees the context as it was when the run began. */
export class XDynamicContext {
  private state = new DynamicState();
  private readonly binder: Binder;

  /** @internal */
  constructor(binder: Binder) {
    this.binder = binder;
  }

  /** @internal The state, for a run to hold. */
  share(): DynamicState {
    this.state.isShared = true;
    return this.state;
  }

  /** @internal The state, to be changed. */
  own(): DynamicState {
    if (this.state.isShared) this.state = this.state.copy();
    return this.state;
  }

  /**
   * Binds an external variable or a stylesheet parameter. The value is converted to `type` now or, without one, by
   * the variable's declared type when it is used. A string is an `xs:string`; a `StreamSource` is parsed now.
   */
  bind(name: Name, value: InputValue, type?: Type): void {
    this.own().variables.set(toEQName(name), this.binder.bind(value, type));
  }

  /** Binds one item. Of a cursor, it takes the current item. */
  bindItem(name: Name, item: XItemView): void {
    const view = adopt(item);
    if (!(view instanceof XItemView)) wrongArgument('The item to bind', 'an XItemView', item);
    this.bind(name, new XItemView(view.item));
  }

  /** Binds a whole cursor or an array of values, or null for the empty sequence. `type` may be that of each item. */
  bindSequence(name: Name, values: Iterable<InputValue> | null, type?: Type): void {
    this.own().variables.set(toEQName(name), this.binder.bindSequence(values, type));
  }

  /** Implements an external function, at every arity. Its arguments and result are converted by its declared types. */
  bindFunction(name: Name, implementation: ExternalFunction, thisArg?: unknown): void {
    if (typeof implementation !== 'function') wrongArgument('The function to bind', 'a function', implementation);
    this.own().functions.set(toEQName(name), thisArg === undefined ? implementation : implementation.bind(thisArg));
  }

  /** Gives an absolute URI a collation. A bare function cannot serve `contains` and its kin. */
  bindCollation(
    uri: string,
    collation: Intl.Collator | Intl.Locale | string | ((left: string, right: string) => number),
  ): void {
    if (requireAbsoluteURI('A collation URI', uri).replace(/\/$/, '') === CODEPOINT_COLLATION_URI) {
      throw new TypeError('The Unicode code point collation cannot be bound to another');
    }
    this.own().collations.set(uri, comparerOf(collation));
  }

  /** Finds documents for `doc`, `document` and `xsl:source-document`. */
  setSourceResolver(resolver: Callback<XSourceResolver>): void {
    this.own().getSource = methodOf(resolver, 'getSource');
  }

  /** Directs result documents, and a stylesheet's primary result unless `execute` is given a place for it. */
  setResultResolver(resolver: Callback<XResultResolver>): void {
    this.own().getResult = methodOf(resolver, 'getResult');
  }

  /** Finds the items of `collection`. */
  setCollectionResolver(resolver: Callback<XCollectionResolver>): void {
    this.own().getCollection = methodOf(resolver, 'getCollection');
  }

  /** Finds text for `unparsed-text` and `json-doc`. */
  setUnparsedTextResolver(resolver: Callback<XUnparsedTextResolver>): void {
    this.own().getText = methodOf(resolver, 'getText');
  }

  /** Takes the messages of a run, in the place of the factory's handler. */
  setMessageHandler(handler: Callback<XMessageHandler>): void {
    this.own().report = methodOf(handler, 'report');
  }

  /** The base of result documents. By default it is the primary result's file, or else the working directory. */
  setBaseOutputURI(uri: string | URL | null): void {
    this.own().baseOutputURI = uri === null ? null : locationToURL('The base output URI', uri);
  }

  /** Overrides the parameters of the primary result, one by one. */
  setOutputParameters(parameters: XOutputParameters | OutputOptions | null): void {
    const entries = Object.entries(parameters === null ? {} : parametersOf(parameters));
    this.own().outputParameters = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** Minutes east of UTC, or a duration such as `'-PT5H'`, or an offset such as `'+05:30'`. Null is the host's. */
  setImplicitTimeZone(timezone: number | string | Duration | null): void {
    const minutes = timezone === null ? null : minutesOf(timezone);
    if (minutes !== null && !(Number.isInteger(minutes) && Math.abs(minutes) <= LARGEST_TIMEZONE)) {
      wrongArgument('A timezone', "whole minutes within 14 hours of UTC, such as -300, '-PT5H' or '-05:00'", timezone);
    }
    this.own().implicitTimezone = minutes;
  }

  /** Starts a stylesheet by calling a named template. Null restores the default start. */
  setXSLTInitialTemplate(name: Name | null, options: InitialTemplateOptions = {}): void {
    this.own().entry = name === null ? null : { ...options, kind: 'template', name: toQName(name) };
  }

  /** Starts a stylesheet by applying templates in a mode, which may be `'#default'` or `'#unnamed'`. */
  setXSLTInitialMode(name: Name | null, options: InitialModeOptions = {}): void {
    const mode = name === null || name === '#default' || name === '#unnamed' ? name : toQName(name);
    this.own().entry = mode === null ? null : { ...options, kind: 'mode', name: mode };
  }

  /** Whether `xsl:assert` is checked. By default it is not, as XSLT 3.0 asks. */
  setXSLTAssertions(enabled: boolean): void {
    this.own().checksAssertions = requireBoolean('Whether assertions are enabled', enabled);
  }

  /** Starts a stylesheet by calling one of its public functions, with a value for each parameter. */
  setXSLTInitialFunction(name: Name | null, values: readonly InputValue[] = []): void {
    if (!Array.isArray(values)) wrongArgument('The arguments of the initial function', 'an array', values);
    this.own().entry = name === null ? null : { kind: 'function', name: toQName(name), values: [...values] };
  }
}

function comparerOf(collation: Intl.Collator | Intl.Locale | string | Comparer): Intl.Collator | Comparer {
  if (typeof collation === 'function' || collation instanceof Intl.Collator) return collation;
  try {
    return new Intl.Collator(new Intl.Locale(collation).toString());
  } catch {
    return wrongArgument('A collation', 'an Intl.Collator, a locale or a compare function', collation);
  }
}

/** NaN for what is not a timezone. */
function minutesOf(timezone: number | string | Duration): number {
  if (typeof timezone === 'number') return timezone;
  if (timezone instanceof Duration) return timezone.months === 0 ? Number(timezone.seconds) / 60 : Number.NaN;
  const offset = /^([+-])(\d\d):([0-5]\d)$/.exec(timezone === 'Z' ? '+00:00' : timezone);
  if (offset !== null) return Number(`${offset[1]}1`) * (Number(offset[2]) * 60 + Number(offset[3])) + 0;
  const duration = parseDuration(String(timezone), 'dayTimeDuration');
  return duration instanceof Duration ? minutesOf(duration) : Number.NaN;
}
