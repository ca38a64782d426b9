import type { Builtin } from '../../runtime/functions/builtin.ts';
import * as runtime from '../../runtime/index.ts';
import { ASSUMPTIONS } from '../analyse/calls.ts';
import { isCodepointCollation } from '../analyse/effects.ts';
import type { Expression, Node } from '../ir/nodes.ts';
import {
  hasOnly,
  ITEMS,
  isAtMostOne,
  isExactlyOne,
  Kind,
  NODES,
  NUMERICS,
  OPTIONAL,
  STRING_LIKE,
  staticType,
} from '../ir/static-type.ts';
import { exists, first, withExit } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import { type Code, ifStatement, literal, NULL, not } from './estree.ts';
import type { Forms, Value } from './forms.ts';
import { asDouble, asItem, asPayload, atMostOne, coerce, mapOptional, recast } from './representation.ts';
import { js, statement } from './template.ts';
import { concatenate, joinStrings, stringOfOptional } from './text.ts';

// The built-ins that are compiled in line, because they consume a sequence or because their types allow it.

type Call = Node<'call'>;
type Intrinsic = Forms<Call> | ((node: Call, emitter: Emitter) => Forms<Call> | undefined);

function argument(node: Call, index = 0): Expression {
  return node.arguments[index] as Expression;
}

/** A form whose code has the representation of the call's own type. */
function inline(emit: (emitter: Emitter, node: Call) => Code): Forms<Call> {
  return { value: (emitter, node) => ({ code: emit(emitter, node), type: node.type }) };
}

function ofOptional(convert: (emitter: Emitter, item: Value) => Code, otherwise: Code): Forms<Call> {
  return inline((emitter, node) =>
    mapOptional(
      emitter,
      atMostOne(emitter, emitter.value(argument(node))),
      (item) => convert(emitter, item),
      otherwise,
    ),
  );
}

function count(emitter: Emitter, node: Call): Code {
  const items = argument(node);
  if (items.kind === 'range') {
    const bounds = [items.from, items.to].map((bound) =>
      mapOptional(emitter, atMostOne(emitter, emitter.value(bound)), (item) => asPayload(emitter, item)),
    );
    return emitter.runtime('rangeLength', ...bounds);
  }
  if (!isAtMostOne(items.type) && !emitter.streams(items)) return js`${emitter.valueAs(items, items.type)}.length`;
  const total = emitter.mutable('count', literal(0));
  emitter.each(items, () => emitter.add(statement`${total}++;`), true);
  return total;
}

/** `fn:sum` of untyped values or doubles. With no items it is the integer 0. */
function sumOfDoubles(emitter: Emitter, node: Call): Code {
  const total = emitter.mutable('total', NULL);
  const add = (item: Value): void => emitter.add(statement`${total} = (${total} ?? -0) + ${asDouble(emitter, item)};`);
  emitter.each(argument(node), add, true);
  return node.type.kinds === Kind.double ? total : js`${total} === null ? 0 : ${emitter.runtime('boxDouble', total)}`;
}

function numberOf(emitter: Emitter, item: Value): Code {
  if (hasOnly(item.type, NUMERICS)) return asDouble(emitter, item);
  if (item.type.kinds === Kind.boolean) return js`${item.code} ? 1 : 0`;
  if (hasOnly(item.type, STRING_LIKE & ~Kind.anyURI))
    return emitter.runtime('numberOfString', asPayload(emitter, item));
  return emitter.runtime('numberOf', asItem(emitter, item));
}

/** The item at a position: by index in an array, else by counting until it is reached. */
function itemAt(emitter: Emitter, node: Call): Value {
  const items = argument(node);
  const wanted = atMostOne(emitter, emitter.value(argument(node, 1)));
  const position = emitter.hold(asDouble(emitter, wanted), 'position');
  if (!isAtMostOne(items.type) && !emitter.streams(items)) {
    const item = js`${emitter.valueAs(items, items.type)}[${position} - 1] ?? null`;
    return coerce(emitter, { code: item, type: OPTIONAL_ITEM }, node.type);
  }
  const result = emitter.mutable('item', NULL);
  const counter = emitter.mutable('counter', literal(0));
  withExit(emitter, 'search', (leave) => {
    const take = (item: Value): void => {
      const keep = emitter.block(() => {
        emitter.add(statement`${result} = ${recast(emitter, item, node.type)};`);
        leave();
      });
      emitter.add(ifStatement(js`++${counter} === ${position}`, keep));
    };
    emitter.each(items, take, true);
  });
  return { code: result, type: node.type };
}

function lastItem(emitter: Emitter, node: Call): Value {
  const items = argument(node);
  if (!isAtMostOne(items.type) && !emitter.streams(items)) {
    return coerce(
      emitter,
      { code: js`${emitter.valueAs(items, items.type)}.at(-1) ?? null`, type: OPTIONAL_ITEM },
      node.type,
    );
  }
  const result = emitter.mutable('last', NULL);
  emitter.each(items, (item) => emitter.add(statement`${result} = ${recast(emitter, item, node.type)};`), true);
  return { code: result, type: node.type };
}

function isLiteral(node: Expression | null | undefined, value: string | number): boolean {
  return node?.kind === 'literal' && node.value === value;
}

const NAMED = Kind.element | Kind.attribute;
const OPTIONAL_ITEM = staticType(ITEMS, OPTIONAL);
const CODEPOINT = inline((emitter) => emitter.constants.runtime('codepointCollation'));
const TREE = ofOptional((_, { code }) => js`${code}.tree`, NULL);
const ITSELF = inline((emitter, node) => emitter.value(argument(node)).code);
const SUM_OF_DOUBLES = inline(sumOfDoubles);
const JOIN = inline((emitter, node) => joinStrings(emitter, argument(node), argument(node, 1)));

const INTRINSICS = new Map<Builtin, Intrinsic>([
  [
    runtime.fnBoolean,
    {
      test: (emitter, node) => emitter.test(argument(node)),
      when: (emitter, node, body) => emitter.when(argument(node), body),
    },
  ],
  ...ASSUMPTIONS.map((assumption) => [assumption, ITSELF] as const),
  [runtime.fnNot, { test: (emitter, node) => not(emitter.test(argument(node))) }],
  [runtime.fnExists, { test: (emitter, node) => anyItem(emitter, argument(node)) }],
  [runtime.fnEmpty, { test: (emitter, node) => not(anyItem(emitter, argument(node))) }],
  [runtime.fnCount, inline(count)],
  [runtime.fnHead, { value: (emitter, node) => first(emitter, argument(node), node.type) }],
  [runtime.itemAt, { value: itemAt }],
  [runtime.lastItem, { value: lastItem }],
  [runtime.fnString, inline((emitter, node) => stringOfOptional(emitter, argument(node)))],
  [
    runtime.fnConcat,
    inline((emitter, node) =>
      concatenate((node.arguments as Expression[]).map((part) => stringOfOptional(emitter, part))),
    ),
  ],
  [
    runtime.fnStringJoin,
    (node, emitter) => (emitter.streams(argument(node)) || isAtMostOne(argument(node).type) ? JOIN : undefined),
  ],
  [runtime.fnNumber, ofOptional(numberOf, literal(Number.NaN))],
  [
    runtime.fnName,
    ofOptional(
      (_, { code, type }) =>
        hasOnly(type, NAMED) ? js`${code}.qname.lexicalName` : js`${code}.qname?.lexicalName ?? ""`,
      literal(''),
    ),
  ],
  [
    runtime.fnLocalName,
    ofOptional(
      (_, { code, type }) => (hasOnly(type, NAMED) ? js`${code}.qname.localName` : js`${code}.qname?.localName ?? ""`),
      literal(''),
    ),
  ],
  [
    runtime.treeOf,
    (node) => (isExactlyOne(argument(node).type) && hasOnly(argument(node).type, NODES) ? TREE : undefined),
  ],
  [runtime.nodeKindOf, ofOptional((_, { code }) => js`${code}.kind`, NULL)],
  [runtime.eqNameOfNode, ofOptional((_, { code }) => js`${code}.eqName`, NULL)],
  [runtime.findCollation, (node) => (isCodepointCollation(node) ? CODEPOINT : undefined)],
  [
    runtime.fnSum,
    (node) => {
      const hasDefaultZero = (node.arguments[1] ?? null) === null || isLiteral(node.arguments[1], 0);
      const { type } = argument(node);
      return hasDefaultZero && type.kinds !== 0 && hasOnly(type, Kind.untypedAtomic | Kind.double)
        ? SUM_OF_DOUBLES
        : undefined;
    },
  ],
]);

function anyItem(emitter: Emitter, items: Expression): Code {
  return hasOnly(items.type, NODES) ? emitter.test(items) : exists(emitter, items);
}

export function intrinsicForms(node: Call, emitter: Emitter): Forms<Call> | undefined {
  const intrinsic = INTRINSICS.get(node.definition.builtin);
  return typeof intrinsic === 'function' ? intrinsic(node, emitter) : intrinsic;
}
