import { median, type Session } from '../session.ts';
import type { Workload } from '../workloads.ts';

const LARGE_STYLESHEETS = ['rules-10', 'docbook-html'];
const PROCESSES = 5;

/** From before the engine is loaded until a large stylesheet is ready, in a fresh process. The engines take turns. */
export async function* prepareCold(session: Session, workloads: Workload[]) {
  for (const workload of workloads.filter(({ name }) => LARGE_STYLESHEETS.includes(name) && session.wants(name))) {
    const answers = { xjit: [], saxon: [] };
    for (let round = 0; round < PROCESSES; round++) {
      for (const engine of session.chosen(Object.keys(answers))) {
        answers[engine].push(await session.askAfresh(engine, { ...workload, task: 'firstPrepare' }));
      }
    }
    yield await session.row(workload.name, Object.keys(answers), async (engine) => {
      const failed = answers[engine].find(({ problem }) => problem);
      return failed ?? { figures: { compile: median(answers[engine].map(({ figures }) => figures.compile)) } };
    });
  }
}

/** Preparing an XPath expression from a string, warm. */
export async function* prepareXPath(session: Session, workloads: Workload[]) {
  for (const workload of workloads.filter(({ name, language }) => language === 'xpath' && session.wants(name))) {
    const ask = (engine: string) => session.ask(engine, { ...workload, task: 'prepare' });
    yield await session.row(workload.name, ['xjit', 'xpath'], ask);
  }
}
