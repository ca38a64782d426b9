import type { Destination } from '../runtime/environment.ts';
import { XProcessException } from '../runtime/errors.ts';
import { type CompiledProgram, Execution } from '../runtime/execution.ts';
import { Output } from '../runtime/output/output.ts';
import type { Sequence } from '../runtime/values/item.ts';
import { wrongArgument } from './arguments.ts';
import { adopt } from './border/adopt.ts';
import { DynamicState, XDynamicContext } from './dynamic-context.ts';
import { exportItems, withDefaults } from './results/deliveries.ts';
import type { ResultParameters } from './results/output-options.ts';
import { ForwardingTextResult, isResult, type Result, requireResult, TextResult } from './results/results.ts';
import { type ProgramHost, RunEnvironment } from './running/environment.ts';
import { asProcessError, failure, withinTime } from './running/failures.ts';
import { DirectGateway, type Gateway, isStackOverflow, Journal } from './running/gateway.ts';
import { Loader } from './running/loader.ts';
import { withinMemory } from './running/memory.ts';
import { limitOf, type Settings, timeoutOf } from './settings.ts';
import type { Source } from './sources.ts';
import { cursorOver, viewsOf, type XItemView, type XSequenceCursor } from './views/views.ts';

/** The context item. Null or undefined leaves it absent. */
export type Input = Source | null | undefined;

/** @internal Generated code, and all else that its runs need from the prepare. */
export interface Prepared<Properties = unknown> {
  readonly host: ProgramHost;
  readonly program: CompiledProgram<Properties>;
  /** The form that keeps its calls where the settings of a run say, if there is one. */
  programFor(settings: Settings): CompiledProgram<Properties>;
  source(): string;
  readonly settings: Settings;
  locate(error: XProcessException): void;
}

/** The arguments of an execution, of which any may have been left out. */
interface Request {
  readonly input: unknown;
  readonly context: DynamicState;
  readonly result: Result | null;
}

const NO_CONTEXT = /* @__PURE__ */ new DynamicState();

/** A prepared expression, query or stylesheet. It is immutable, and may be executed again in the middle of a run. */
export abstract class XExecutable {
  /** @internal */
  protected readonly prepared: Prepared;
  private readonly timeout: number;
  private readonly maxMemory: number;

  /** @internal */
  constructor(prepared: Prepared) {
    this.prepared = prepared;
    this.timeout = timeoutOf(prepared.settings);
    this.maxMemory = limitOf(prepared.settings, 'maxMemory');
  }

  /** Returns the result at its first item, or null for the empty sequence. */
  execute(input?: Input, context?: XDynamicContext | null): XSequenceCursor | null;
  execute(context: XDynamicContext): XSequenceCursor | null;
  execute(first?: unknown, second?: unknown, third?: unknown): XSequenceCursor | null {
    return cursorOver(this.perform(requestOf(first, second, third)));
  }

  /** Returns a view of each item of the result. */
  executeToList(input?: Input, context?: XDynamicContext | null): XItemView[];
  executeToList(context: XDynamicContext): XItemView[];
  executeToList(first?: unknown, second?: unknown): XItemView[] {
    return viewsOf(this.perform(requestOf(first, second, undefined)));
  }

  /** Returns the result serialized, without building it as a tree. */
  executeToString(input?: Input, context?: XDynamicContext | null): string;
  executeToString(context: XDynamicContext): string;
  executeToString(first?: unknown, second?: unknown): string {
    let result = '';
    const accept = (text: string): void => {
      result = text;
    };
    this.perform(requestOf(first, second, new ForwardingTextResult(null, () => ({ accept }))));
    return result;
  }

  /** As `execute`, but resolvers and bound functions may return promises. Each is called once for each use. */
  executeAsync(input?: Input, context?: XDynamicContext | null): Promise<XSequenceCursor | null>;
  executeAsync(context: XDynamicContext): Promise<XSequenceCursor | null>;
  async executeAsync(first?: unknown, second?: unknown, third?: unknown): Promise<XSequenceCursor | null> {
    const request = requestOf(first, second, third);
    const journal = new Journal();
    const environment = this.newEnvironment(request, journal);
    try {
      return cursorOver(await journal.complete(() => this.attempt(environment, request)));
    } catch (error) {
      throw this.failure(error, environment);
    }
  }

  /** The JavaScript that was generated. */
  getGeneratedSource(): string {
    return this.prepared.source();
  }

  /** @internal The parameters that the program itself gives to its result. */
  protected ownParameters(): ResultParameters {
    return {};
  }

  /** @internal Returns the items that did not go to a result. */
  protected run(environment: RunEnvironment, input: unknown, result: Result | null): Sequence {
    const program = this.prepared.programFor(environment.loader.settings);
    const run = new Execution(environment, environment.loadInput(input));
    if (result === null) return evaluateProgram(program, run);
    const parameters = withDefaults(
      Object.assign({}, this.ownParameters(), environment.context.outputParameters),
      false,
    );
    if (result instanceof TextResult) {
      const destination = environment.open(result, parameters, null);
      destination.close(writeProgram(program, run, destination).items);
    } else {
      const items = evaluateProgram(program, run);
      environment.defer(() => exportItems(items, result, parameters));
    }
    return [];
  }

  /** @internal Fills in the place of a dynamic error. */
  protected locate(error: XProcessException): void {
    this.prepared.locate(error);
  }

  private perform(request: Request): Sequence {
    const environment = this.newEnvironment(request, new DirectGateway());
    try {
      return this.attempt(environment, request);
    } catch (error) {
      throw this.failure(error, environment);
    }
  }

  private newEnvironment({ context }: Request, gateway: Gateway): RunEnvironment {
    const { settings, host } = this.prepared;
    const loader = new Loader(settings, gateway);
    loader.refusesTypes = settings.schema === null;
    return new RunEnvironment(loader, context, host);
  }

  private attempt(environment: RunEnvironment, request: Request): Sequence {
    const items = withinMemory(this.maxMemory, () =>
      withinTime(this.timeout, () => this.runToAnyDepth(environment, request)),
    );
    environment.deliver();
    return items;
  }

  /** Calls are faster on the stack, so a run starts there. If that overflows, it starts again with them in the heap. */
  private runToAnyDepth(environment: RunEnvironment, { input, result }: Request): Sequence {
    for (;;) {
      environment.restart();
      try {
        return this.run(environment, input, result);
      } catch (error) {
        if (!isStackOverflow(error) || !environment.leaveStack()) throw error;
      }
    }
  }

  private failure(thrown: unknown, environment: RunEnvironment): unknown {
    const error = asProcessError(thrown, 'dynamic');
    if (error instanceof XProcessException) this.locate(error);
    return failure(error, 'dynamic', environment.handler);
  }
}

/** A prepared XPath expression. */
export class XPathExecutable extends XExecutable {}

/** A query or a stylesheet, whose result can be sent to a `Result`. */
export abstract class WritingExecutable extends XExecutable {
  /** Returns the result at its first item or, if it is given a `Result`, sends it there and returns nothing. */
  override execute(input?: Input, context?: XDynamicContext | null): XSequenceCursor | null;
  override execute(context: XDynamicContext): XSequenceCursor | null;
  override execute(input: Input, context: XDynamicContext | null | undefined, result: Result): void;
  override execute(inputOrContext: Input | XDynamicContext, result: Result): void;
  override execute(result: Result): void;
  override execute(...values: unknown[]): XSequenceCursor | null {
    return super.execute(...(values as []));
  }

  /** As `execute`, but resolvers and bound functions may return promises. Each is called once for each use. */
  override executeAsync(input?: Input, context?: XDynamicContext | null): Promise<XSequenceCursor | null>;
  override executeAsync(context: XDynamicContext): Promise<XSequenceCursor | null>;
  override executeAsync(input: Input, context: XDynamicContext | null | undefined, result: Result): Promise<null>;
  override executeAsync(inputOrContext: Input | XDynamicContext, result: Result): Promise<null>;
  override executeAsync(result: Result): Promise<null>;
  override executeAsync(...values: unknown[]): Promise<XSequenceCursor | null> {
    return super.executeAsync(...(values as []));
  }

  /** Registers the schemas that it imports with the factory that prepared it, for what that validates and prepares. */
  registerImportedSchemas(): void {
    const { host, settings } = this.prepared;
    if (settings.schema !== null) host.register?.(settings.schema);
  }
}

function ownArgument(value: unknown): unknown {
  return value instanceof XDynamicContext ? value.share() : adopt(value);
}

function requestOf(...given: [unknown, unknown, unknown]): Request {
  const [first, second, third] = given.map(ownArgument);
  const hasInput = !(first instanceof DynamicState || isResult(first));
  let context = hasInput ? second : first;
  let result = hasInput ? third : (second ?? third);
  if (isResult(context)) [context, result] = [null, context];
  if (context != null && !(context instanceof DynamicState)) wrongArgument('A context', 'an XDynamicContext', context);
  return {
    input: hasInput ? first : null,
    context: context ?? NO_CONTEXT,
    result: result == null ? null : requireResult('The result', result),
  };
}

function evaluateProgram({ evaluate, write, dialect, baseURI }: CompiledProgram, run: Execution): Sequence {
  if (evaluate !== undefined) return evaluate(run);
  const out = new Output(dialect, null, baseURI);
  write?.(run, out);
  return out.items;
}

/** @internal Runs a program into a destination, which the caller closes with `items`. */
export function writeProgram(
  program: CompiledProgram,
  run: Execution,
  destination: Destination,
): { readonly items: Sequence | null; readonly isEmpty: boolean } {
  const receiver = destination.openReceiver();
  if (receiver === null) {
    const items = evaluateProgram(program, run);
    return { items, isEmpty: items.length === 0 };
  }
  const out = new Output(program.dialect, receiver, program.baseURI);
  receiver.startDocument();
  if (program.evaluate === undefined) program.write?.(run, out);
  else out.appendAll(program.evaluate(run));
  receiver.endDocument();
  return { items: null, isEmpty: !out.hasContent };
}
