import { displayName } from '../../runtime/values/qname.ts';
import { Automaton, type State } from '../automaton.ts';
import { type ElementDeclaration, isModelGroup, type Particle, type Wildcard } from '../components.ts';
import type { Schema } from '../schema.ts';
import { allowsNamespace, overlap } from '../wildcards.ts';

/** The constraints of Part 1 §3.8.6 on a whole content model. */
export function contentModelFault(particle: Particle, schema: Schema): string | null {
  return inconsistency(particle, schema, new Map()) ?? ambiguity(particle, schema);
}

/** Element Declarations Consistent. */
function inconsistency({ term }: Particle, schema: Schema, seen: Map<string, ElementDeclaration>): string | null {
  if (term.kind === 'wildcard') return null;
  if (isModelGroup(term)) {
    return term.particles.reduce<string | null>((fault, each) => fault ?? inconsistency(each, schema, seen), null);
  }
  for (const declaration of [term, ...schema.substitutesFor(term)]) {
    const { name, type } = declaration;
    if ((seen.get(name.eqName)?.type ?? type) !== type) {
      return `The content model has elements named ${displayName(name)} of different types`;
    }
    seen.set(name.eqName, declaration);
  }
  return null;
}

/** Unique Particle Attribution: in no state can two particles take the same element. */
function ambiguity(particle: Particle, schema: Schema): string | null {
  const { start } = new Automaton(withSmallCounts(particle), schema.substitutesFor);
  const states = new Set([start]);
  for (const state of states) {
    const subject = contestedElement(state, schema);
    if (subject !== null) return `The content model is ambiguous: two particles could take ${subject}`;
    // All the members of an `all` group compete at its start.
    if (particle.term.kind === 'all') break;
    for (const leaf of state.moves.keys()) {
      const next = state.after(leaf);
      if (next.isKept) states.add(next);
    }
  }
  return null;
}

/** For ambiguity it matters only whether a particle can be skipped, can be repeated, and has a choice in that. */
function withSmallCounts({ min, max, term }: Particle): Particle {
  const inner = isModelGroup(term) ? { ...term, particles: term.particles.map(withSmallCounts) } : term;
  if (max <= 1) return { min, max, term: inner };
  return min === max ? { min: 2, max: 2, term: inner } : { min: Math.min(min, 1), max: Infinity, term: inner };
}

function contestedElement(state: State, schema: Schema): string | null {
  const terms = Array.from(state.moves.keys(), ({ particle }) => particle.term as ElementDeclaration | Wildcard);
  const wildcards = terms.filter((term) => term.kind === 'wildcard');
  if (wildcards.some((first, index) => wildcards.slice(index + 1).some((second) => overlap(first, second)))) {
    return 'what their wildcards both allow';
  }
  const names = new Set<string>();
  for (const term of terms) {
    for (const { name } of term.kind === 'element' ? [term, ...schema.substitutesFor(term)] : []) {
      if (names.has(name.eqName) || wildcards.some((wildcard) => allowsNamespace(wildcard, name.namespaceURI))) {
        return `the element ${displayName(name)}`;
      }
      names.add(name.eqName);
    }
  }
  return null;
}
