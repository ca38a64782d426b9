import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { drawChart } from './chart.ts';
import { LANGUAGES, ORACLE } from './engines.ts';
import { browser } from './groups/browser.ts';
import { compiledModule } from './groups/module.ts';
import { parse } from './groups/parse.ts';
import { prepareCold, prepareXPath } from './groups/prepare.ts';
import { refusals } from './groups/refusals.ts';
import { runGroup } from './groups/run.ts';
import { heap, scaling } from './groups/scaling.ts';
import { validate } from './groups/validate.ts';
import { wholeProcess } from './groups/whole-process.ts';
import { xmldom, xmldomLoop } from './groups/xmldom.ts';
import { isFailure, problems, tables } from './report.ts';
import { type Row, Session } from './session.ts';
import { loadWorkloads } from './workloads.ts';

/** The groups that measure something other than a warm run. They run only when named. */
const MEASURES = {
  'prepare-cold': prepareCold,
  'prepare-xpath': prepareXPath,
  parse,
  validate,
  process: wholeProcess,
  xmldom,
  'xmldom-loop': xmldomLoop,
  browser,
  module: compiledModule,
  scaling,
  heap,
  refusals,
};

function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('A positive number is needed.');
  return Number(text);
}

function requireKnown(kind: string, names: string[], known: string[]): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`there is no ${kind} ${unknown}; choose from ${known.join(', ')}`);
}

async function measure(session: Session, names: string[], list: string): Promise<Record<string, Row[]>> {
  const workloads = loadWorkloads(list, session);
  const listed = [...new Set(workloads.map(({ group }) => group))];
  const all = [...listed, ...Object.keys(MEASURES)];
  requireKnown('group', names, [...all, 'all']);
  const named = names.includes('all') ? all : names;

  const results: Record<string, Row[]> = {};
  for (const group of named.length > 0 ? named : listed) {
    const members = workloads.filter((workload) => workload.group === group);
    const rows: Row[] = [];
    for await (const row of members.length > 0 ? runGroup(session, members) : MEASURES[group](session, workloads)) {
      rows.push(row);
      for (const problem of problems(row)) console.log(problem);
    }
    if (rows.length === 0) continue;
    results[group] = rows;
    if (session.options.check)
      console.log(`${group}: ${rows.filter((row) => !isFailure(row)).length} of ${rows.length} right`);
    else console.log(`\n${tables(group, rows).join('\n\n')}\n`);
  }
  return results;
}

async function run(names: string[], options): Promise<void> {
  requireKnown('engine', options.engines, Object.keys(LANGUAGES));
  if (options.check) options.engines = [...options.engines, ORACLE];
  if (!options.engines.includes(ORACLE)) console.log('Without saxon, no output is checked.');
  const machine = `${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`;
  if (!options.check) console.log(`${machine}. A ratio is a multiple of xjit's figure: above 1, xjit is ahead.`);

  const session = new Session(options);
  const list = options.workloads ?? join(import.meta.dirname, '../../../shared/bench/workloads.json');
  const groups = await measure(session, names, list).finally(() => session.close());
  const rows = Object.values(groups).flat();
  if (rows.length === 0) throw new Error('no workload is selected');
  if (options.json) writeFileSync(options.json, `${JSON.stringify({ machine, groups }, null, 2)}\n`);
  if (options.chart) writeFileSync(options.chart, drawChart(groups));
  if (rows.some(isFailure)) process.exitCode = 1;
}

try {
  await new Command('npm run bench --')
    .description("Times xjit beside its peers, and checks each output against Saxon-HE's.")
    .argument('[group...]', `by default those of the list and rules; also ${Object.keys(MEASURES).join(', ')}, or all`)
    .option('--workloads <file>', 'the list of workloads (default: ../shared/bench/workloads.json)')
    .option('--engines <names>', 'separated by commas', (text) => text.split(','), Object.keys(LANGUAGES))
    .option('--only <pattern>', 'the workloads whose name matches a regular expression', (text) => new RegExp(text))
    .option('--check', 'compare the outputs, and time nothing')
    .option('--seconds <number>', 'the least warm-up for each engine and workload', positiveNumber, 1)
    .option('--limit <seconds>', 'the time that a JavaScript peer may spend on a workload', positiveNumber, 60)
    .option('--megabytes <sizes>', 'the documents of scaling', (text) => text.split(',').map(positiveNumber), [20, 200])
    .option('--json <file>', 'save every figure')
    .option('--chart <file>', 'draw the run times as SVG')
    .action(run)
    .parseAsync();
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
}
