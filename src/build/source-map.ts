import { Numbering } from '../compiler/emit/numbering.ts';
import type { Place, Span } from '../runtime/core/places.ts';
import { changesOfPlace } from './places.ts';
import { relativeURL } from './relocation.ts';

/** A source map of ECMA-426. */
export interface SourceMap {
  readonly version: 3;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

/** The spans of a program that starts at `offset` of a module. */
interface LocatedSpans {
  readonly offset: number;
  readonly spans: readonly Span[];
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Sources are named relative to `base`, the URL of the module. */
export function sourceMapOf(
  code: string,
  programs: readonly LocatedSpans[],
  texts: ReadonlyMap<string, string>,
  base: string | null,
): SourceMap {
  const changes = programs.flatMap(({ spans, offset }) => changesOfPlace(spans, offset));
  const files = new Numbering<string>();
  const lines: string[] = [];
  let before = [0, 0, 0];
  let place: Place | null = null;
  let [lineStart, next] = [0, 0];
  for (const line of code.split('\n')) {
    const columns = new Map<number, Place | null>([[0, place]]);
    for (; changes[next]?.[0] <= lineStart + line.length; next++) {
      place = changes[next][1];
      columns.set(changes[next][0] - lineStart, place);
    }
    let lastColumn = 0;
    const segments = [...columns].map(([column, origin]) => {
      const position = origin === null ? [] : [files.of(origin.systemId ?? ''), origin.line - 1, origin.column - 1];
      const steps = [column - lastColumn, ...position.map((value, index) => value - before[index])];
      if (origin !== null) before = position;
      lastColumn = column;
      return steps.map(quantity).join('');
    });
    lines.push(segments.join(','));
    lineStart += line.length + 1;
  }
  const nameOf = (uri: string): string => (base !== null && uri.startsWith('file:') ? relativeURL(base, uri) : uri);
  return {
    version: 3,
    sources: files.values.map(nameOf),
    sourcesContent: files.values.map((uri) => texts.get(uri) ?? ''),
    names: [],
    mappings: lines.join(';'),
  };
}

/** A base 64 variable-length quantity. */
function quantity(value: number): string {
  let digits = '';
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  do {
    digits += DIGITS[(rest & 31) | (rest > 31 ? 32 : 0)];
    rest >>>= 5;
  } while (rest > 0);
  return digits;
}

/** The comment that ends a module. A map is put inline, or else named by its URL. */
export function sourceMapComment(map: SourceMap | string): string {
  const inline = () => `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
  // In two parts, so that tools do not take it for this file's own.
  return `${'//#'} sourceMappingURL=${typeof map === 'string' ? map : inline()}\n`;
}
