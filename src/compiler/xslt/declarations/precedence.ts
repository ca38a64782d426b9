import type { StyleElement } from '../stylesheet/element.ts';

/** By `eqName`, with those that have no name under ''. Each list keeps its order. */
export function groupByName(declarations: readonly StyleElement[]): Map<string, StyleElement[]> {
  const groups = new Map<string, StyleElement[]>();
  for (const element of declarations) {
    const eqName = element.attempt(() => element.qname('name')?.eqName ?? '');
    if (eqName !== undefined) groups.set(eqName, [...(groups.get(eqName) ?? []), element]);
  }
  return groups;
}

/** Of declarations by rising precedence, those that share the highest. */
export function ofHighestPrecedence(declarations: readonly StyleElement[]): StyleElement[] {
  return declarations.filter(({ precedence }) => precedence === declarations.at(-1)?.precedence);
}

/** For each name, the declaration of highest precedence. A tie is the error `code`. */
export function winnersByName(declarations: readonly StyleElement[], code: string): Map<string, StyleElement> {
  const winners = new Map<string, StyleElement>();
  for (const [eqName, named] of groupByName(declarations)) {
    const [winner, rival] = ofHighestPrecedence(named);
    rival?.report(code, `Another ${rival.label} of the same import precedence is named ${eqName}`);
    winners.set(eqName, winner);
  }
  return winners;
}

/** The value that declarations give an attribute together. Values that tie and differ are the error `code`. */
export function winningValue<Value>(
  declarations: readonly StyleElement[],
  attribute: string,
  code: string,
  read: (element: StyleElement) => Value,
): Value | undefined {
  const [winner, ...rivals] = ofHighestPrecedence(declarations.filter((element) => element.has(attribute)));
  if (winner === undefined) return undefined;
  const value = read(winner);
  for (const rival of rivals) {
    if (JSON.stringify(read(rival)) === JSON.stringify(value)) continue;
    rival.report(code, `Another ${rival.label} of the same import precedence gives "${attribute}" a different value`);
  }
  return value;
}
