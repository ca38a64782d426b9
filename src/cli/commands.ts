import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { BatchOptions } from './batch.ts';
import type { CompileFlags } from './compile.ts';
import { standardError, standardOutput } from './standard-streams.ts';
import { type Task, UsageError } from './task.ts';

type Pair = readonly [string, string];

interface Flags extends BatchOptions, CompileFlags {
  readonly param?: Pair[];
  readonly namespace?: Pair[];
  readonly limit?: Pair[];
  readonly schema?: string[];
  readonly functions?: string;
  readonly template?: string;
  readonly mode?: string;
  readonly expression?: string;
  readonly json?: boolean;
  readonly secure?: boolean;
  readonly allowLocalEntities?: boolean;
  readonly timeout?: number;
}

const EXAMPLES = {
  transform: [
    'xjit transform page.xsl book.xml -o book.html',
    'xjit transform page.xsl chapters/*.xml --out-dir site --jobs 4 -p lang=de',
    'xjit transform report.xsl --template main',
  ],
  query: ['xjit query totals.xq orders.xml', `xjit query -e 'for $n in 1 to 3 return <n>{$n}</n>'`],
  xpath: [
    `xjit xpath '//item[@price > 10]/@id' orders.xml`,
    `cat feed.xml | xjit xpath --namespace a=http://www.w3.org/2005/Atom '//a:title/string()' -`,
  ],
  validate: ['xjit validate --schema orders.xsd orders/*.xml'],
  compile: ['xjit compile page.xsl totals.xq --out-dir lib', 'xjit compile page.xsl -o page.mjs -p debug=yes --watch'],
};

const EXIT_STATUS = 'Exit status: 0; 1 for a dynamic error or a bad document; 2 for a static error or wrong usage.';
const INPUTS = 'XML files, or - for standard input';

export function defineCommands(): Command {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const xjit = new Command('xjit')
    .description('Runs XSLT 3.0, XQuery 3.1 and XPath 3.1 by compiling them to JavaScript.')
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => standardOutput.write(text), writeErr: (text) => standardError.write(text) })
    .showHelpAfterError('Add --help for the usage.')
    .addHelpText('after', helpFooter(Object.values(EXAMPLES).map(([first]) => first)));

  const transform = xjit
    .command('transform')
    .description('run a stylesheet')
    .argument('<stylesheet>', 'an XSLT file')
    .argument('[input...]', INPUTS)
    .addOption(new Option('--template <name>', 'start at a named template').conflicts('mode'))
    .option('--mode <name>', 'start in a mode')
    .action((path: string, inputs: string[], flags: Flags) => run('transform', { path }, inputs, flags));

  const query = xjit
    .command('query')
    .description('run a query')
    .argument('[file]', 'an XQuery file, unless -e is given')
    .argument('[input...]', INPUTS)
    .option('-e, --expression <text>', 'the text of the query')
    .action((path: string | undefined, inputs: string[], flags: Flags) => {
      const text = flags.expression;
      if (text !== undefined) return run('query', { text }, path === undefined ? [] : [path, ...inputs], flags);
      if (path === undefined) throw new UsageError('Name a query file, or give the text of a query with -e');
      return run('query', { path }, inputs, flags);
    });

  const xpath = xjit
    .command('xpath')
    .description('evaluate an expression, and print one item a line')
    .argument('<expression>', 'an XPath expression')
    .argument('[input...]', INPUTS)
    .option('--json', 'print the items as a JSON array')
    .action((text: string, inputs: string[], flags: Flags) => run('xpath', { text }, inputs, flags));

  for (const command of [transform, query, xpath]) {
    addCommonOptions(command).addHelpText('after', helpFooter(EXAMPLES[command.name() as Task['command']]));
  }

  xjit
    .command('validate')
    .description('check documents against XML Schema 1.0, and report every error')
    .argument('<input...>', INPUTS)
    .requiredOption('--schema <file>', 'a schema; there may be several', addPath)
    .option('--jobs <n>', 'check this many inputs at once', parseCount)
    .option('--allow-local-entities', 'let inputs load DTDs, entities and schemas from local files')
    .option('--timeout <seconds>', 'stop at an input that takes longer', parsePositive)
    .option('--limit <name=number>', 'change a limit on documents, such as maxDocumentDepth', addPair)
    .addHelpText('after', helpFooter(EXAMPLES.validate))
    // A run validates its input first, so there is nothing left for the program to do.
    .action((inputs: string[], flags: Flags) => run('validate', { text: '()' }, inputs, flags));

  xjit
    .command('compile')
    .description('compile to JavaScript modules that need nothing else')
    .argument('<file...>', 'stylesheets (.xsl), queries (.xq) or expressions (.xpath)')
    .addOption(new Option('-o, --output <file>', 'write the module to a file').conflicts('outDir'))
    .option('--out-dir <dir>', 'write the modules there, and not beside their sources')
    .option('--watch', 'compile again when a file, or one that it imports, changes')
    .option('--relocate', 'resolve relative URIs from the module, as if its source were beside it')
    .option('-p, --param <name=value>', 'set a static parameter to untyped text', addPair)
    .option('--namespace <prefix=uri>', 'bind a prefix; =uri sets the default namespace', addPair)
    .option('--schema <file>', 'put a schema in the module, which then validates its inputs', addPath)
    .option('--functions <module>', 'declare the exports of a JavaScript module, to be bound by the caller')
    .addOption(new Option('--secure', 'deny the program all files and environment variables').conflicts('functions'))
    .option('--allow-local-entities', 'let inputs load DTDs and entities from local files')
    .option('--timeout <seconds>', 'stop a run that takes longer', parsePositive)
    .option('--limit <name=number>', 'change a limit, such as maxDocumentDepth', addPair)
    .option('--show-code', 'print the module without its runtime, and write nothing')
    .addHelpText('after', helpFooter(EXAMPLES.compile))
    .action((paths: string[], flags: Flags) => run('compile', { path: paths[0] }, paths, flags));
  return xjit;
}

function addCommonOptions(command: Command): Command {
  return command
    .addOption(new Option('-o, --output <file>', 'write the result to a file').conflicts('outDir'))
    .option('--out-dir <dir>', 'write one file for each input')
    .option('-p, --param <name=value>', 'set a parameter or variable to untyped text', addPair)
    .option('--namespace <prefix=uri>', 'bind a prefix; =uri sets the default namespace', addPair)
    .option('--schema <file>', 'validate the inputs, which makes them typed', addPath)
    .option('--functions <module>', 'call the exports of a JavaScript module as functions')
    .option('--jobs <n>', 'run this many inputs at once', parseCount)
    .addOption(new Option('--secure', 'deny the program all files and environment variables').conflicts('functions'))
    .option('--allow-local-entities', 'let inputs load DTDs and entities from local files')
    .option('--timeout <seconds>', 'stop a run that takes longer', parsePositive)
    .option('--limit <name=number>', 'change a limit on documents, such as maxDocumentDepth', addPair)
    .option('--stack-size <megabytes>', 'the stack for deep recursion (default: enough for 100,000 levels)', parseCount)
    .option('--show-code', 'print the generated JavaScript, and do not run it');
}

function helpFooter(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}\n`).join('')}\n${EXIT_STATUS}`;
}

/** The processor is loaded only now, so that help and mistakes are answered at once. */
async function run(command: Task['command'], program: Task['program'], inputs: string[], flags: Flags): Promise<void> {
  const limits = Object.fromEntries((flags.limit ?? []).map(([name, value]) => [name, Number(value || Number.NaN)]));
  const task: Task = {
    command,
    program,
    parameters: flags.param ?? [],
    namespaces: flags.namespace ?? [],
    schemas: flags.schema ?? [],
    functions: flags.functions,
    template: flags.template,
    mode: flags.mode,
    json: flags.json === true,
    secure: flags.secure === true,
    limits: { timeout: flags.timeout && flags.timeout * 1000, allowLocalEntities: flags.allowLocalEntities, ...limits },
  };
  const perform =
    command === 'compile' ? (await import('./compile.ts')).runCompile : (await import('./batch.ts')).runBatch;
  process.exitCode = await perform(task, inputs, flags);
  // All is written, and Node's tidying takes a twentieth of a short run. A user's module may still have work to do.
  if (task.functions === undefined && standardOutput.isDrained && standardError.isDrained) process.exit();
}

/** The name may be `Q{uri}local`, whose URI may hold an equals sign. */
function addPair(text: string, pairs: readonly Pair[] = []): Pair[] {
  const match = /^((?:Q\{[^}]*\})?[^=]*)=(.*)$/s.exec(text);
  if (match === null) throw new InvalidArgumentError('It needs an equals sign.');
  return [...pairs, [match[1], match[2]]];
}

function addPath(path: string, paths: readonly string[] = []): string[] {
  return [...paths, path];
}

function parsePositive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above zero.');
}

function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above zero.');
}
