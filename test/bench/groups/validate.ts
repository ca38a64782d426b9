import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { median, type Session } from '../session.ts';
import { ordersDocument } from '../validation/orders.ts';

const SIZE = 10_000_000;
const PROCESSES = 5;
const SCHEMA = join(import.meta.dirname, '../validation/orders.xsd');

/** By xmllint's own clock, which leaves out starting the process and reading the schema. */
function askXmllint(input: string, runs: number) {
  const samples = [];
  while (samples.length < runs) {
    const options = ['--noout', '--timing', '--schema', SCHEMA, input];
    const { status, error, stderr } = spawnSync('xmllint', options, { encoding: 'utf8' });
    if (status !== 0) return { figures: {}, problem: error ? `${error.message}: install libxml2-utils` : stderr };
    const took = (step: string) => Number(new RegExp(`^${step} took (\\d+) ms`, 'm').exec(stderr)[1]);
    samples.push([took('Parsing'), took('Parsing') + took('Validating')]);
  }
  const [parse, validate] = [0, 1].map((index) => median(samples.map((sample) => sample[index])));
  return { figures: { parse, 'parse and validate': validate } };
}

/** From bytes to a tree, without and with validation. */
export async function* validate(session: Session) {
  if (!session.wants('orders')) return;
  const input = session.write('orders.xml', ordersDocument(SIZE));
  yield await session.row('orders', ['xjit', 'xmllint'], async (engine) =>
    engine === 'xmllint'
      ? askXmllint(input, session.options.check ? 1 : PROCESSES)
      : session.askAfresh(engine, { task: 'validate', input, schema: SCHEMA }),
  );
}
