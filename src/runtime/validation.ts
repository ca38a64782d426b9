import type { Schema } from '../schema/schema.ts';
import type { ValidationRequest } from '../schema/validation/nodes.ts';
import { fail } from './errors.ts';
import type { Builtin } from './functions/builtin.ts';
import { ATTRIBUTE, DOCUMENT, ELEMENT, isNode, type XNode } from './tree/node.ts';
import { describeItem } from './values/describe.ts';
import type { Item, Sequence } from './values/item.ts';
import { displayName } from './values/qname.ts';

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
    const copy = validation.schema.validate(node, validation);
    // XML Schema would make do with an xsi:type.
    const name = (copy.kind === ELEMENT ? copy : copy.firstElement)?.qname;
    if (validation.mode === 'strict' && name && validation.schema.find('element', name) === undefined) {
      fail(validation.codes.undeclared, `No schema declares the element ${displayName(name)}`);
    }
    return copy;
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
