import { Numbering } from '../compiler/emit/numbering.ts';
import type { Place, Printed, Span } from '../runtime/core/places.ts';
import { NOT_INLINED, type StoredPlaces, type Table } from './linked/stored.ts';
import type { Relocation } from './relocation.ts';

type Change = readonly [offset: number, place: Place | null];

/** No frame of a stack points into such a stretch of code. */
const INERT = /^[\s)\]};,]*$/;

/** The offsets, in order, at which the innermost place becomes another, in code that starts at `offset`. */
export function changesOfPlace(spans: readonly Span[], offset = 0): Change[] {
  const changes: Change[] = [];
  const open: Span[] = [];
  const closeUpTo = (limit: number): void => {
    while (open.length > 0 && (open.at(-1) as Span).end <= limit) {
      changes.push([offset + (open.pop() as Span).end, open.at(-1)?.place ?? null]);
    }
  };
  const outerFirst = spans.filter(({ place }) => place !== null).reverse();
  for (const span of outerFirst.sort((left, right) => left.start - right.start)) {
    closeUpTo(span.start);
    open.push(span);
    changes.push([offset + span.start, span.place]);
  }
  closeUpTo(Infinity);
  return changes;
}

/** Keeps only what placing an error needs: the spans themselves would be a quarter of a compressed module. */
export function storePlaces({ source, spans }: Printed, relocation: Relocation): StoredPlaces {
  const files = new Numbering<string | null>();
  const descriptions = new Numbering<string>();
  const places = new Numbering<readonly number[]>();
  const placeOf = (place: Place | null): number => {
    if (place === null) return -1;
    const routine = place.routine ? descriptions.of(place.routine) : -1;
    const caller = place.caller === undefined ? NOT_INLINED : placeOf(place.caller);
    const row = [files.of(place.systemId), place.line, place.column, routine, caller];
    return places.of(row, String(row));
  };
  const changes = changesOfPlace(spans)
    .filter(([offset], index, all) => !INERT.test(source.slice(offset, all[index + 1]?.[0])))
    .map(([offset, place]) => [offset, placeOf(place)])
    .filter(([, place], index, all) => place !== all[index - 1]?.[1]);
  const routines = spans.flatMap(({ start, end, routine }) =>
    routine ? [[start, end, descriptions.of(routine)]] : [],
  );
  return {
    length: source.length,
    files: files.values.map((file) => file && relocation.reference(file)),
    descriptions: descriptions.values,
    places: tableOf(places.values),
    changes: tableOf(changes),
    routines: tableOf(routines),
  };
}

function tableOf(rows: readonly (readonly number[])[]): Table {
  return (rows[0] ?? []).map((_, column) => rows.map((row, index) => row[column] - (rows[index - 1]?.[column] ?? 0)));
}
