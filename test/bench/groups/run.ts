import { LANGUAGES } from '../engines.ts';
import type { Session } from '../session.ts';
import type { Workload } from '../workloads.ts';

/** Compile and run times, warm, of every engine that has the language. */
export async function* runGroup(session: Session, workloads: Workload[]) {
  for (const workload of workloads.filter(({ name }) => session.wants(name))) {
    const engines = Object.keys(LANGUAGES).filter((engine) => LANGUAGES[engine].includes(workload.language));
    const ask = (engine: string) => session.ask(engine, { ...workload, task: 'run' });
    yield session.compareOutputs(await session.row(workload.name, engines, ask));
  }
}
