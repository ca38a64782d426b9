import { pathToFileURL } from 'node:url';
import {
  StreamResult,
  StreamSource,
  type XDynamicContext,
  type XExecutable,
  type XFactory,
  type XQueryExecutable,
  type XStaticContext,
  XTypeConstants,
} from '../index.ts';
import { resolveURI } from '../runtime/uri.ts';
import { expandName, factoryFor, handlerFor, staticContextFor } from './configuration.ts';
import { describeFailure, displayFile, STANDARD_INPUT } from './diagnostics.ts';
import { type FunctionModule, loadFunctions } from './functions.ts';
import { defaultNamespaceHint, formatItems } from './items.ts';
import {
  type Failure,
  type Job,
  type Outcome,
  PROGRAM_FAILED,
  type Products,
  RUN_FAILED,
  type Runner,
  type Say,
  type Task,
} from './task.ts';

/** A task that has been compiled on this thread. */
export class Session implements Runner {
  readonly executable: XExecutable;
  private readonly task: Task;
  private readonly functions: FunctionModule | null;
  private readonly factory: XFactory;
  private readonly statics: XStaticContext;

  static async open(task: Task, say: Say): Promise<Session | Failure> {
    try {
      return new Session(task, task.functions === undefined ? null : await loadFunctions(task.functions), say);
    } catch (error) {
      return describeFailure(error, PROGRAM_FAILED, task, null);
    }
  }

  private constructor(task: Task, functions: FunctionModule | null, say: Say) {
    this.task = task;
    this.functions = functions;
    this.factory = factoryFor(task);
    this.statics = this.newStaticContext(say);
    this.executable = this.prepare();
    // A bad name is a mistake in the command line, and not a failure of each run.
    this.newDynamicContext(say);
  }

  /** The output method, where it is known before a run. */
  get declaredMethod(): string | undefined {
    return this.task.command === 'xpath' || this.task.command === 'validate'
      ? undefined
      : (this.executable as XQueryExecutable).getOutputParameters().getMethod();
  }

  async run(job: Job, say: Say): Promise<Outcome> {
    try {
      const context = this.newDynamicContext(say);
      const input = sourceOf(job);
      if (this.task.command === 'validate') return this.validate(input, job);
      return await (this.task.command === 'xpath' ? this.select(input, context, say) : this.write(input, context, job));
    } catch (error) {
      return describeFailure(error, RUN_FAILED, this.task, job);
    }
  }

  private prepare(): XExecutable {
    const { command, program } = this.task;
    const source = 'text' in program ? program.text : pathToFileURL(program.path);
    if (command === 'transform') return this.factory.prepareXSLT(source, this.statics);
    if (command === 'query') return this.factory.prepareXQuery(source, this.statics);
    return this.factory.prepareXPath(source, this.statics);
  }

  private newStaticContext(say: Say): XStaticContext {
    return staticContextFor(this.task, this.factory, this.functions, say);
  }

  private newDynamicContext(say: Say): XDynamicContext {
    const { parameters, template, mode } = this.task;
    const context = this.factory.newDynamicContext();
    context.setMessageHandler(handlerFor(say));
    this.functions?.bindIn(context);
    for (const [name, value] of parameters)
      context.bind(expandName(name, this.task), value, XTypeConstants.UNTYPEDATOMIC_QNAME);
    if (template !== undefined) context.setXSLTInitialTemplate(expandName(template, this.task));
    if (mode !== undefined) context.setXSLTInitialMode(expandName(mode, this.task));
    return context;
  }

  private validate(input: StreamSource | null, job: Job): Products {
    this.executable.execute(input);
    const verdict = `${job.input === '-' ? displayFile(STANDARD_INPUT) : job.input}: valid\n`;
    return { primary: [Buffer.from(verdict)], method: 'text', secondary: [] };
  }

  private async write(input: StreamSource | null, context: XDynamicContext, { outputURL }: Job): Promise<Products> {
    const secondary = new Map<string, Uint8Array[]>();
    context.setBaseOutputURI(outputURL);
    if (!this.task.secure) {
      context.setResultResolver((href, base) => {
        const chunks: Uint8Array[] = [];
        secondary.set(resolveURI(href, base), chunks);
        return collecting(chunks);
      });
    }
    const chunks: Uint8Array[] = [];
    const primary = collecting(chunks);
    const executable = this.executable as XQueryExecutable;
    if (this.functions === null) executable.execute(input, context, primary);
    else await executable.executeAsync(input, context, primary);
    return {
      primary: chunks,
      method: primary.parameters.method ?? 'xml',
      secondary: [...secondary].map(([url, written]) => ({ url, chunks: written })),
    };
  }

  private async select(input: StreamSource | null, context: XDynamicContext, say: Say): Promise<Products> {
    const document = input && this.factory.getItemFactory().item(input);
    const items = (await this.executable.executeAsync(document, context))?.items ?? [];
    if (document !== null && !this.task.namespaces.some(([prefix]) => prefix === '')) {
      const hint = defaultNamespaceHint(items, document.node(), (uri) => {
        const statics = this.newStaticContext(() => {});
        statics.setDefaultElementTypeNamespace(uri);
        const { text } = this.task.program as { text: string };
        return (
          this.factory.prepareXPath(text, statics).execute(
            document,
            this.newDynamicContext(() => {}),
          )?.items ?? []
        );
      });
      if (hint !== null) say(hint);
    }
    const { json } = this.task;
    return {
      primary: [Buffer.from(formatItems(items, json))],
      method: json ? 'json' : 'text',
      secondary: [],
    };
  }
}

function collecting(chunks: Uint8Array[]): StreamResult {
  return new StreamResult({ write: (chunk) => chunks.push(chunk) });
}

function sourceOf({ input, content }: Job): StreamSource | null {
  if (content !== null) return StreamSource.from(content, STANDARD_INPUT);
  return input === null ? null : new StreamSource(input);
}
