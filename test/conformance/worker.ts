import { writeSync } from 'node:fs';
import { join } from 'node:path';
import { workerData } from 'node:worker_threads';
import type { Case, Verdict } from './cases.ts';
import { describeError } from './describe.ts';
import type { Settings } from './profiles.ts';
import { qt3Driver } from './qt3.ts';
import { xsdDriver } from './xsd.ts';
import { xsltDriver } from './xslt.ts';

/** Judges one case of the suite that it was made for. */
export type Driver = (testCase: Case) => Verdict | Promise<Verdict>;

const DRIVERS: Record<string, (folder: string, settings: Settings) => Driver> = {
  qt3: qt3Driver,
  xslt: xsltDriver,
  xsd: xsdDriver,
};

/** Written synchronously, so that a crash is blamed on the case that caused it. */
const tellSupervisor = (line: string) => writeSync(3, `${line}\n`);

const { cases, settings } = workerData as { cases: Case[]; settings: Settings };
const { suite } = settings.profile;
const driver = DRIVERS[suite](join(settings.suites, suite), settings);

tellSupervisor('ready');
for (const testCase of cases) {
  let verdict: Verdict;
  try {
    verdict = await driver(testCase);
  } catch (error) {
    verdict = { outcome: 'fail', actual: `could not be set up: ${describeError(error)}` };
  }
  tellSupervisor(JSON.stringify(verdict));
}
