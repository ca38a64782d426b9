import { displayName } from '../../runtime/values/qname.ts';
import { type ComplexType, xs } from '../../runtime/values/types.ts';
import { type AttributeGroup, isEmptiable, structureOf, type ValueConstraint } from '../components.ts';
import { isValidlyDerived } from '../derivation.ts';
import type { Schema } from '../schema.ts';
import { valueKey } from '../value-space.ts';
import { allowsNamespace, isAtLeastAsStrict, isSubset } from '../wildcards.ts';
import { particleRestrictionFault } from './particle-restriction.ts';

/** Part 1 §3.4.6, Derivation Valid (Restriction, Complex). Simple content is checked as it is read. */
export function restrictionFault(type: ComplexType, base: ComplexType, schema: Schema): string | null {
  if (base === xs.anyType) return null;
  return attributeRestrictionFault(structureOf(type), structureOf(base)) ?? contentFault(type, base, schema);
}

function contentFault(type: ComplexType, base: ComplexType, schema: Schema): string | null {
  if (typeof type.content !== 'string') return null;
  if (typeof base.content !== 'string') return 'the base type has simple content';
  const { particle } = structureOf(type);
  const inherited = structureOf(base).particle;
  if (particle === null) return inherited === null || isEmptiable(inherited) ? null : 'the content cannot be empty';
  if (type.content === 'mixed' && base.content !== 'mixed') return 'the content of the base type is not mixed';
  return particleRestrictionFault(particle, inherited, schema);
}

export function attributeRestrictionFault(group: AttributeGroup, base: AttributeGroup): string | null {
  const { attributeUses, attributeWildcard } = group;
  for (const { name, type, valueConstraint } of attributeUses.values()) {
    const inherited = base.attributeUses.get(name.eqName);
    const subject = `the attribute ${displayName(name)}`;
    if (inherited === undefined) {
      if (base.attributeWildcard === null || !allowsNamespace(base.attributeWildcard, name.namespaceURI)) {
        return `${subject} is new`;
      }
    } else if (!isValidlyDerived(type, inherited.type, 0)) {
      return `the type of ${subject} is not derived from the one that it had`;
    } else if (!keepsFixedValue(valueConstraint, inherited.valueConstraint)) {
      return `${subject} must keep its fixed value`;
    }
  }
  for (const { name, isRequired } of base.attributeUses.values()) {
    if (isRequired && !attributeUses.get(name.eqName)?.isRequired) {
      return `the attribute ${displayName(name)} must stay required`;
    }
  }
  if (attributeWildcard === null) return null;
  if (base.attributeWildcard === null || !isSubset(attributeWildcard, base.attributeWildcard)) {
    return 'the attribute wildcard allows more namespaces';
  }
  return isAtLeastAsStrict(attributeWildcard, base.attributeWildcard) ? null : 'the attribute wildcard is less strict';
}

export function keepsFixedValue(constraint: ValueConstraint | null, inherited: ValueConstraint | null): boolean {
  if (!inherited?.isFixed) return true;
  if (!constraint?.isFixed) return false;
  return constraint.text === inherited.text || valueKey(constraint.value) === valueKey(inherited.value);
}
