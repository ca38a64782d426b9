import type { Node } from '../ir/nodes.ts';
import { isAtMostOne, isExactlyOne } from '../ir/static-type.ts';
import { assignTo, scoping } from './control.ts';
import { type Code, ifStatement, literal } from './estree.ts';
import type { FormsByKind } from './forms.ts';
import { js, statement } from './template.ts';

// Values that are computed on first use and kept. Until then their place holds undefined.

export const memoForms = {
  memoScope: scoping<Node<'memoScope'>>((emitter, { slots }) => {
    for (const slot of slots) emitter.add(statement`let ${emitter.nameOf(slot, 'memo')};`);
  }),

  memo: {
    value(emitter, node) {
      const { slot, key, value, type } = node;
      const inRun = (owner: object): Code => js`run.globals[${literal(emitter.slotOf(owner))}]`;
      const kept = slot.lastsForRun ? inRun(slot) : emitter.nameOf(slot, 'memo');
      const { before, result } = emitter.branch(() => emitter.valueAs(value, type));
      if (key === null && before.length === 0 && (!isAtMostOne(type) || isExactlyOne(type))) {
        return { code: js`${kept} ??= ${result}`, type };
      }
      const currentKey = key && emitter.hold(emitter.valueAs(key, key.type), 'key');
      const evaluate = emitter.block(() => {
        for (const part of before) emitter.add(part);
        emitter.add(statement`${kept} = ${result};`);
        if (currentKey !== null) emitter.add(statement`${inRun(node)} = ${currentKey};`);
      });
      emitter.add(
        ifStatement(currentKey === null ? js`${kept} === undefined` : js`${inRun(node)} !== ${currentKey}`, evaluate),
      );
      // A call may replace what the slot holds before the value is used.
      return { code: emitter.hold(kept, 'kept'), type };
    },
  },

  tabulate: {
    value(emitter, { table, index, value, type }) {
      const cell = js`${emitter.hold(emitter.valueAs(table, table.type), 'table')}[${emitter.valueAs(index, index.type)}]`;
      const kept = emitter.mutable('kept', cell);
      const evaluate = emitter.block(() => {
        assignTo(emitter, kept, value, type);
        emitter.add(statement`${cell} = ${kept};`);
      });
      emitter.add(ifStatement(js`${kept} === undefined`, evaluate));
      return { code: kept, type };
    },
  },
} satisfies Partial<FormsByKind>;
