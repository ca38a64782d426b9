import { basename } from 'node:path';
import type { Session } from '../session.ts';
import type { Workload } from '../workloads.ts';

/** From bytes to a tree, and the memory that the tree holds, for the documents of the XPath workloads. */
export async function* parse(session: Session, workloads: Workload[]) {
  const inputs = new Set(workloads.filter(({ language }) => language === 'xpath').map(({ input }) => input));
  for (const input of [...inputs].filter((path) => session.wants(basename(path)))) {
    const ask = (engine: string) => session.askAfresh(engine, { task: 'parse', input });
    yield await session.row(basename(input), ['xjit', 'saxes', 'saxon', 'saxon-js'], ask);
  }
}
