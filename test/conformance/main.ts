import { join, resolve } from 'node:path';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { type JudgedCase, selectCases, writeRows } from './cases.ts';
import { checkKnownFailures, updateKnownFailures } from './known-failures.ts';
import { PROFILES } from './profiles.ts';
import { describeFailure, summarize } from './report.ts';
import { runCases } from './supervisor.ts';

function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('A positive number is needed.');
  return Number(text);
}

async function run(profile: string, options): Promise<void> {
  const suites = resolve(options.suites ?? join(import.meta.dirname, '../../../shared/suites'));
  const cases = selectCases(join(suites, 'scope', `${profile}.tsv`), options);
  if (cases.length === 0) throw new Error('no case is selected');

  const compiled = options.standAlone ? 'stand-alone' : options.compiled && 'linked';
  const settings = {
    profile: PROFILES[profile],
    suites,
    plain: !!options.plain,
    heapCalls: !!options.heapCalls,
    compiled,
  };
  const onResult = (result: JudgedCase) => {
    if (options.verbose && result.outcome !== 'pass') console.log(describeFailure(result));
  };
  const results = await runCases(cases, settings, { jobs: options.jobs, timeout: options.timeout, onResult });

  if (options.out)
    writeRows(
      options.out,
      results.map(({ set, name, group, outcome }) => [set, name, group, outcome]),
    );
  console.log(summarize(profile, results).join('\n'));

  const list = options.known ?? join(import.meta.dirname, 'known-failures', `${profile}.tsv`);
  if (options.update) console.log(`Known failures still unexplained: ${updateKnownFailures(list, results)}`);
  const disagreements = options.check ? checkKnownFailures(list, results) : [];
  for (const line of disagreements) console.log(line);
  if (disagreements.length > 0) process.exitCode = 1;
}

try {
  await new Command('npm run conformance --')
    .description('Runs a W3C test suite through the public API.')
    .addArgument(new Argument('<profile>').choices(Object.keys(PROFILES)))
    .option('--suites <dir>', 'the folder of the suites and their scope lists (default: ../shared/suites)')
    .option('--only <pattern>', 'the cases whose "set case" matches a regular expression', (text) => new RegExp(text))
    .option('--group <name>', 'the cases of one group')
    .option('--failed <file>', 'the cases that did not pass in a file written by --out')
    .option('--out <file>', 'write set, case, group and outcome, one line a case')
    .option('--verbose', 'show the program, the expected and the actual result of each failure')
    .option('--plain', 'turn the optimiser off')
    .option('--heap-calls', 'keep calls in the heap, as a deep recursion does')
    .option('--compiled', 'run each case through the module text of build-time compilation')
    .option('--stand-alone', 'the same, with a runtime bundled for each case, which is slow')
    .option('--jobs <count>', 'worker processes', positiveNumber, 1)
    .option('--timeout <seconds>', 'the time allowed for one case', positiveNumber, 60)
    .option('--check', 'exit with 1 on a new failure, or on a known failure that passes')
    .option('--update', 'rewrite the known failures, keeping their reasons')
    .option('--known <file>', 'the list of known failures (default: known-failures/PROFILE.tsv)')
    .action(run)
    .parseAsync();
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
}
