import { builtInCollation } from '../../runtime/collation/resolve.ts';
import type { Expression } from '../ir/nodes.ts';
import { requiringCollation } from '../xquery/collations.ts';
import type { Compilation } from './compilation.ts';
import type { StyleElement } from './stylesheet/element.ts';

// A run can bind any URI to a collation, so the static errors about unknown ones wait for the start of the run.

/** By URI: the first element that names it, and the error if it is not bound. */
function awaitedCollations(): Map<string, { readonly element: StyleElement; readonly code: string }> {
  return new Map();
}

/** The first of the absolute URIs that is known now; failing that the first of all, which the run must then bind. */
export function chooseCollation(element: StyleElement, candidates: readonly string[], code: string): string {
  const { options, compilation } = element.package;
  const known = candidates.find((uri) => uri === options.defaultCollation || builtInCollation(uri) !== undefined);
  if (known !== undefined) return known;
  const uri = candidates[0] ?? element.fail(code, 'The list of collations is empty');
  const awaited = compilation.local(awaitedCollations);
  if (!awaited.has(uri)) awaited.set(uri, { element, code });
  return uri;
}

export function requiringCollations(compilation: Compilation, main: Expression): Expression {
  return [...compilation.local(awaitedCollations)].reduceRight(
    (body, [uri, { element, code }]) => requiringCollation(uri, code, element.at, body),
    main,
  );
}
