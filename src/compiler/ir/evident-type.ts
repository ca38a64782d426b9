import { countsOf, literalType, possibleKinds, receivedType } from '../analyse/declared-types.ts';
import type { Expression } from './nodes.ts';
import { ANY_COUNT, ANY_TYPE, BOOLEAN_TYPE, NODES, STRING_TYPE, type StaticType, staticType } from './static-type.ts';

export const ANY_NODES_TYPE = staticType(NODES, ANY_COUNT);

/**
 * The type that an expression shows by its shape, before analysis. The builders leave out the checks that it makes
 * needless, which are a quarter of all the nodes of a stylesheet.
 */
export function evidentType(node: Expression): StaticType {
  switch (node.kind) {
    case 'literal':
      return literalType(node.value);
    case 'variable':
      return node.variable.type.counts === 0 ? ANY_TYPE : node.variable.type;
    case 'step':
      return ANY_NODES_TYPE;
    case 'filter':
      return staticType(evidentType(node.input).kinds, ANY_COUNT);
    case 'documentOrder':
      return staticType(evidentType(node.operand).kinds, ANY_COUNT);
    case 'for':
      return staticType(evidentType(node.body).kinds, ANY_COUNT);
    case 'check':
      return staticType(possibleKinds(node.required.item), countsOf(node.required));
    case 'logical':
    case 'instanceOf':
      return BOOLEAN_TYPE;
    case 'simpleContent':
      return STRING_TYPE;
    case 'call': {
      const { builtin, result } = node.definition;
      if (result === null) return ANY_TYPE;
      const type = receivedType(result, true);
      return builtin.selects ? staticType(evidentType(node.arguments[0] as Expression).kinds, type.counts) : type;
    }
    default:
      return ANY_TYPE;
  }
}
