import { itemsOf, XItemView } from '../api/views/views.ts';
import { isAtomic } from '../runtime/values/item.ts';
import { atomicToString } from '../runtime/values/lexical.ts';
import type { Reference } from './linked/stored.ts';
import type { Translation } from './translation.ts';

/** The reference that leads from one file URL to another. */
export function relativeURL(from: string, to: string): string {
  const [folders, parts] = [from.split('/').slice(0, -1), to.split('/')];
  let shared = 0;
  while (shared < folders.length && shared < parts.length - 1 && folders[shared] === parts[shared]) shared++;
  const up = '../'.repeat(folders.length - shared);
  return `${up === '' ? './' : up}${parts.slice(shared).join('/')}`;
}

/** Keeps the paths of this machine out of a module, by making file URLs relative to the principal source. */
export class Relocation {
  /** The URL of the principal source, or the working directory. Null if it is no file, or if the caller set it. */
  readonly anchor: string | null;
  private readonly sources: ReadonlySet<string | null>;
  /** The file URLs that sources and static parameters spell out, which mean the same wherever the module is. */
  private readonly written: readonly string[];

  constructor({ preparation, systemId, texts }: Translation) {
    const { baseURI, staticBindings } = preparation.statics;
    const base = systemId === null && baseURI !== undefined ? null : preparation.baseOf(systemId);
    this.anchor = base?.startsWith('file:///') ? base : null;
    this.sources = new Set([this.anchor, ...texts.keys()]);
    const given = [...staticBindings.values()].flatMap(({ value }) => textsOf(value));
    this.written = [...texts.values(), ...given].flatMap((text) => text.match(/file:\/\/\/[^\s"'<]*/g) ?? []);
  }

  /** The relative reference for a string of the program, if it is the URL of a file that may move. */
  relative(text: string): Reference | undefined {
    const { anchor, sources, written } = this;
    if (anchor === null || !text.startsWith('file:///')) return undefined;
    // The optimiser may have joined what was written to more text, or cut it short.
    const isWritten = sources.has(text)
      ? written.includes(text)
      : written.some((url) => url.startsWith(text) || text.startsWith(url));
    // A file in another top-level folder was named by an absolute path.
    const top = (url: string): string => url.split('/', 4)[3];
    const isNear = top(text) === top(anchor) || anchor.split('/').length === 4;
    return isNear && !isWritten ? relativeURL(anchor, text) : undefined;
  }

  reference(uri: string): Reference {
    return this.relative(uri) ?? uri;
  }

  /** The principal source as the module at `url` refers to it. By default they are side by side. */
  sourceFrom(url: string | null): string {
    return this.anchor === null ? './' : relativeURL(url ?? this.anchor, this.anchor);
  }
}

function textsOf(value: unknown): string[] {
  if (value instanceof XItemView) return itemsOf(value).filter(isAtomic).map(atomicToString);
  if (Array.isArray(value)) return value.flatMap(textsOf);
  return typeof value === 'string' || value instanceof URL ? [String(value)] : [];
}
