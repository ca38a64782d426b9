import type { Answer } from '../driver-process.ts';
import { median, type Row, type Session } from '../session.ts';
import type { Workload } from '../workloads.ts';

const LARGE_STYLESHEETS = ['rules-10', 'docbook-html'];
const ROUNDS = 5;

type Summary = (figures: number[]) => number;

/** Each figure summed up over several answers, or the first problem. */
function summedUp(answers: Answer[], summary: Summary): Answer {
  const entry = (measure: string) => [measure, summary(answers.map(({ figures }) => figures[measure]))];
  return (
    answers.find(({ problem }) => problem) ?? {
      figures: Object.fromEntries(Object.keys(answers[0].figures).map(entry)),
    }
  );
}

/** The engines take turns, as the machine's speed drifts. */
async function inTurns(
  session: Session,
  name: string,
  engines: string[],
  ask: (engine: string) => Promise<Answer>,
  summary: Summary,
) {
  const rounds: Row[] = [];
  while (rounds.length < (session.options.check ? 1 : ROUNDS)) rounds.push(await session.row(name, engines, ask));
  return session.row(name, engines, async (engine) =>
    summedUp(
      rounds.map(({ answers }) => answers[engine]),
      summary,
    ),
  );
}

/** From before the engine is loaded until a large stylesheet is ready, in a fresh process. */
export async function* prepareCold(session: Session, workloads: Workload[]) {
  for (const workload of workloads.filter(({ name }) => LARGE_STYLESHEETS.includes(name) && session.wants(name))) {
    const ask = (engine: string) => session.askAfresh(engine, { ...workload, task: 'firstPrepare' });
    yield await inTurns(session, workload.name, ['xjit', 'saxon'], ask, median);
  }
}

/** Preparing an XPath expression from a string, warm. A round is short, so each engine's least disturbed one counts. */
export async function* prepareXPath(session: Session, workloads: Workload[]) {
  for (const workload of workloads.filter(({ name, language }) => language === 'xpath' && session.wants(name))) {
    const ask = (engine: string) => session.ask(engine, { ...workload, task: 'prepare' });
    yield await inTurns(session, workload.name, ['xjit', 'xpath'], ask, (medians) => Math.min(...medians));
  }
}
