import type { Builtin } from '../../../runtime/functions/builtin.ts';
import { assumeAttribute, assumeDocument, assumeElement, assumeNode, assumeText } from '../../../runtime/index.ts';
import {
  ATTRIBUTE,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  NAMESPACE,
  type NodeKind,
  PROCESSING_INSTRUCTION,
  TEXT,
} from '../../../runtime/tree/node.ts';
import { call } from '../../ir/call.ts';
import type { Axis, Expression } from '../../ir/nodes.ts';

const CHILD_KINDS: readonly NodeKind[] = [ELEMENT, TEXT, COMMENT, PROCESSING_INSTRUCTION];

export const ALL_KINDS: readonly NodeKind[] = [...CHILD_KINDS, ATTRIBUTE, DOCUMENT, NAMESPACE];

/** The kinds of node that a forward axis can reach. */
export function kindsOnAxis(axis: Axis): readonly NodeKind[] {
  if (axis === 'child' || axis === 'descendant') return CHILD_KINDS;
  if (axis === 'attribute') return [ATTRIBUTE];
  return axis === 'namespace' ? [NAMESPACE] : ALL_KINDS;
}

/** Tells the back end what a test has already shown: that an item is a node, and of which kind if not null. */
export function assumeKind(item: Expression, kind: NodeKind | null): Expression {
  const records: Partial<Record<number, Builtin>> = {
    [ELEMENT]: assumeElement,
    [ATTRIBUTE]: assumeAttribute,
    [TEXT]: assumeText,
    [DOCUMENT]: assumeDocument,
  };
  return call(records[kind ?? 0] ?? assumeNode, [item]);
}
