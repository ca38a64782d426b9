import { NO_NAMESPACES } from '../../runtime/namespaces.ts';
import { sequenceTypeToString } from '../../runtime/values/describe.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { certainKinds, countsOf, possibleKinds } from '../analyse/declared-types.ts';
import { atomizedType } from '../analyse/operators.ts';
import type { Node } from '../ir/nodes.ts';
import {
  ANY_COUNT,
  ATOMICS,
  DOUBLE_TYPE,
  hasOnly,
  ITEMS,
  isAtMostOne,
  isExactlyOne,
  itemTypeOf,
  Kind,
  MANY,
  mayBeEmpty,
  mayHave,
  NODES,
  NUMERICS,
  OPTIONAL,
  STRING_LIKE,
  STRING_TYPE,
  staticType,
  withCounts,
  ZERO,
} from '../ir/static-type.ts';
import { gather, loopOver } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import { allOf, type Code, FALSE, literal, NULL, TRUE } from './estree.ts';
import type { Forms, FormsByKind, Value } from './forms.ts';
import { isPlainTest, nodeMatches, testedName } from './node-tests.ts';
import { attributeNameOf, attributeValue } from './paths.ts';
import {
  asDouble,
  asItem,
  asPayload,
  asSequence,
  asString,
  atMostOne,
  coerce,
  fromItem,
  mapOptional,
  recast,
} from './representation.ts';
import { js, statement } from './template.ts';

/** Types that their text tells apart from all others share one constant. */
function quoteType({ constants }: Emitter, required: SequenceType): Code {
  if (certainKinds(required.item) === 0) return constants.quote(required, 'type');
  return constants.declare(`type ${sequenceTypeToString(required)}`, 'type', () => constants.quoteInPlace(required));
}

function atomizeOne(emitter: Emitter, item: Value): Value {
  if (hasOnly(item.type, ATOMICS)) return item;
  const type = atomizedType(item.type, emitter.program.schemaAware);
  if (!isExactlyOne(type))
    return { code: emitter.runtime('atomizeItem', item.code), type: staticType(ATOMICS, ANY_COUNT) };
  const isBare = type.kinds === Kind.untypedAtomic || type.kinds === Kind.string;
  if (isBare && hasOnly(item.type, NODES)) return { code: js`${item.code}.stringValue`, type };
  return fromItem(emitter.runtime('atomizeSingle', item.code), type);
}

const ATOMIZE_ITEMS: Forms<Node<'atomize'>> = {
  each: (emitter, { operand }, { take, repeatable }) =>
    emitter.each(operand, (item) => loopOver(emitter, atomizeOne(emitter, item), take), repeatable),
  value(emitter, node) {
    if (hasOnly(node.operand.type, ATOMICS)) return emitter.value(node.operand);
    if (emitter.streams(node.operand)) return gather(emitter, node);
    return { code: emitter.runtime('atomize', asSequence(emitter, emitter.value(node.operand))), type: node.type };
  },
};

const ATOMIZE_SINGLE: Forms<Node<'atomize'>> = {
  value(emitter, { operand, type }) {
    if (operand.kind === 'step' && attributeNameOf(operand) !== null)
      return { code: attributeValue(emitter, operand), type };
    const single = atMostOne(emitter, emitter.value(operand));
    return { code: mapOptional(emitter, single, (item) => recast(emitter, atomizeOne(emitter, item), type)), type };
  },
};

function blameOf({ blame }: Node<'check'>): Code[] {
  return [literal(blame.code), literal(blame.subject)];
}

/** Checks and converts one item. */
function checkOne(emitter: Emitter, node: Node<'check'>, item: Value): Value {
  const { required, converts } = node;
  const certain = certainKinds(required.item);
  if (hasOnly(item.type, certain)) return item;
  const target = converts && required.item?.kind === 'atomic' ? required.item.type : null;
  if (target === xs.string && hasOnly(item.type, Kind.untypedAtomic | Kind.anyURI | Kind.string)) {
    return { code: asPayload(emitter, item), type: STRING_TYPE };
  }
  // XSLT has codes of its own for a cast that fails here.
  const castInLine = node.blame.code === 'XPTY0004' ? Kind.untypedAtomic : 0;
  const becomesDouble = target === xs.double ? NUMERICS & ~Kind.derivedDouble : Kind.double;
  if ((target === xs.double || target === xs.numeric) && hasOnly(item.type, castInLine | becomesDouble)) {
    return { code: asDouble(emitter, item), type: DOUBLE_TYPE };
  }
  const code =
    certain === NODES
      ? emitter.runtime('checkNode', asItem(emitter, item), ...blameOf(node))
      : emitter.runtime(
          converts ? 'convertItem' : 'checkItem',
          asItem(emitter, item),
          quoteType(emitter, required),
          ...blameOf(node),
        );
  return fromItem(code, itemTypeOf(node.type));
}

function failCardinality(emitter: Emitter, node: Node<'check'>, count: 'none' | 'many'): Code {
  if (count === 'none' && node.blame.code === 'XPDY0002')
    return emitter.runtime('failAbsent', literal(node.blame.subject));
  return emitter.runtime('failCardinality', literal(count), quoteType(emitter, node.required), ...blameOf(node));
}

/** The operand of a check that allows at most one item, which needs no array. */
function onlyItem(emitter: Emitter, node: Node<'check'>): Value {
  const { operand } = node;
  if (isAtMostOne(operand.type)) return atMostOne(emitter, emitter.value(operand));
  const type = withCounts(operand.type, OPTIONAL);
  const only = emitter.mutable('only', NULL);
  const take = (item: Value): void => {
    emitter.add(statement`if (${only} !== null) ${failCardinality(emitter, node, 'many')};`);
    emitter.add(statement`${only} = ${recast(emitter, item, type)};`);
  };
  emitter.each(operand, take, true);
  return { code: only, type };
}

const CHECK_SINGLE: Forms<Node<'check'>> = {
  value(emitter, node) {
    let value = onlyItem(emitter, node);
    if (mayBeEmpty(value.type) && !(countsOf(node.required) & ZERO)) {
      value = { code: js`${value.code} ?? ${failCardinality(emitter, node, 'none')}`, type: itemTypeOf(value.type) };
    }
    const code = mapOptional(emitter, value, (item) => recast(emitter, checkOne(emitter, node, item), node.type));
    return { code, type: node.type };
  },
};

const CHECK_SEQUENCE: Forms<Node<'check'>> = {
  value(emitter, node) {
    const items = asSequence(emitter, emitter.value(node.operand));
    const check = node.converts ? 'convertSequence' : 'checkSequence';
    const code = emitter.runtime(check, items, quoteType(emitter, node.required), ...blameOf(node));
    return coerce(emitter, { code, type: staticType(ITEMS, ANY_COUNT) }, node.type);
  },
};

const CHECK_ITEMS: Forms<Node<'check'>> = {
  ...CHECK_SEQUENCE,
  each: (emitter, node, { take }) =>
    emitter.each(node.operand, (item) => take(emitter.held(checkOne(emitter, node, item)))),
};

function checkForms({ operand, required, type }: Node<'check'>): Forms<Node<'check'>> {
  if (required.item === null) return CHECK_SEQUENCE;
  if (!(countsOf(required) & MANY) || isAtMostOne(operand.type)) return CHECK_SINGLE;
  return required.occurrence === '*' && type.kinds !== 0 ? CHECK_ITEMS : CHECK_SEQUENCE;
}

function itemMatches(emitter: Emitter, item: Value, required: SequenceType): Code {
  const type = required.item;
  if (type === null || !mayHave(item.type, possibleKinds(type))) return FALSE;
  if (hasOnly(item.type, certainKinds(type))) return TRUE;
  if (type.kind !== 'node')
    return emitter.runtime('matchesItemType', asItem(emitter, item), js`${quoteType(emitter, required)}.item`);
  const node = emitter.hold(item.code, 'node');
  if (hasOnly(item.type, NODES) || (type.nodeKind !== null && isPlainTest(type) && testedName(type) !== null)) {
    return nodeMatches(emitter, node, type, item.type.kinds);
  }
  // Of all items, only nodes have a kind.
  const isNode =
    type.nodeKind === null ? js`${node}.kind !== undefined` : js`${node}.kind === ${literal(type.nodeKind)}`;
  return allOf([isNode, nodeMatches(emitter, node, type, possibleKinds(type))]);
}

function castOne(emitter: Emitter, { target, namespaces, type }: Node<'cast'>, item: Value): Value {
  if (target === xs.string || target === xs.untypedAtomic)
    return { code: asString(emitter, item), type: itemTypeOf(type) };
  if (target === xs.double && hasOnly(item.type, NUMERICS)) return { code: asDouble(emitter, item), type: DOUBLE_TYPE };
  if (target === xs.double && hasOnly(item.type, STRING_LIKE & ~Kind.anyURI)) {
    return { code: emitter.runtime('parseDouble', asPayload(emitter, item)), type: DOUBLE_TYPE };
  }
  const usesNamespaces = mayHave(type, Kind.QName | Kind.otherAtomic);
  const values = [
    asItem(emitter, item),
    emitter.constants.quote(target),
    emitter.constants.quote(usesNamespaces ? namespaces : NO_NAMESPACES),
  ];
  if (isAtMostOne(type)) return fromItem(emitter.runtime('castAtomic', ...values), itemTypeOf(type));
  return { code: emitter.runtime('castToList', ...values), type };
}

export const typeForms = {
  atomize: ({ type, operand }) => (isAtMostOne(type) && isAtMostOne(operand.type) ? ATOMIZE_SINGLE : ATOMIZE_ITEMS),

  check: checkForms,

  instanceOf: {
    test(emitter, { operand, required }) {
      const value = emitter.held(emitter.value(operand));
      if (!isAtMostOne(value.type))
        return emitter.runtime('matchesSequenceType', value.code, quoteType(emitter, required));
      return mapOptional(
        emitter,
        value,
        (item) => itemMatches(emitter, item, required),
        literal((countsOf(required) & ZERO) !== 0),
      );
    },
  },

  cast: {
    value(emitter, node) {
      const operand = atMostOne(emitter, emitter.value(node.operand));
      const nothing = isAtMostOne(node.type) ? NULL : emitter.constants.runtime('EMPTY');
      return {
        code: mapOptional(emitter, operand, (item) => castOne(emitter, node, item).code, nothing),
        type: node.type,
      };
    },
  },
} satisfies Partial<FormsByKind>;
