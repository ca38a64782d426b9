import { XS_NAMESPACE } from '../../runtime/namespaces.ts';
import {
  ATTRIBUTE,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  NAMESPACE,
  PROCESSING_INSTRUCTION,
  TEXT,
} from '../../runtime/tree/node.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import {
  ANY_ITEMS,
  type ItemType,
  type NodeTest,
  nodeTest,
  type SequenceType,
} from '../../runtime/values/sequence-type.ts';
import {
  type AtomicType,
  builtInType,
  isPureUnion,
  type SchemaType,
  type UnionType,
  xs,
} from '../../runtime/values/types.ts';
import type { Axis } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import { checkAnnotations } from './annotations.ts';
import { hint } from './hints.ts';
import type { Scope } from './scope.ts';

// These throw an `XProcessException` for a name that they cannot resolve.

/** What resolving a type needs of a scope. */
export type TypeScope = Pick<
  Scope,
  'resolve' | 'resolveElementName' | 'namespaces' | 'namespaceOf' | 'schemaFor' | 'fail'
>;

const LEAF_KINDS = { node: null, text: TEXT, comment: COMMENT, 'namespace-node': NAMESPACE } as const;

/** A type that was left out is `item()*`. */
export function resolveSequenceType(type: ast.SequenceType | null, scope: TypeScope): SequenceType {
  if (type === null) return ANY_ITEMS;
  return { item: type.item && resolveItemType(type.item, scope), occurrence: type.occurrence };
}

function resolveItemType(type: ast.ItemType, scope: TypeScope): ItemType {
  const resolve = (part: ast.SequenceType): SequenceType => resolveSequenceType(part, scope);
  switch (type.kind) {
    case 'item':
      return { kind: 'item' };
    case 'atomic':
      return { kind: 'atomic', type: resolveAtomicType(type.name, scope) };
    case 'map': {
      const { entry } = type;
      return { kind: 'map', entry: entry && { key: resolveAtomicType(entry.key, scope), value: resolve(entry.value) } };
    }
    case 'array':
      return { kind: 'array', member: type.member && resolve(type.member) };
    case 'function': {
      checkAnnotations(type.annotations, 'assertion', scope);
      if (type.signature === null) return { kind: 'function', signature: null };
      const { parameters, result } = type.signature;
      return { kind: 'function', signature: { parameters: parameters.map(resolve), result: resolve(result) } };
    }
    default:
      return resolveKindTest(type, scope);
  }
}

function resolveAtomicType(name: ast.Name, scope: TypeScope): AtomicType | UnionType {
  const type = resolveTypeName(name, 'XPST0051', scope);
  if (type.variety === 'atomic' || isPureUnion(type)) return type;
  return scope.fail('XPST0051', `${displayName(type.name as QName)} is not an atomic type`, name.offset);
}

export function findType(name: QName, scope: TypeScope): SchemaType | undefined {
  return builtInType(name) ?? scope.schemaFor(name.namespaceURI)?.find('type', name);
}

/** Raises `code` if there is no such type. */
export function resolveTypeName(name: ast.Name, code: string, scope: TypeScope): SchemaType {
  const expanded = scope.resolveElementName(name);
  const type = findType(expanded, scope);
  if (type !== undefined) return type;
  const isNear = expanded.namespaceURI === XS_NAMESPACE || expanded.namespaceURI === '';
  const advice = isNear ? hint(expanded.localName, Object.keys(xs), 'xs:') : '';
  return scope.fail(code, `There is no type named ${displayName(expanded)}${advice}`, name.offset);
}

/** A name test selects the principal node kind of its axis. */
export function resolveNodeTest(test: ast.NodeTest, axis: Axis, scope: TypeScope): NodeTest {
  if (test.kind !== 'name') return resolveKindTest(test, scope);
  const nodeKind = axis === 'attribute' ? ATTRIBUTE : axis === 'namespace' ? NAMESPACE : ELEMENT;
  const localName = test.localName === '*' ? null : test.localName;
  if (test.prefix === '*') return nodeTest(nodeKind, null, localName);
  if (test.prefix !== '') return nodeTest(nodeKind, scope.namespaceOf(test), localName);
  const unprefixed = nodeKind === ELEMENT ? scope.namespaces.get('') : '';
  return nodeTest(nodeKind, test.namespaceURI ?? unprefixed ?? '', localName);
}

function resolveKindTest(test: ast.KindTest, scope: TypeScope): NodeTest {
  switch (test.kind) {
    case 'processing-instruction':
      return test.target === null
        ? nodeTest(PROCESSING_INSTRUCTION)
        : nodeTest(PROCESSING_INSTRUCTION, '', test.target);
    case 'document-node':
      if (test.element === null) return nodeTest(DOCUMENT);
      return { ...nodeTest(DOCUMENT), documentElement: resolveKindTest(test.element, scope) };
    case 'schema-element':
    case 'schema-attribute': {
      const isElement = test.kind === 'schema-element';
      const name = isElement ? scope.resolveElementName(test.name) : scope.resolve(test.name);
      const schema = scope.schemaFor(name.namespaceURI);
      const found = isElement ? schema?.elementTest(name) : schema?.attributeTest(name);
      return (
        found ?? scope.fail('XPST0008', `No imported schema declares ${test.kind}(${displayName(name)})`, test.offset)
      );
    }
    case 'element':
    case 'attribute': {
      const isElement = test.kind === 'element';
      const name = test.name && (isElement ? scope.resolveElementName(test.name) : scope.resolve(test.name));
      const named = nodeTest(isElement ? ELEMENT : ATTRIBUTE, name?.namespaceURI, name?.localName);
      if (test.type === null) return named;
      return { ...named, annotation: resolveTypeName(test.type, 'XPST0008', scope), nillable: test.nillable };
    }
    default:
      return nodeTest(LEAF_KINDS[test.kind]);
  }
}
