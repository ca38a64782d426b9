import type { Schema } from '../schema/schema.ts';
import type { ValidationRequest } from '../schema/validation/nodes.ts';
import { fail } from './errors.ts';
import type { Builtin } from './functions/builtin.ts';
import type { Output } from './output/output.ts';
import { nextDescendantElement } from './tree/navigation.ts';
import { ATTRIBUTE, DOCUMENT, ELEMENT, isNode, type XNode } from './tree/node.ts';
import { atomizeItem } from './values/atomize.ts';
import { describeItem } from './values/describe.ts';
import { type Item, payloadOf, type Sequence } from './values/item.ts';
import { displayName, QName } from './values/qname.ts';
import { isNamespaceSensitive } from './values/types.ts';

export interface Validation extends ValidationRequest {
  readonly schema: Schema;
}

/** XQuery 3.1 §3.21. */
export const validateOperand = {
  signature: 'xjit:validate-operand($operand as item()*, $validation as xjit:opaque) as node()',
  effect: 'creates',
  body(operand: Sequence, validation: Validation): XNode {
    const [node] = operand;
    if (operand.length !== 1 || !isNode(node) || (node.kind !== ELEMENT && node.kind !== DOCUMENT)) {
      const found = operand.length === 1 ? describeItem(node) : `${operand.length} items`;
      fail('XQTY0030', `The operand of validate must be one element or document, not ${found}`);
    }
    // XML Schema would make do with an xsi:type.
    const isOneElement = node.kind === ELEMENT || node.first?.next === null;
    const name = (node.kind === ELEMENT ? node : node.firstElement)?.qname;
    if (validation.mode === 'strict' && isOneElement && name && validation.schema.find('element', name) === undefined) {
      fail(validation.codes.undeclared, `No schema declares the element ${displayName(name)}`);
    }
    return validation.schema.validate(node, validation);
  },
} satisfies Builtin;

/** XSLT 3.0 §25.4: items that cannot have a type stay as they are. */
export const validateItems = {
  signature: 'xjit:validate-items($items as item()*, $validation as xjit:opaque) as item()*',
  effect: 'creates',
  body: (items: Sequence, validation: Validation): Sequence => items.map((item) => validateItem(item, validation)),
} satisfies Builtin;

function validateItem(item: Item, validation: Validation): Item {
  if (!isNode(item) || (item.kind !== ELEMENT && item.kind !== DOCUMENT && item.kind !== ATTRIBUTE)) return item;
  const { schema, mode } = validation;
  if (item.kind === ATTRIBUTE && typeof mode !== 'string' && mode.variety === 'complex') {
    fail('XTTE1535', `A complex type cannot be given to ${describeItem(item)}`);
  }
  return schema.validate(item, validation);
}

/** Stands first in a document whose content is to be untyped. It writes no node. */
export const stripTypes = {
  signature: 'xjit:strip-types() as text()?',
  needs: ['output'],
  body: (out: Output): void => out.stripTypes(),
} satisfies Builtin;

/** A copy that keeps its types must keep the namespaces that its QName values need. */
export function checkNamesSurvive(top: XNode, copiesNamespaces: boolean, code: string): void {
  const check = (node: XNode): void => {
    const mayHoldNames = node.annotation !== null && isNamespaceSensitive(node.annotation);
    if (mayHoldNames && atomizeItem(node).some((value) => payloadOf(value) instanceof QName)) {
      fail(code, `The value of ${describeItem(node)} is a name, so it cannot keep its type without its namespaces`);
    }
  };
  if (top.kind === ATTRIBUTE) check(top);
  if (copiesNamespaces || top.kind === ATTRIBUTE) return;
  for (let node: XNode | null = top; node !== null; node = nextDescendantElement(node, top)) {
    [node, ...node.attributeNodes()].forEach(check);
  }
}
