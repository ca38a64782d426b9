import type { Expression, Focus } from '../ir/nodes.ts';
import {
  ANY_TYPE,
  hasOnly,
  INTEGER_TYPE,
  isAtMostOne,
  itemTypeOf,
  mayBeEmpty,
  mayHave,
  NODES,
  NUMERICS,
  Order,
  type StaticType,
} from '../ir/static-type.ts';
import type { Emitter } from './emitter.ts';
import { breakOut, type Code, FALSE, ifStatement, labelled, literal, type Name, NULL, TRUE } from './estree.ts';
import type { Value } from './forms.ts';
import { asItem, coerce, fromItem, mapOptional, recast } from './representation.ts';
import { js, statement } from './template.ts';

// The ways to compile a node that follow from the ones it has.

export function isEmptySequence(node: Expression): boolean {
  return node.kind === 'sequence' && node.items.length === 0;
}

/** Binds the focus of a loop over at most one item. */
export function bindSingleFocus(emitter: Emitter, focus: Focus, item: Value): Value {
  emitter.bind(focus.position, { code: literal(1), type: INTEGER_TYPE });
  emitter.bind(focus.size, { code: literal(1), type: INTEGER_TYPE });
  return emitter.bind(focus.item, item);
}

/** The items of a value, one by one. */
export function loopOver(emitter: Emitter, value: Value, take: (item: Value) => void): void {
  if (value.type.kinds === 0) return;
  const type = itemTypeOf(value.type);
  if (!isAtMostOne(value.type)) {
    const items = emitter.hold(value.code, 'items');
    const index = emitter.names.fresh('index');
    const body = emitter.block(() => take(fromItem(js`${items}[${index}]`, type)));
    emitter.add(statement`for (let ${index} = 0; ${index} < ${items}.length; ${index}++) { ${body} }`);
  } else if (mayBeEmpty(value.type)) {
    const code = emitter.hold(value.code);
    emitter.add(
      ifStatement(
        js`${code} !== null`,
        emitter.block(() => take({ code, type })),
      ),
    );
  } else {
    take(value);
  }
}

/** The value of a node that gives its items one by one. */
export function gather(emitter: Emitter, node: Expression): Value {
  const { type } = node;
  if (isAtMostOne(type)) {
    const result = emitter.mutable('result', NULL);
    const assign = (item: Value): void => emitter.add(statement`${result} = ${recast(emitter, item, type)};`);
    emitter.each(node, assign, true);
    return { code: result, type };
  }
  return { code: fillArray(emitter, node, 'items', (item) => asItem(emitter, item)), type };
}

/** An array with a value for each item of a node. Distinct nodes are no more than their trees hold already. */
export function fillArray(emitter: Emitter, node: Expression, role: string, valueFor: (item: Value) => Code): Code {
  const array = emitter.hold(js`[]`, role);
  const isBounded = hasOnly(node.type, NODES) && (node.type.order & Order.distinct) !== 0;
  const add = (item: Value): void => {
    const length = js`${array}.push(${valueFor(item)})`;
    emitter.add(statement`${isBounded ? length : emitter.runtime('noteGrowth', length)};`);
  };
  emitter.each(node, add, true);
  return array;
}

export function baseURICode(emitter: Emitter, baseURI: string | null): Code {
  return baseURI === null ? NULL : emitter.constants.declare(`base ${baseURI}`, 'baseURI', () => literal(baseURI));
}

/** The value of a node that pushes. */
export function collect(emitter: Emitter, node: Expression): Value {
  const { dialect, baseURI } = emitter.program;
  const base = baseURICode(emitter, 'baseURI' in node ? node.baseURI : baseURI);
  const out = emitter.hold(js`new ${emitter.constants.runtime('Output')}(${literal(dialect)}, null, ${base})`, 'out');
  emitter.push(node, out);
  return node.type.kinds === 0
    ? { code: NULL, type: node.type }
    : coerce(emitter, { code: js`${out}.items`, type: ANY_TYPE }, node.type);
}

/** Emits statements that `leave` jumps out of. */
export function withExit(emitter: Emitter, role: string, emit: (leave: () => void) => void): void {
  const label: Name = emitter.names.fresh(role);
  let isUsed = false;
  const body = emitter.block(() =>
    emit(() => {
      isUsed = true;
      emitter.add(breakOut(label));
    }),
  );
  if (isUsed) emitter.add(labelled(label, body));
  else for (const part of body) emitter.add(part);
}

/** Whether a search finds something. It stops at the first call of `found`. */
export function search(emitter: Emitter, emit: (found: () => void) => void): Code {
  const result = emitter.mutable('found', FALSE);
  withExit(emitter, 'search', (leave) =>
    emit(() => {
      emitter.add(statement`${result} = true;`);
      leave();
    }),
  );
  return result;
}

export function exists(emitter: Emitter, node: Expression): Code {
  if (node.kind === 'if' && node.whenTrue.kind === 'literal' && isEmptySequence(node.whenFalse))
    return emitter.test(node.condition);
  if (
    (node.kind === 'for' || (node.kind === 'filter' && !mayHave(node.predicate.type, NUMERICS))) &&
    isAtMostOne(node.input.type)
  ) {
    const holds = (item: Value): Code => {
      bindSingleFocus(emitter, node.focus, item);
      return node.kind === 'for' ? exists(emitter, node.body) : emitter.test(node.predicate);
    };
    return mapOptional(emitter, emitter.value(node.input), holds, FALSE);
  }
  const head = emitter.firstNode(node);
  if (head !== undefined) return js`${head} !== null`;
  if (emitter.streams(node)) return search(emitter, (found) => emitter.each(node, found, true));
  const { code, type } = emitter.value(node);
  if (type.kinds === 0) return FALSE;
  if (mayBeEmpty(type)) return isAtMostOne(type) ? js`${code} !== null` : js`${code}.length !== 0`;
  emitter.hold(code);
  return TRUE;
}

/** The first item, with the given type. The rest are not evaluated. */
export function first(emitter: Emitter, node: Expression, type: StaticType): Value {
  const head = emitter.firstNode(node);
  if (head !== undefined) return { code: head, type };
  if (isAtMostOne(node.type) || !emitter.streams(node)) return coerce(emitter, emitter.value(node), type);
  const result = emitter.mutable('first', NULL);
  withExit(emitter, 'search', (leave) => {
    const take = (item: Value): void => {
      emitter.add(statement`${result} = ${recast(emitter, item, type)};`);
      leave();
    };
    emitter.each(node, take, true);
  });
  return { code: result, type };
}
