import type { Namespaces } from '../runtime/namespaces.ts';
import type { Atomic } from '../runtime/values/item.ts';
import type { QName } from '../runtime/values/qname.ts';
import type { AnySimpleType, ComplexType, SchemaType, SimpleType } from '../runtime/values/types.ts';

// The components of XML Schema 1.0 Part 1 §3. Types are the engine's own, with more properties.

/** The bits of the sets `block` and `final`. */
export const Derivation = { extension: 1, restriction: 2, substitution: 4, list: 8, union: 16 } as const;

export type AttributeType = SimpleType | AnySimpleType;

/** A default or a fixed value. */
export interface ValueConstraint {
  readonly isFixed: boolean;
  readonly text: string;
  readonly namespaces: Namespaces;
  readonly value: readonly Atomic[];
}

/** Content models refer to declarations in cycles, so what depends on the type is filled in afterwards. */
export interface ElementDeclaration {
  readonly kind: 'element';
  readonly name: QName;
  readonly isNillable: boolean;
  readonly isAbstract: boolean;
  readonly block: number;
  readonly final: number;
  readonly identityConstraints: readonly IdentityConstraint[];
  type: SchemaType;
  valueConstraint: ValueConstraint | null;
  /** The head of its substitution group. */
  readonly head: ElementDeclaration | null;
}

export interface AttributeDeclaration {
  readonly name: QName;
  readonly type: AttributeType;
  readonly valueConstraint: ValueConstraint | null;
}

/** Its value constraint is the effective one: its own, or else the declaration's. */
export interface AttributeUse extends AttributeDeclaration {
  readonly isRequired: boolean;
}

export interface AttributeGroup {
  /** By `eqName`. */
  readonly attributeUses: ReadonlyMap<string, AttributeUse>;
  readonly attributeWildcard: Wildcard | null;
}

export interface Wildcard {
  readonly kind: 'wildcard';
  /** Whether it allows all namespaces but those listed. '' is no namespace. */
  readonly isNegated: boolean;
  readonly namespaces: readonly string[];
  readonly process: 'strict' | 'lax' | 'skip';
}

export interface ModelGroup {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Particle[];
}

export type Term = ElementDeclaration | Wildcard | ModelGroup;

export interface Particle<Kind extends Term = Term> {
  readonly min: number;
  /** `Infinity` is unbounded. */
  readonly max: number;
  readonly term: Kind;
}

/** What validation needs of a complex type, beyond what the data model does. */
export interface Structure extends AttributeGroup {
  readonly derivation: 'extension' | 'restriction';
  readonly isAbstract: boolean;
  readonly block: number;
  /** Null if the content is empty or simple. */
  readonly particle: Particle | null;
}

export interface UserComplexType extends ComplexType {
  readonly final: number;
  readonly structure: Structure;
}

/** A name test, in which null is a wildcard. */
export interface NameTest {
  readonly namespaceURI: string | null;
  readonly localName: string | null;
}

/** One alternative of a selector or a field. */
export interface Path {
  /** Whether it starts with `.//`. */
  readonly isDeep: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | null;
}

export interface Selection {
  readonly text: string;
  readonly paths: readonly Path[];
}

export interface IdentityConstraint {
  readonly name: QName;
  readonly category: 'unique' | 'key' | 'keyref';
  readonly selector: Selection;
  readonly fields: readonly Selection[];
  /** The key of a `keyref`. */
  readonly referenced: IdentityConstraint | null;
}

/** The named components of each symbol space. */
export interface Components {
  type: SchemaType;
  element: ElementDeclaration;
  attribute: AttributeDeclaration;
  group: ModelGroup;
  attributeGroup: AttributeGroup;
  notation: QName;
  identityConstraint: IdentityConstraint;
}

export type SymbolSpace = keyof Components;

export const ANYTHING: Wildcard = { kind: 'wildcard', isNegated: true, namespaces: [], process: 'lax' };

const ANY_STRUCTURE: Structure = {
  derivation: 'restriction',
  isAbstract: false,
  block: 0,
  particle: { min: 1, max: 1, term: { kind: 'sequence', particles: [{ min: 0, max: Infinity, term: ANYTHING }] } },
  attributeUses: /* @__PURE__ */ new Map(),
  attributeWildcard: ANYTHING,
};

export function structureOf(type: ComplexType): Structure {
  return (type as Partial<UserComplexType>).structure ?? ANY_STRUCTURE;
}

/** The ways in which no type may be derived from it. */
export function finalOf(type: SchemaType): number {
  return 'final' in type ? (type.final as number) : 0;
}

/** The type of an element's text, or null unless its content is simple. */
export function simpleContentOf(type: SchemaType): AttributeType | null {
  if (type.variety !== 'complex') return type;
  return typeof type.content === 'string' ? null : type.content;
}

export function isModelGroup(term: Term): term is ModelGroup {
  return term.kind !== 'element' && term.kind !== 'wildcard';
}

/** Part 1 §3.9.6, Particle Emptiable. */
export function isEmptiable({ min, term }: Particle): boolean {
  if (min === 0) return true;
  if (!isModelGroup(term)) return false;
  return term.kind === 'choice' ? term.particles.some(isEmptiable) : term.particles.every(isEmptiable);
}
