import { displayName, type QName } from '../../runtime/values/qname.ts';
import type { State, Transition } from '../automaton.ts';
import type { ElementDeclaration, Wildcard } from '../components.ts';
import type { Schema } from '../schema.ts';
import { describeWildcard } from '../wildcards.ts';

const ALTERNATIVES_LISTED = 12;
const STATES_SEARCHED = 200;

export function alternatives(names: readonly string[]): string {
  if (names.length > ALTERNATIVES_LISTED) {
    return `${names.slice(0, ALTERNATIVES_LISTED - 1).join(', ')} or one of ${names.length - ALTERNATIVES_LISTED + 1} others`;
  }
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
}

/** What can come next in an element. Names in its own namespace are written as it is. */
export function describeExpected(state: State, parent: QName, schema: Schema): string {
  const names = [...state.moves.keys()].flatMap(({ particle }) => {
    const term = particle.term as ElementDeclaration | Wildcard;
    if (term.kind === 'wildcard') return describeWildcard(term);
    const concrete = [term, ...schema.substitutesFor(term)].filter(({ isAbstract }) => !isAbstract);
    return concrete.map(({ name }) => nameWithin(parent, name));
  });
  if (state.isFinal) names.push(`the end of ${parent.lexicalName}`);
  return alternatives(names) || 'what no document can have';
}

export function nameWithin(parent: QName, name: QName): string {
  if (name.namespaceURI === parent.namespaceURI) return parent.lexicalName.replace(/[^:]*$/, '') + name.localName;
  return name.namespaceURI === '' ? `Q{}${name.localName}` : displayName(name);
}

/** Where validation goes on after an element that was not expected, if others are missing before it. */
export function resumption(from: State, name: QName): Transition | null {
  const states = new Set([from]);
  for (const state of states) {
    const transition = state.next(name);
    if (transition !== null) return transition;
    if (states.size < STATES_SEARCHED) for (const leaf of state.moves.keys()) states.add(state.after(leaf));
  }
  return null;
}
