import type { NodeKind } from '../../runtime/tree/node.ts';
import { spellEQName } from '../../runtime/values/qname.ts';
import type { NodeTest } from '../../runtime/values/sequence-type.ts';
import { KIND_OF_NODE } from '../analyse/declared-types.ts';
import type { Emitter } from './emitter.ts';
import { allOf, type Code, literal } from './estree.ts';
import { js } from './template.ts';

/** The one name that a test accepts, if it has no wildcard. */
export function testedName({ namespaceURI, localName, nodeKind }: NodeTest): string | null {
  if (localName === null) return null;
  if (namespaceURI !== null) return spellEQName(namespaceURI, localName);
  return nodeKind === 1 || nodeKind === 2 ? null : localName;
}

/** Whether a test asks for no more than a kind and a name. */
export function isPlainTest({ annotation, documentElement }: NodeTest): boolean {
  return annotation === undefined && documentElement === undefined;
}

function needsKindCheck(nodeKind: NodeKind | null, knownKinds: number): nodeKind is NodeKind {
  return nodeKind !== null && (knownKinds & ~KIND_OF_NODE[nodeKind]) !== 0;
}

/** The condition that a node, of one of the known kinds, passes a test. */
export function nodeMatches(emitter: Emitter, node: Code, test: NodeTest, knownKinds: number): Code {
  if (!isPlainTest(test)) return emitter.runtime('matchesNodeTest', node, emitter.constants.quote(test, 'test'));
  const { nodeKind, namespaceURI, localName } = test;
  const conditions = needsKindCheck(nodeKind, knownKinds) ? [js`${node}.kind === ${literal(nodeKind)}`] : [];
  const name = testedName(test);
  if (name !== null) conditions.unshift(js`${node}.eqName === ${literal(name)}`);
  else if (localName !== null) conditions.push(js`${node}.qname.localName === ${literal(localName)}`);
  else if (namespaceURI !== null) conditions.push(js`${node}.qname?.namespaceURI === ${literal(namespaceURI)}`);
  return allOf(conditions);
}
