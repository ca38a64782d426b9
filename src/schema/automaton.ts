import type { QName } from '../runtime/values/qname.ts';
import { type ElementDeclaration, isEmptiable, isModelGroup, type Particle, type Wildcard } from './components.ts';
import { allowsNamespace } from './wildcards.ts';

// A content model is a deterministic automaton whose states are made when a document first reaches them.
// Repetitions are counted, never unrolled, so a large `maxOccurs` costs nothing until it is used.

/** A particle at one place in a content model. */
export class Position {
  readonly particle: Particle;
  readonly parent: Position | null;
  readonly index: number;
  readonly children: readonly Position[];
  /** The least count at which it may be left. */
  readonly min: number;

  constructor(particle: Particle, parent: Position | null, index: number) {
    const { term } = particle;
    this.particle = particle;
    this.parent = parent;
    this.index = index;
    this.children = isModelGroup(term) ? term.particles.map((child, at) => new Position(child, this, at)) : [];
    this.min = isEmptiable(particle) ? 0 : particle.min;
  }

  /** Whether nothing more of the group around it can follow it. */
  get endsParent(): boolean {
    const { kind } = (this.parent as Position).particle.term;
    const isLast = kind === 'choice' || (kind === 'sequence' && this.parent?.children.at(-1) === this);
    return isLast && this.particle.max === 1;
  }
}

/**
 * How often each particle on the way down to a leaf has been started, the outermost first.
 * In an `all` group it is instead the indexes of the members seen.
 */
type Counts = readonly number[];

/** The leaves that can come next, each with all the ways of counting that lead to it. */
type Moves = Map<Position, Counts[]>;

export interface Transition {
  /** The declaration of the element itself, where it stands in for the head of a substitution group. */
  readonly term: ElementDeclaration | Wildcard;
  readonly target: State;
}

export type Substitutes = (head: ElementDeclaration) => readonly ElementDeclaration[];

/** Past these, states and transitions are made anew at each use, so that no document makes a schema grow for ever. */
const STATES_KEPT = 5000;
const TRANSITIONS_KEPT = 1000;

export class State {
  readonly moves: Moves = new Map();
  isFinal = false;
  isKept = true;
  private readonly automaton: Automaton;
  private readonly transitions = new Map<string, Transition>();

  constructor(automaton: Automaton) {
    this.automaton = automaton;
  }

  /** Null if an element of that name cannot come next. */
  next(name: QName): Transition | null {
    return this.transitions.get(name.eqName) ?? this.findTransition(name);
  }

  after(leaf: Position): State {
    return this.automaton.stateAt(leaf, this.moves.get(leaf) as Counts[]);
  }

  private findTransition(name: QName): Transition | null {
    for (const leaf of this.moves.keys()) {
      const term = this.automaton.match(leaf, name);
      if (term === undefined) continue;
      const transition = { term, target: this.after(leaf) };
      if (transition.target.isKept && this.transitions.size < TRANSITIONS_KEPT) {
        this.transitions.set(name.eqName, transition);
      }
      return transition;
    }
    return null;
  }
}

export class Automaton {
  readonly start: State = new State(this);
  private readonly root: Position;
  private readonly substitutes: Substitutes;
  private readonly states = new Map<Position, Map<string, State>>();
  private stateCount = 0;

  constructor(particle: Particle, substitutes: Substitutes) {
    this.root = new Position(particle, null, 0);
    this.substitutes = substitutes;
    if (particle.term.kind === 'all') continueAll(this.start, this.root, []);
    else if (particle.max > 0) enter(this.start, this.root, [1]);
    this.start.isFinal = this.root.min === 0;
  }

  match(leaf: Position, name: QName): ElementDeclaration | Wildcard | undefined {
    const term = leaf.particle.term as ElementDeclaration | Wildcard;
    if (term.kind === 'wildcard') return allowsNamespace(term, name.namespaceURI) ? term : undefined;
    return term.name.equals(name) ? term : this.substitutes(term).find((member) => member.name.equals(name));
  }

  /** The state after a repetition of a particle. All the branches of a choice lead to the same one. */
  stateAt(position: Position, ways: readonly Counts[]): State {
    const { parent } = position;
    if (parent !== null && position.endsParent) {
      return this.stateAt(
        parent,
        ways.map((counts) => counts.slice(0, -1)),
      );
    }
    const known = this.states.get(position) ?? new Map<string, State>();
    this.states.set(position, known);
    const key = ways.join(';');
    let state = known.get(key);
    if (state !== undefined) return state;
    state = new State(this);
    for (const counts of ways) {
      if (this.root.particle.term.kind === 'all') continueAll(state, this.root, counts);
      else leave(state, position, counts);
    }
    // The states that count nothing are always kept: there is one for each particle.
    state.isKept = known.size === 0 || this.stateCount++ < STATES_KEPT;
    if (state.isKept) known.set(key, state);
    return state;
  }
}

/** Adds the leaves with which a repetition of a particle can start. The last count is its own. */
function enter(state: State, position: Position, counts: Counts): void {
  const { term } = position.particle;
  if (!isModelGroup(term)) addMove(state.moves, position, counts);
  for (const child of position.children) {
    enter(state, child, [...counts, 1]);
    if (term.kind === 'sequence' && child.min > 0) return;
  }
}

/** Adds what can follow a complete repetition of a particle. */
function leave(state: State, position: Position, counts: Counts): void {
  const { particle, parent, min } = position;
  const outer = counts.slice(0, -1);
  const count = counts[outer.length];
  if (count < particle.max) {
    const needsCounting = particle.max !== Infinity || count < min;
    enter(state, position, [...outer, needsCounting ? count + 1 : count]);
  }
  if (count < min) return;
  if (parent === null) {
    state.isFinal = true;
    return;
  }
  if (parent.particle.term.kind === 'sequence') {
    for (const sibling of parent.children.slice(position.index + 1)) {
      enter(state, sibling, [...outer, 1]);
      if (sibling.min > 0) return;
    }
  }
  leave(state, parent, outer);
}

function addMove(moves: Moves, leaf: Position, counts: Counts): void {
  const ways = moves.get(leaf) ?? [];
  if (ways.some((other) => allowsAllOf(leaf, other, counts))) return;
  moves.set(leaf, [...ways.filter((other) => !allowsAllOf(leaf, counts, other)), counts]);
}

/** Whether all that can follow one way of counting can follow another, which makes the first needless. */
function allowsAllOf(leaf: Position, counts: Counts, needless: Counts): boolean {
  let depth = counts.length - 1;
  for (let position: Position | null = leaf; position !== null; position = position.parent, depth--) {
    const [count, other] = [counts[depth], needless[depth]];
    const isAsFree = count < other ? count >= position.min : count === other || position.particle.max === Infinity;
    if (!isAsFree) return false;
  }
  return true;
}

function continueAll(state: State, group: Position, seen: Counts): void {
  const rest = group.children.filter(({ index }) => !seen.includes(index));
  for (const member of rest) state.moves.set(member, [[...seen, member.index].sort((first, second) => first - second)]);
  state.isFinal = rest.every(({ min }) => min === 0);
}
