import { framesAfter, locateByStack, type Place, type Printed, stackOf } from '../../runtime/core/places.ts';
import type { XProcessException } from '../../runtime/errors.ts';
import { type MarkedCode, NOT_INLINED, type Reference, type StoredPlaces, type Table } from './stored.ts';

/** The file and the line of the first frame, as V8 and the other engines write it. */
const FRAME = /^(?: +at (?:.*? \()?|[^@\n]*@)(.+):(\d+):\d+\)?$/m;

/** The body of the function, which has a line of its own on each side. */
export function sourceOf([, instantiate]: MarkedCode): string {
  const text = String(instantiate).replaceAll('\r\n', '\n');
  return text.slice(text.indexOf('{') + 1, -1).replace(/^\n/, '');
}

/** Finds the places of errors in a module's code. If a tool has rewritten that code, they get none. */
export function locatorOf(
  code: MarkedCode,
  stored: string,
  resolve: (reference: Reference) => string,
): (error: XProcessException) => void {
  let printed: Printed | null | undefined;
  let origin: Origin | null = null;
  return (error) => {
    if (printed === undefined) {
      printed = printedOf(sourceOf(code), JSON.parse(stored), resolve);
      origin = printed && originOf(code, printed.source);
    }
    if (printed === null || locateMapped(error, printed) || origin === null) return;
    locateByStack(error, origin.file, origin.firstLine, printed);
  };
}

interface Origin {
  readonly file: string;
  readonly firstLine: number;
}

function originOf([before, , after]: MarkedCode, source: string): Origin | null {
  const [first, last] = [before, after].map((mark) => FRAME.exec(mark().stack ?? ''));
  if (first === null || last === null || first[1] !== last[1]) return null;
  const firstLine = Number(first[2]) + 2;
  return Number(last[2]) === firstLine + source.split('\n').length ? { file: first[1], firstLine } : null;
}

function printedOf(source: string, stored: StoredPlaces, resolve: (reference: Reference) => string): Printed | null {
  if (source.length !== stored.length) return null;
  const files = stored.files.map((file) => (file === null ? null : resolve(file)));
  const { descriptions } = stored;
  const places = rowsOf(stored.places);
  const placeAt = (index: number): Place | null => {
    if (index < 0) return null;
    const [file, line, column, routine, caller] = places[index];
    const inlining = caller === NOT_INLINED ? {} : { routine: descriptions[routine], caller: placeAt(caller) };
    return { systemId: files[file], line, column, ...inlining };
  };
  const stretches = rowsOf(stored.changes).map(([start, place], index, all) => ({
    start,
    end: all[index + 1]?.[0] ?? source.length,
    place: placeAt(place),
    routine: null,
  }));
  const routines = rowsOf(stored.routines).map(([start, end, description]) => ({
    start,
    end,
    place: null,
    routine: descriptions[description],
  }));
  return { source, spans: [...stretches, ...routines] };
}

function rowsOf(table: Table): number[][] {
  let row: number[] = [];
  return (table[0] ?? []).map((_, index) => {
    row = table.map((steps, column) => (row[column] ?? 0) + steps[index]);
    return row;
  });
}

/** Under `node --enable-source-maps`, a stack has the paths and the places of the sources themselves. */
function locateMapped(error: XProcessException, { spans }: Printed): boolean {
  for (const frame of stackOf(error).match(/^ +at (?:.*? \()?\/.*$/gm) ?? []) {
    const [, path] = FRAME.exec(frame) ?? [];
    const [[line, column] = []] = framesAfter(frame, `${path}:`);
    const isThere = (place: Place | null): place is Place =>
      place !== null && place.line === line && place.column === column && pathOf(place.systemId) === path;
    const place = spans.map((span) => span.place).find(isThere);
    if (place === undefined) continue;
    error.location ??= { systemId: place.systemId, line: place.line, column: place.column };
    return true;
  }
  return false;
}

function pathOf(url: string | null): string | null {
  return url?.startsWith('file:///') ? decodeURIComponent(url.slice('file://'.length)) : null;
}
