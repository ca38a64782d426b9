import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { StreamSource, XProcessException } from '../../src/index.ts';
import { once } from './attempt.ts';
import { type Entry, readEntry } from './catalog.ts';
import { describeError } from './describe.ts';
import { newFactory } from './engine.ts';
import type { Settings } from './profiles.ts';
import type { Driver } from './worker.ts';

const INVALID_SCHEMA = ['XQST0012'];
/** An instance can also be ill formed, or name a schema that is in error. */
const INVALID_INSTANCE = ['XQDY0027', 'XQDY0084', 'FODC0002', ...INVALID_SCHEMA];

const linkOf = (entry: Entry) => new URL(entry.attributes['xlink:href'], entry.base);

function expectedValidity(test: Entry): string {
  const applies = ({ attributes: { version = '1.0' } }: Entry) => /\b1\.0|Unicode_6/.test(version);
  return test.all('expected').find(applies).attributes.validity;
}

/** A factory with the schema of a group. A group without one leaves it to its instances to name theirs. */
function factoryFor(group: Entry, settings: Settings) {
  const factory = newFactory(settings);
  const documents = group.first('schemaTest')?.all('schemaDocument') ?? [];
  factory.registerSchema(documents.map(linkOf));
  factory.setValidating(true);
  return factory;
}

function validity(attempt: () => unknown, codes: string[]): { found: string; reason?: string } {
  try {
    attempt();
    return { found: 'valid' };
  } catch (error) {
    const isVerdict = error instanceof XProcessException && codes.includes(error.code) && error.location !== null;
    return { found: isVerdict ? 'invalid' : 'an error', reason: describeError(error) };
  }
}

export function xsdDriver(folder: string, settings: Settings): Driver {
  let current: { set: string; groups: Entry[] } | undefined;
  let latest: { group: Entry; factory: () => ReturnType<typeof factoryFor> } | undefined;
  return ({ set, name }) => {
    if (current?.set !== set) current = { set, groups: readEntry(pathToFileURL(join(folder, set))).all('testGroup') };
    const [groupName, testName] = name.split('/');
    const group = current.groups.find(({ attributes }) => attributes.name === groupName);
    const test = group.children.find(({ attributes }) => attributes.name === testName);
    if (latest?.group !== group) latest = { group, factory: once(() => factoryFor(group, settings)) };

    const instance = test.first('instanceDocument');
    const items = instance && latest.factory().getItemFactory();
    const { found, reason = found } = instance
      ? validity(() => items.item(new StreamSource(linkOf(instance))), INVALID_INSTANCE)
      : validity(latest.factory, INVALID_SCHEMA);
    const expected = expectedValidity(test);
    if (found === expected) return { outcome: 'pass' };
    const program = (instance ?? test.first('schemaDocument')).attributes['xlink:href'];
    return { outcome: 'fail', program, expected, actual: reason };
  };
}
