import type { Expression, Focus, Node } from '../ir/nodes.ts';
import { INTEGER_TYPE, isAtMostOne, isExactlyOne, Kind, mayHave, NUMERICS } from '../ir/static-type.ts';
import { isLeaf } from '../ir/traverse.ts';
import { bindSingleFocus, loopOver, withExit } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import { type Code, FALSE, ifStatement, literal, NULL } from './estree.ts';
import type { Consumer, Forms, FormsByKind, Value } from './forms.ts';
import { asOptionalItem, asPayload, atMostOne, mapOptional } from './representation.ts';
import { js, statement } from './template.ts';

/** Loops over the input with the focus bound. The position and the size are computed only where they are used. */
function forEachInFocus(
  emitter: Emitter,
  focus: Focus,
  input: Expression,
  body: (item: Value) => void,
  { needsPosition = focus.position.uses > 0, repeatable = false } = {},
): void {
  const integer = (code: Code): Value => ({ code, type: INTEGER_TYPE });
  if (isAtMostOne(input.type)) {
    emitter.each(input, (item) => body(bindSingleFocus(emitter, focus, item)));
    return;
  }
  const counter = needsPosition ? emitter.mutable('counter', literal(0)) : null;
  const take = (item: Value): void => {
    if (counter !== null) emitter.bind(focus.position, integer(js`++${counter}`));
    body(emitter.bind(focus.item, item));
  };
  if (focus.size.uses === 0) {
    emitter.each(input, take, repeatable);
  } else {
    const items = emitter.hold(emitter.valueAs(input, input.type), 'items');
    emitter.bind(focus.size, integer(js`${items}.length`));
    loopOver(emitter, { code: items, type: input.type }, take);
  }
}

function filterEach(emitter: Emitter, { focus, input, predicate }: Node<'filter'>, { take }: Consumer): void {
  if (!mayHave(predicate.type, NUMERICS)) {
    forEachInFocus(emitter, focus, input, (item) => emitter.when(predicate, () => take(item)));
    return;
  }
  const holds = (): Code => {
    const value = emitter.value(predicate);
    const position = emitter.lookup(focus.position).code;
    if (!isAtMostOne(value.type)) return emitter.runtime('predicateHolds', value.code, position);
    if (value.type.kinds === Kind.integer || value.type.kinds === Kind.double) return js`${value.code} === ${position}`;
    return emitter.runtime('itemPredicateHolds', asOptionalItem(emitter, value), position);
  };
  const keep = (item: Value): void =>
    emitter.add(
      ifStatement(
        holds(),
        emitter.block(() => take(item)),
      ),
    );
  forEachInFocus(emitter, focus, input, keep, { needsPosition: true });
}

function emitIterate(emitter: Emitter, node: Node<'iterate'>, emitPart: (part: Expression) => void): void {
  const carried = node.parameters.map(({ variable, initial }) => {
    const initialValue = emitter.valueAs(initial, variable.type);
    const name = emitter.nameOf(variable, 'next');
    emitter.add(statement`let ${name} = ${initialValue};`);
    return { variable, name };
  });
  // Each iteration has its own constants, which `nextIteration` leaves alone and a callback may capture.
  const bindParameters = (): void => {
    for (const { variable, name } of carried) {
      const current = emitter.names.fresh(variable.role);
      emitter.add(statement`const ${current} = ${name};`);
      emitter.bind(variable, { code: current, type: variable.type });
    }
  };
  const outerFlag = emitter.breakFlag;
  const hasBroken = emitter.mutable('hasBroken', FALSE);
  withExit(emitter, 'iteration', (leave) => {
    forEachInFocus(emitter, node.focus, node.input, () => {
      bindParameters();
      emitter.breakFlag = hasBroken;
      emitPart(node.body);
      emitter.breakFlag = outerFlag;
      emitter.add(ifStatement(hasBroken, emitter.block(leave)));
    });
    bindParameters();
    emitPart(node.completion);
  });
}

function rangeBounds(emitter: Emitter, { from, to }: Node<'range'>, use: (from: Code, to: Code) => void): void {
  emitter.each(from, (low) =>
    emitter.each(to, (high) => use(asPayload(emitter, low), emitter.hold(asPayload(emitter, high), 'last'))),
  );
}

const LOOP: Forms<Node<'for'>> = {
  flow(emitter, { focus, input, body }, sink) {
    const isOneCall = body.kind === 'invoke' && body.arguments.every((value) => value === null || isLeaf(value));
    forEachInFocus(emitter, focus, input, () => emitter.flow(body, sink), { repeatable: sink.repeatable && isOneCall });
    return true;
  },
};

/** A loop over at most one item is an expression. */
function singleIteration(emitter: Emitter, { focus, input, body, type }: Node<'for'>): Value {
  const code = mapOptional(emitter, atMostOne(emitter, emitter.value(input)), (item) => {
    bindSingleFocus(emitter, focus, item);
    return emitter.valueAs(body, type);
  });
  return { code, type };
}

const SINGLE_ITERATION: Forms<Node<'for'>> = { ...LOOP, value: singleIteration };

export const loopForms = {
  for: ({ input, body }) =>
    isExactlyOne(input.type) || (isAtMostOne(input.type) && isAtMostOne(body.type)) ? SINGLE_ITERATION : LOOP,

  filter: { each: filterEach },

  range: {
    each(emitter, node, { take }) {
      rangeBounds(emitter, node, (from, to) => {
        const integer = emitter.names.fresh('integer');
        const body = emitter.block(() => {
          emitter.noteGrowth();
          take({ code: integer, type: INTEGER_TYPE });
        });
        const next = emitter.runtime('addIntegers', integer, literal(1));
        emitter.add(statement`for (let ${integer} = ${from}; ${integer} <= ${to}; ${integer} = ${next}) { ${body} }`);
      });
    },
    value(emitter, node) {
      const result = emitter.mutable('integers', emitter.constants.runtime('EMPTY'));
      rangeBounds(emitter, node, (from, to) =>
        emitter.add(statement`${result} = ${emitter.runtime('integerRange', from, to)};`),
      );
      return { code: result, type: node.type };
    },
  },

  iterate: {
    flow(emitter, node, sink) {
      if (!sink.repeatable) return false;
      emitIterate(emitter, node, (part) => emitter.flow(part, sink));
      return true;
    },
  },

  nextIteration: {
    value(emitter, { assignments, type }) {
      for (const { variable, value } of assignments) {
        emitter.add(statement`${emitter.nameOf(variable, 'next')} = ${emitter.valueAs(value, variable.type)};`);
      }
      return { code: NULL, type };
    },
  },

  break: {
    value(emitter, { type }) {
      emitter.add(statement`${emitter.breakFlag} = true;`);
      return { code: NULL, type };
    },
  },
} satisfies Partial<FormsByKind>;
