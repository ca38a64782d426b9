import { pathToFileURL } from 'node:url';
import {
  type Name,
  QName,
  StreamResult,
  StreamSource,
  type XDynamicContext,
  type XExecutable,
  XFactory,
  type XMessageHandler,
  type XQueryExecutable,
  type XStaticContext,
  XTypeConstants,
} from '../index.ts';
import { XSLT_NAMESPACE } from '../runtime/namespaces.ts';
import { resolveURI } from '../runtime/uri.ts';
import { describeFailure, displayLocation, STANDARD_INPUT } from './diagnostics.ts';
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
  private readonly factory = XFactory.newInstance();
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
    this.factory.setSecureProcessing(task.secure);
    this.factory.setLimits(task.limits);
    this.statics = this.newStaticContext(say);
    this.executable = this.prepare();
    // A bad name is a mistake in the command line, and not a failure of each run.
    this.newDynamicContext(say);
  }

  /** The output method, where it is known before a run. */
  get declaredMethod(): string | undefined {
    return this.task.command === 'xpath'
      ? undefined
      : (this.executable as XQueryExecutable).getOutputParameters().getMethod();
  }

  async run(job: Job, say: Say): Promise<Outcome> {
    try {
      const context = this.newDynamicContext(say);
      const input = sourceOf(job);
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
    const context = this.factory.newStaticContext();
    context.setMessageHandler(handlerFor(say));
    this.functions?.declareIn(context);
    for (const [prefix, uri] of this.task.namespaces) context.declareNamespace(prefix, uri);
    for (const [name, value] of this.task.parameters) {
      if (this.task.command === 'query') context.declareVariable(this.expand(name));
      context.bindStaticParameter(this.expand(name), value, XTypeConstants.UNTYPEDATOMIC_QNAME);
    }
    return context;
  }

  private newDynamicContext(say: Say): XDynamicContext {
    const { parameters, template, mode } = this.task;
    const context = this.factory.newDynamicContext();
    context.setMessageHandler(handlerFor(say));
    this.functions?.bindIn(context);
    for (const [name, value] of parameters) context.bind(this.expand(name), value, XTypeConstants.UNTYPEDATOMIC_QNAME);
    if (template !== undefined) context.setXSLTInitialTemplate(this.expand(template));
    if (mode !== undefined) context.setXSLTInitialMode(this.expand(mode));
    return context;
  }

  /** A name from the command line may have a prefix that `--namespace` binds. */
  private expand(name: string): Name {
    const [, prefix, localName] = /^([^:{]+):(.+)$/.exec(name) ?? [];
    if (prefix === undefined) return name;
    const uri = new Map([['xsl', XSLT_NAMESPACE], ...this.task.namespaces]).get(prefix);
    if (uri !== undefined) return new QName(uri, localName, prefix);
    throw new TypeError(
      `The prefix of ${name} is not bound: add --namespace ${prefix}=URI, or write Q{URI}${localName}`,
    );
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

/** Errors are shown once they have been thrown. */
function handlerFor(say: Say): XMessageHandler['report'] {
  return (level, message, location) => {
    if (level === 'INFO' || level === 'TRACE') say(message);
    else if (level === 'WARNING')
      say(`${location === null ? '' : `${displayLocation(location)}: `}warning: ${message}`);
  };
}
