import type { NodeKind } from '../../runtime/tree/node.ts';
import { type Atomic, typeOf } from '../../runtime/values/item.ts';
import type { ItemType, Occurrence, SequenceType } from '../../runtime/values/sequence-type.ts';
import { type AtomicType, type Family, type SimpleType, xs } from '../../runtime/values/types.ts';
import type { PassedType } from '../ir/nodes.ts';
import {
  ANY_COUNT,
  ATOMICS,
  DECIMALS,
  DOUBLES,
  EMPTY_TYPE,
  FUNCTIONS,
  INTEGERS,
  ITEMS,
  Kind,
  MANY,
  NODES,
  ONE,
  OPTIONAL,
  STRING_TYPE,
  STRINGS,
  type StaticType,
  staticType,
} from '../ir/static-type.ts';

// Sequence types, as users and signatures declare them, in terms of static types.

export const COUNTS: Readonly<Record<Occurrence, number>> = { '': ONE, '?': OPTIONAL, '*': ANY_COUNT, '+': ONE | MANY };

export const KIND_OF_NODE: Readonly<Record<NodeKind, number>> = {
  1: Kind.element,
  2: Kind.attribute,
  3: Kind.text,
  7: Kind.processingInstruction,
  8: Kind.comment,
  9: Kind.document,
  13: Kind.namespace,
};

/** The kinds that have all the values of a family and no others. */
const KINDS_OF_FAMILY: Readonly<Partial<Record<Family, number>>> = {
  anyAtomicType: ATOMICS,
  untypedAtomic: Kind.untypedAtomic,
  string: STRINGS,
  anyURI: Kind.anyURI,
  boolean: Kind.boolean | Kind.derivedBoolean,
  integer: INTEGERS,
  decimal: DECIMALS,
  float: Kind.float,
  double: DOUBLES,
  QName: Kind.QName,
  dateTime: Kind.dateTime,
  date: Kind.date,
  time: Kind.time,
  duration: Kind.duration,
};

/** Only user-defined types have these kinds. */
const USER_KINDS = Kind.derivedBoolean | Kind.derivedDouble;

/** The kind of a value that is annotated with exactly this type. */
export function kindOfType(type: AtomicType): number {
  switch (type.family) {
    case 'string':
      return type === xs.string ? Kind.string : Kind.derivedString;
    case 'boolean':
      return type === xs.boolean ? Kind.boolean : Kind.derivedBoolean;
    case 'integer':
      return type === xs.integer ? Kind.integer : Kind.derivedInteger;
    case 'double':
      return type === xs.double ? Kind.double : Kind.derivedDouble;
    case 'decimal':
      return Kind.decimal;
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return Kind.duration;
    default:
      return KINDS_OF_FAMILY[type.family] ?? Kind.otherAtomic;
  }
}

export function literalType(value: Atomic): StaticType {
  return typeof value === 'string' ? STRING_TYPE : staticType(kindOfType(typeOf(value)), ONE);
}

export function possibleKindsOfSimpleType(type: SimpleType): number {
  if (type.variety === 'list') return possibleKindsOfSimpleType(type.itemType);
  if (type.variety === 'union')
    return type.members.reduce((kinds, member) => kinds | possibleKindsOfSimpleType(member), 0);
  return certainKindsOfSimpleType(type) | kindOfType(type);
}

function certainKindsOfSimpleType(type: SimpleType): number {
  if (type.variety === 'atomic') return type === xs[type.family] ? (KINDS_OF_FAMILY[type.family] ?? 0) : 0;
  if (type.variety === 'list' || type.base !== xs.anySimpleType) return 0;
  return type.members.reduce((kinds, member) => kinds | certainKindsOfSimpleType(member), 0);
}

/** The kinds of which some items match. */
export function possibleKinds(type: ItemType | null): number {
  switch (type?.kind) {
    case undefined:
      return 0;
    case 'item':
      return ITEMS;
    case 'atomic':
      return possibleKindsOfSimpleType(type.type);
    case 'node':
      return type.nodeKind === null ? NODES : KIND_OF_NODE[type.nodeKind];
    case 'function':
      return FUNCTIONS;
    case 'map':
      return Kind.map;
    case 'array':
      return Kind.array;
  }
}

/** The kinds of which every item matches, and is left as it is by the function conversion rules. */
export function certainKinds(type: ItemType | null): number {
  switch (type?.kind) {
    case 'atomic':
      return certainKindsOfSimpleType(type.type);
    case 'node':
      if (type.localName !== null || type.namespaceURI !== null || type.annotation || type.documentElement) return 0;
      break;
    case 'function':
      if (type.signature !== null) return 0;
      break;
    case 'map':
      if (type.entry !== null) return 0;
      break;
    case 'array':
      if (type.member !== null) return 0;
      break;
  }
  return possibleKinds(type);
}

export function countsOf({ item, occurrence }: SequenceType): number {
  return item === null ? EMPTY_TYPE.counts : COUNTS[occurrence];
}

export function certainlyMatches(type: StaticType, required: SequenceType): boolean {
  return (type.kinds & ~certainKinds(required.item)) === 0 && (type.counts & ~countsOf(required)) === 0;
}

/** The type whose payloads a built-in takes or gives for this declared type; null where it takes items. */
export function payloadType({ item }: PassedType): AtomicType | null {
  if (item === null || item === 'opaque' || item.kind !== 'atomic' || item.type.variety !== 'atomic') return null;
  return item.type === xs.anyAtomicType || item.type === xs.decimal ? null : item.type;
}

/** The static type of a value that comes from the runtime. */
export function receivedType(passed: PassedType, schemaAware: boolean): StaticType {
  if (passed.item === 'opaque') return staticType(Kind.opaque, COUNTS[passed.occurrence]);
  const payload = payloadType(passed);
  const kinds = payload === null ? possibleKinds(passed.item) : kindOfType(payload);
  return staticType(schemaAware ? kinds : kinds & ~USER_KINDS, countsOf(passed));
}
