import {
  ANY_ITEMS,
  atomicSequenceType,
  type FunctionSignature,
  type ItemType,
  type NodeTest,
  type Occurrence,
  type SequenceType,
} from './sequence-type.ts';
import { derivesFrom, type SchemaType, xs } from './types.ts';

// The subtype relations of XPath 3.1 §2.5.6.

function mayBeEmpty(occurrence: Occurrence): boolean {
  return occurrence === '?' || occurrence === '*';
}

function mayBeMany(occurrence: Occurrence): boolean {
  return occurrence === '+' || occurrence === '*';
}

export function isSubtype(inner: SequenceType, outer: SequenceType): boolean {
  if (mayBeEmpty(inner.occurrence) && !mayBeEmpty(outer.occurrence)) return false;
  if (inner.item === null || (inner.item.kind === 'atomic' && inner.item.type === xs.error)) return true;
  if (outer.item === null || (mayBeMany(inner.occurrence) && !mayBeMany(outer.occurrence))) return false;
  return isItemSubtype(inner.item, outer.item);
}

function isItemSubtype(inner: ItemType, outer: ItemType): boolean {
  switch (outer.kind) {
    case 'item':
      return true;
    case 'atomic':
      return inner.kind === 'atomic' && isSchemaSubtype(inner.type, outer.type);
    case 'node':
      return inner.kind === 'node' && isNodeSubtype(inner, outer);
    case 'map':
      if (inner.kind !== 'map') return false;
      if (outer.entry === null) return true;
      return (
        isSchemaSubtype(inner.entry?.key ?? xs.anyAtomicType, outer.entry.key) &&
        isSubtype(inner.entry?.value ?? ANY_ITEMS, outer.entry.value)
      );
    case 'array':
      return inner.kind === 'array' && isSubtype(inner.member ?? ANY_ITEMS, outer.member ?? ANY_ITEMS);
    case 'function': {
      if (outer.signature === null) return inner.kind === 'function' || inner.kind === 'map' || inner.kind === 'array';
      const signature = signatureOf(inner);
      return signature !== null && isSubsignature(signature, outer.signature);
    }
  }
}

export function isSubsignature(inner: FunctionSignature, outer: FunctionSignature): boolean {
  return acceptsParameters(inner, outer) && isSubtype(inner.result, outer.result);
}

/** Whether a function takes all the arguments that a caller who knows only `outer` may pass. */
export function acceptsParameters({ parameters }: FunctionSignature, outer: FunctionSignature): boolean {
  if (parameters.length !== outer.parameters.length) return false;
  return parameters.every((parameter, index) => isSubtype(outer.parameters[index], parameter));
}

function signatureOf(type: ItemType): FunctionSignature | null {
  switch (type.kind) {
    case 'function':
      return type.signature;
    case 'map': {
      const { item, occurrence } = type.entry?.value ?? ANY_ITEMS;
      const result: SequenceType = { item, occurrence: mayBeMany(occurrence) ? '*' : '?' };
      return { parameters: [atomicSequenceType(xs.anyAtomicType)], result };
    }
    case 'array':
      return { parameters: [atomicSequenceType(xs.integer)], result: type.member ?? ANY_ITEMS };
    default:
      return null;
  }
}

function isSchemaSubtype(inner: SchemaType, outer: SchemaType): boolean {
  if (derivesFrom(inner, outer)) return true;
  return inner.variety === 'union' && inner.members.every((member) => isSchemaSubtype(member, outer));
}

function isNodeSubtype(inner: NodeTest, outer: NodeTest): boolean {
  if (outer.declared !== undefined) {
    const isAllowed = (test: NodeTest): boolean =>
      outer.declared?.alternatives.some((each) => isNodeSubtype(test, each)) === true;
    return inner.declared?.alternatives.every(isAllowed) ?? false;
  }
  if (inner.declared !== undefined) return inner.declared.alternatives.every((each) => isNodeSubtype(each, outer));
  if (outer.nodeKind !== null && inner.nodeKind !== outer.nodeKind) return false;
  if (outer.namespaceURI !== null && inner.namespaceURI !== outer.namespaceURI) return false;
  if (outer.localName !== null && inner.localName !== outer.localName) return false;
  if (outer.documentElement !== undefined) {
    return inner.documentElement !== undefined && isNodeSubtype(inner.documentElement, outer.documentElement);
  }
  if (outer.annotation === undefined) return true;
  if (inner.annotation === undefined) return outer.annotation === xs.anyType && outer.nillable === true;
  return isSchemaSubtype(inner.annotation, outer.annotation) && (outer.nillable === true || inner.nillable !== true);
}
