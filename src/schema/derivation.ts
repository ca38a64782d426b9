import { type SchemaType, xs } from '../runtime/values/types.ts';
import { Derivation, type ElementDeclaration, structureOf } from './components.ts';

/** Part 1 §3.4.6 and §3.14.6, Type Derivation OK: no step from the ancestor is of a kind in `blocked`. */
export function isValidlyDerived(type: SchemaType, ancestor: SchemaType, blocked: number): boolean {
  if (type === ancestor) return true;
  if (type.base === null || (Derivation[derivationOf(type)] & blocked) !== 0) return false;
  if (isValidlyDerived(type.base, ancestor, blocked)) return true;
  if (type.variety === 'complex' || ancestor.variety !== 'union') return false;
  return ancestor.members.some((member) => isValidlyDerived(type, member, blocked));
}

function derivationOf(type: SchemaType): 'extension' | 'restriction' {
  return type.variety === 'complex' ? structureOf(type).derivation : 'restriction';
}

export function blockOf(type: SchemaType): number {
  return type.variety === 'complex' ? structureOf(type).block : 0;
}

/** Part 1 §3.3.6, Substitution Group OK, for an element whose chain of heads is known to lead to `head`. */
export function isSubstitutable(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if ((head.block & Derivation.substitution) !== 0) return false;
  let blocked = head.block | blockOf(head.type);
  for (let type = member.type; type !== head.type && type.base !== null; type = type.base) {
    blocked |= blockOf(type.base);
  }
  return isValidlyDerived(member.type, head.type, blocked);
}

export function isIdType(type: SchemaType): boolean {
  return type.variety === 'atomic' && isValidlyDerived(type, xs.ID, 0);
}
