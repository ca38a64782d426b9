import type { Expression, Node } from '../ir/nodes.ts';
import {
  ANY_COUNT,
  addCounts,
  BOOLEAN_TYPE,
  EMPTY_TYPE,
  either,
  INTEGER_TYPE,
  isAtMostOne,
  itemTypeOf,
  Kind,
  MANY,
  multiplyCounts,
  NEVER,
  ONE,
  OPAQUE_TYPE,
  OPTIONAL,
  STRING_TYPE,
  type StaticType,
  staticType,
  withCounts,
  ZERO,
} from '../ir/static-type.ts';
import { callType } from './calls.ts';
import { literalType, receivedType } from './declared-types.ts';
import { arithmeticType, atomizedType, baseNumericKinds, castType, checkedType, strictCounts } from './operators.ts';
import { documentOrderType, loopType, stepType } from './paths.ts';

function concatenation(types: readonly StaticType[]): StaticType {
  let items = NEVER;
  let counts = ZERO;
  for (const type of types) {
    items = either(items, type);
    // A consumer may stop before it reaches a later part that never returns.
    counts = type.counts === 0 && counts !== ZERO ? counts : addCounts(counts, type.counts);
  }
  return staticType(items.kinds, counts, 0, items.fields);
}

function iterationType({ body, completion }: Node<'iterate'>): StaticType {
  const repeated = staticType(body.type.kinds, multiplyCounts(ANY_COUNT, body.type.counts), 0, body.type.fields);
  return concatenation([repeated, either(completion.type, EMPTY_TYPE)]);
}

/** The type of a node, from the types of its children and of what it refers to. */
export function typeOfNode(node: Expression, schemaAware: boolean): StaticType {
  switch (node.kind) {
    case 'literal':
      return literalType(node.value);
    case 'constant':
    case 'callback':
      return OPAQUE_TYPE;
    case 'sequence':
      return node.items.length === 0 ? EMPTY_TYPE : concatenation(node.items.map(({ type }) => type));
    case 'range':
      return staticType(Kind.integer, ANY_COUNT);
    case 'variable':
      return node.variable.type;
    case 'global':
      return node.global.type;
    case 'let':
    case 'memoScope':
      return node.body.type;
    case 'memo':
    case 'tabulate':
      return node.value.type;
    case 'for':
      return loopType(node);
    case 'filter':
      return withCounts(node.input.type, isAtMostOne(node.input.type) ? OPTIONAL : ANY_COUNT);
    case 'step':
      return stepType(node);
    case 'documentOrder':
      return documentOrderType(node);
    case 'if':
      return either(node.whenTrue.type, node.whenFalse.type);
    case 'switch':
      return node.cases.reduce((type, { body }) => either(type, body.type), node.otherwise.type);
    case 'try':
      return either(node.body.type, node.handler.type);
    case 'logical':
    case 'instanceOf':
      return BOOLEAN_TYPE;
    case 'compare':
      return withCounts(BOOLEAN_TYPE, node.style === 'value' ? strictCounts(node.left.type, node.right.type) : ONE);
    case 'arithmetic':
      return arithmeticType(node);
    case 'unary':
      return staticType(baseNumericKinds(node.operand.type.kinds), node.operand.type.counts & ~MANY);
    case 'atomize':
      return atomizedType(node.operand.type, schemaAware);
    case 'check':
      return checkedType(node);
    case 'cast':
      return castType(node);
    case 'call':
      return callType(node, schemaAware);
    case 'invoke':
      return node.routine.type;
    case 'iterate':
      return iterationType(node);
    case 'nextIteration':
    case 'break':
      return EMPTY_TYPE;
    case 'tuple':
      return staticType(
        Kind.opaque,
        ONE,
        0,
        node.fields.map(({ type }) => type),
      );
    case 'field':
      return node.tuple.type.fields?.[node.index] ?? NEVER;
    case 'document':
    case 'element':
    case 'attribute':
    case 'text':
      return staticType(Kind[node.kind], ONE);
    case 'copy':
      return itemTypeOf(node.source.type);
    case 'simpleContent':
      return STRING_TYPE;
  }
}

/** Gives types to the variables that a node binds, once the children that they come from have theirs. */
export function typeBoundVariables(node: Expression, schemaAware: boolean): void {
  if (node.kind === 'let') node.variable.type = node.value.type;
  if (node.kind === 'try') node.error.type = OPAQUE_TYPE;
  if (node.kind === 'for' || node.kind === 'filter' || node.kind === 'iterate') {
    node.focus.item.type = itemTypeOf(node.input.type);
    node.focus.position.type = INTEGER_TYPE;
    node.focus.size.type = INTEGER_TYPE;
  }
  if (node.kind === 'iterate') {
    for (const { variable, initial } of node.parameters) variable.type = either(variable.type, initial.type);
  }
  if (node.kind === 'callback') {
    for (const { variable, type, known } of node.parameters) variable.type = known ?? receivedType(type, schemaAware);
  }
}
