import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SaxesParser } from 'saxes';
import type { Case } from './cases.ts';

/** An element of a catalog. Catalogs are read without the product, so that its faults cannot change a test. */
export class Entry {
  readonly children: Entry[] = [];
  text = '';

  constructor(
    readonly name: string,
    readonly attributes: Readonly<Record<string, string>>,
    /** The prefixes in scope. */
    readonly namespaces: Readonly<Record<string, string>>,
    readonly base: URL,
  ) {}

  all(name: string): Entry[] {
    return this.children.filter((child) => child.name === name);
  }

  first(name: string): Entry | undefined {
    return this.children.find((child) => child.name === name);
  }

  flag(attribute: string, byDefault = false): boolean {
    const value = this.attributes[attribute];
    return value === undefined ? byDefault : ['true', 'yes', '1'].includes(value);
  }

  get file(): URL {
    return new URL(this.attributes.file, this.base);
  }

  /** The text of the file that it names, or else its own. */
  get content(): string {
    return this.attributes.file === undefined ? this.text : readText(this.file, this.attributes.encoding);
  }

  /** A lexical QName as `Q{namespace}local`. Names without a prefix stay as they are. */
  expand(name: string): string {
    const [, prefix, local] = /^([^:{]+):(.+)$/.exec(name) ?? [];
    return prefix === undefined ? name : `Q{${this.namespaces[prefix]}}${local}`;
  }
}

function readText(file: URL, encoding?: string): string {
  const bytes = readFileSync(file);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  const label = encoding ?? /^<\?xml[^>]*encoding=["']([^"']+)/.exec(bytes.toString('latin1', 0, 100))?.[1];
  return label?.toLowerCase() === 'iso-8859-1' ? bytes.toString('latin1') : new TextDecoder().decode(bytes);
}

export function readEntry(file: URL): Entry {
  const open = [new Entry('', {}, {}, file)];
  const parser = new SaxesParser({ fileName: file.href });
  const addText = (text: string) => {
    open.at(-1).text += text;
  };
  parser.on('opentag', (tag) => {
    const parent = open.at(-1);
    const attributes = {};
    let { namespaces } = parent;
    for (const [name, value] of Object.entries(tag.attributes)) {
      if (name.startsWith('xmlns:')) namespaces = { ...namespaces, [name.slice('xmlns:'.length)]: value };
      else if (name !== 'xmlns') attributes[name] = value;
    }
    const entry = new Entry(tag.name.replace(/.*:/, ''), attributes, namespaces, file);
    parent.children.push(entry);
    open.push(entry);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(readText(file)).close();
  return open[0].children[0];
}

const byName = (entries: Entry[]) => new Map(entries.map((entry) => [entry.attributes.name, entry]));

/** Finds cases and their environments. It holds one test set at a time. */
export class Catalog {
  private readonly sharedEnvironments: Map<string, Entry>;
  private current: {
    set: string;
    root: Entry;
    cases: Map<string, Entry>;
    environments: Map<string, Entry>;
    empty: Entry;
  };

  constructor(private readonly folder: string) {
    this.sharedEnvironments = byName(this.read('catalog.xml').all('environment'));
  }

  find({ set, name }: Case): { testCase: Entry; environment: Entry; dependencies: Entry[] } {
    if (this.current?.set !== set) {
      const root = this.read(set);
      const empty = new Entry('environment', {}, {}, root.base);
      this.current = {
        set,
        root,
        cases: byName(root.all('test-case')),
        environments: byName(root.all('environment')),
        empty,
      };
    }
    const testCase = this.current.cases.get(name);
    if (testCase === undefined) throw new Error(`${set} has no case ${name}`);
    const own = testCase.first('environment') ?? this.current.empty;
    const { ref } = own.attributes;
    const environment =
      ref === undefined ? own : (this.current.environments.get(ref) ?? this.sharedEnvironments.get(ref));
    if (environment === undefined) throw new Error(`there is no environment ${ref}`);
    // Those of the case come before those of its set.
    const dependencies = [testCase, this.current.root].flatMap((each) => each.first('dependencies')?.children ?? []);
    return { testCase, environment, dependencies };
  }

  private read(path: string): Entry {
    return readEntry(pathToFileURL(join(this.folder, path)));
  }
}
