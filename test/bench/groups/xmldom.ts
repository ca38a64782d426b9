import { installPeers } from '../engines.ts';
import type { Session } from '../session.ts';
import type { Workload } from '../workloads.ts';

const NODE_COUNTS = [10_000, 100_000];

/** The XPath workloads on an xmldom document. Saxon-HE, on its own tree, only says what the answers are. */
export async function* xmldom(session: Session, workloads: Workload[]) {
  installPeers();
  for (const workload of workloads.filter(({ name, language }) => language === 'xpath' && session.wants(name))) {
    const ask = (engine: string) => session.ask(engine, { ...workload, task: 'run', dom: 'xmldom' });
    const row = session.compareOutputs(await session.row(workload.name, ['xjit', 'saxon', 'xpath'], ask));
    if (!row.answers.saxon?.problem) delete row.answers.saxon;
    yield row;
  }
}

/** A relative path evaluated once for each node of an xmldom document. Time is linear if the rows are equal. */
export async function* xmldomLoop(session: Session) {
  installPeers();
  const program = session.write('relative-path', 'string(price[@currency = "EUR"])');
  for (const count of NODE_COUNTS.filter((each) => session.wants(`nodes-${each}`))) {
    const items = Array.from({ length: count }, (_, n) => `<item><price currency="EUR">${n}</price></item>`);
    const input = session.write(`nodes-${count}.xml`, `<items>${items.join('')}</items>`);
    const request = { task: 'eachNode', language: 'xpath', dom: 'xmldom', program, input };
    yield await session.row(`nodes-${count}`, ['xjit', 'xpath'], (engine) => session.askAfresh(engine, request));
  }
}
