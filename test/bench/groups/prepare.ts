import { median, type Session } from '../session.ts';
import type { Workload } from '../workloads.ts';

const LARGE_STYLESHEETS = ['rules-10', 'docbook-html'];
const PROCESSES = 3;

/** From before the engine is loaded until a large stylesheet is ready, in a fresh process. */
export async function* prepareCold(session: Session, workloads: Workload[]) {
  for (const workload of workloads.filter(({ name }) => LARGE_STYLESHEETS.includes(name) && session.wants(name))) {
    yield await session.row(workload.name, ['xjit', 'saxon'], async (engine) => {
      const times = [];
      while (times.length < PROCESSES) {
        const answer = await session.askAfresh(engine, { ...workload, task: 'firstPrepare' });
        if (answer.problem) return answer;
        times.push(answer.figures.compile);
      }
      return { figures: { compile: median(times) } };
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
