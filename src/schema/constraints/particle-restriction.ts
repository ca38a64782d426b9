import { displayName } from '../../runtime/values/qname.ts';
import {
  ANYTHING,
  Derivation,
  type ElementDeclaration,
  isEmptiable,
  isModelGroup,
  type ModelGroup,
  type Particle,
  type Term,
  type Wildcard,
} from '../components.ts';
import { isValidlyDerived } from '../derivation.ts';
import type { Schema } from '../schema.ts';
import { allowsNamespace, isAtLeastAsStrict, isSubset } from '../wildcards.ts';
import { keepsFixedValue } from './restriction.ts';

// Part 1 §3.9.6, Particle Valid (Restriction). Each function gives the reason why it is not, or null.

type Range = Pick<Particle, 'min' | 'max'>;
type Fault = string | null;

export function particleRestrictionFault(particle: Particle, base: Particle | null, schema: Schema): Fault {
  const [derived] = simplify(particle, null, schema);
  const [inherited] = base === null ? [] : simplify(base, null, schema);
  if (derived === undefined) return inherited === undefined || isEmptiable(inherited) ? null : missing(inherited);
  return inherited === undefined ? `${describe(derived.term)} is new` : faultOf(derived, inherited);
}

/** Makes substitution groups into choices, and takes out the groups that are pointless. */
function simplify(particle: Particle, parent: ModelGroup['kind'] | null, schema: Schema): Particle[] {
  const { min, max, term } = particle;
  if (term.kind === 'wildcard') return [particle];
  const members = term.kind === 'element' ? [term, ...schema.substitutesFor(term)] : [];
  if (members.length === 1) return [particle];
  const kind = term.kind === 'element' ? 'choice' : term.kind;
  const particles = isModelGroup(term)
    ? term.particles.flatMap((child) => simplify(child, kind, schema))
    : members.map((member) => ({ min: 1, max: 1, term: member }));
  if (particles.length === 0 && (kind !== 'choice' || min === 0)) return [];
  if (min !== 1 || max !== 1) return [{ min, max, term: { kind, particles } }];
  if (kind === parent) return particles;
  if (particles.length > 1 || particles.length === 0) return [{ min, max, term: { kind, particles } }];
  const [only] = particles;
  const isAlike = only.min === 1 && only.max === 1 && only.term.kind === parent;
  return isAlike ? [...(only.term as ModelGroup).particles] : particles;
}

function faultOf(derived: Particle, base: Particle): Fault {
  const { term } = derived;
  const other = base.term;
  if (other.kind === 'wildcard') return wildcardFault(derived, base, other);
  if (term.kind === 'element') {
    if (other.kind === 'element') return elementFault(term, other) ?? rangeFault(derived, base, term);
    return faultOf({ min: 1, max: 1, term: { kind: other.kind, particles: [derived] } }, base);
  }
  if (term.kind !== 'wildcard' && other.kind !== 'element') {
    if (term.kind === other.kind) return rangeFault(derived, base, term) ?? orderedFault(term, other);
    if (term.kind === 'sequence' && other.kind === 'all') {
      return rangeFault(derived, base, term) ?? unorderedFault(term, other);
    }
    if (term.kind === 'sequence') return mapAndSumFault(derived, term, base, other);
  }
  return mismatch(term, other);
}

function elementFault(element: ElementDeclaration, base: ElementDeclaration): Fault {
  if (element === base) return null;
  if (!element.name.equals(base.name)) return mismatch(element, base);
  const subject = describe(element);
  if (element.isNillable && !base.isNillable) return `${subject} cannot become nillable`;
  if (!keepsFixedValue(element.valueConstraint, base.valueConstraint)) return `${subject} must keep its fixed value`;
  if ((base.block & ~element.block) !== 0) return `${subject} must block all that it did`;
  if (element.identityConstraints.some((constraint) => !base.identityConstraints.includes(constraint))) {
    return `${subject} cannot have new identity constraints`;
  }
  const isRestriction = isValidlyDerived(element.type, base.type, Derivation.extension);
  return isRestriction ? null : `the type of ${subject} is not a restriction of the one that it had`;
}

/** NSCompat, NSSubset and NSRecurseCheckCardinality. */
function wildcardFault(derived: Particle, range: Range, wildcard: Wildcard): Fault {
  const { term } = derived;
  if (isModelGroup(term)) {
    const faults = term.particles.map((child) => wildcardFault(child, { min: 0, max: Infinity }, wildcard));
    return faults.find((fault) => fault !== null) ?? rangeFault(totalRange(derived), range, term);
  }
  const isAllowed =
    term.kind === 'element'
      ? allowsNamespace(wildcard, term.name.namespaceURI)
      : isSubset(term, wildcard) && (wildcard === ANYTHING || isAtLeastAsStrict(term, wildcard));
  return isAllowed ? rangeFault(derived, range, term) : `${describe(term)} is more than the base's wildcard allows`;
}

/** Recurse and RecurseLax. */
function orderedFault(group: ModelGroup, base: ModelGroup): Fault {
  const canSkip = (particle: Particle): boolean => base.kind === 'choice' || isEmptiable(particle);
  let next = 0;
  for (const particle of group.particles) {
    for (; ; next++) {
      if (next === base.particles.length) return unmatched(particle, base);
      const fault = faultOf(particle, base.particles[next]);
      if (fault === null) break;
      if (!canSkip(base.particles[next])) return fault;
    }
    next++;
  }
  const needed = base.particles.slice(next).find((particle) => !canSkip(particle));
  return needed === undefined ? null : missing(needed);
}

/** RecurseUnordered. */
function unorderedFault(group: ModelGroup, base: ModelGroup): Fault {
  const rest = [...base.particles];
  for (const particle of group.particles) {
    const index = rest.findIndex((other) => faultOf(particle, other) === null);
    if (index < 0) return unmatched(particle, base);
    rest.splice(index, 1);
  }
  const needed = rest.find((particle) => !isEmptiable(particle));
  return needed === undefined ? null : missing(needed);
}

function mapAndSumFault({ min, max }: Range, sequence: ModelGroup, range: Range, choice: ModelGroup): Fault {
  const { particles } = sequence;
  const stray = particles.find((particle) => choice.particles.every((other) => faultOf(particle, other) !== null));
  if (stray !== undefined) return unmatched(stray, choice);
  return rangeFault({ min: min * particles.length, max: max * particles.length }, range, sequence);
}

/** §3.8.6, Effective Total Range. */
function totalRange({ min, max, term }: Particle): Range {
  if (!isModelGroup(term)) return { min, max };
  if (term.particles.length === 0) return { min: 0, max: 0 };
  const ranges = term.particles.map(totalRange);
  const sum = (...counts: number[]): number => counts.reduce((total, count) => total + count);
  const least = (term.kind === 'choice' ? Math.min : sum)(...ranges.map((range) => range.min));
  const most = (term.kind === 'choice' ? Math.max : sum)(...ranges.map((range) => range.max));
  return { min: min * least, max: most === 0 ? 0 : max * most };
}

function rangeFault(range: Range, base: Range, term: Term): Fault {
  if (range.min >= base.min && range.max <= base.max) return null;
  const show = ({ min, max }: Range): string => (max === Infinity ? `${min} or more` : `${min} to ${max}`);
  return `${describe(term)} occurs ${show(range)} times, where the base type allows ${show(base)}`;
}

function unmatched(particle: Particle, base: ModelGroup): string {
  const subject = describe(particle.term);
  const namesake = base.particles.find(({ term }) => describe(term) === subject);
  return (namesake && faultOf(particle, namesake)) ?? `the base type has no place for ${subject}`;
}

function missing({ term }: Particle): string {
  return `${describe(term)} cannot be left out`;
}

function mismatch(term: Term, base: Term): string {
  return `${describe(term)} stands where the base type has ${describe(base)}`;
}

function describe(term: Term): string {
  if (term.kind === 'element') return `the element ${displayName(term.name)}`;
  return term.kind === 'wildcard' ? 'a wildcard' : `an xs:${term.kind}`;
}
