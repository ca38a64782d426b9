import { Effect } from '../ir/effects.ts';
import type { Expression, Node } from '../ir/nodes.ts';
import { isAtMostOne, isExactlyOne, type StaticType } from '../ir/static-type.ts';
import { gather, isEmptySequence } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import { allOf, anyOf, type Code, ifStatement, literal, not, type Statement, switchStatement } from './estree.ts';
import type { Forms, FormsByKind, Sink, Value } from './forms.ts';
import { asItem, asPayload } from './representation.ts';
import { js, statement } from './template.ts';

/** Past this many names, a table of small integers, which V8 turns into a jump, beats comparing them in turn. */
const LONGEST_NAME_SWITCH = 16;

/** The forms of a node that does something and then is its body. */
export function scoping<N extends Node<'let' | 'memoScope'> & Expression>(
  enter: (emitter: Emitter, node: N) => void,
): Forms<N> {
  return {
    value(emitter, node) {
      enter(emitter, node);
      return emitter.value(node.body);
    },
    test(emitter, node) {
      enter(emitter, node);
      return emitter.test(node.body);
    },
    when(emitter, node, body) {
      enter(emitter, node);
      emitter.when(node.body, body);
    },
    flow(emitter, node, sink) {
      enter(emitter, node);
      emitter.flow(node.body, sink);
      return true;
    },
  };
}

/** Whether the parts of a choice or a sequence can share a sink: those that give no items never reach its consumer. */
function canShare(parts: readonly Expression[], sink: Sink): boolean {
  return sink.repeatable || parts.filter(({ type }) => type.kinds !== 0).length <= 1;
}

function choose(emitter: Emitter, condition: Code, whenTrue: () => Code, whenFalse: () => Code): Code {
  const yes = emitter.branch(whenTrue);
  const no = emitter.branch(whenFalse);
  if (yes.before.length === 0 && no.before.length === 0) return js`${condition} ? ${yes.result} : ${no.result}`;
  const result = emitter.mutable('result');
  const assigned = (branch: typeof yes): Statement[] => [
    ...branch.before,
    ...emitter.block(() => emitter.add(statement`${result} = ${branch.result};`)),
  ];
  emitter.add(ifStatement(condition, assigned(yes), assigned(no)));
  return result;
}

function emitSwitch(emitter: Emitter, node: Node<'switch'>, emitBody: (body: Expression) => void): void {
  let subject = asPayload(emitter, emitter.value(node.subject));
  const names = node.cases.flatMap(({ labels }, index) => labels.map((label) => [label, index] as const));
  const usesTable = names.length > LONGEST_NAME_SWITCH && typeof names[0][0] === 'string';
  // The first case with a label wins, as it does in a switch.
  if (usesTable) subject = js`${emitter.constants.quote(new Map(names.reverse()))}.get(${subject}) ?? -1`;
  const cases = node.cases
    .map(({ labels, body }, index) => ({
      labels: (usesTable ? [index] : labels).map(literal),
      body: emitter.block(() => emitBody(body)),
    }))
    .filter(({ labels }) => labels.length > 0);
  const otherwise = emitter.block(() => emitBody(node.otherwise));
  emitter.add(switchStatement(subject, otherwise.length === 0 ? cases : [...cases, { labels: [], body: otherwise }]));
}

export function assignTo(emitter: Emitter, target: Code, node: Expression, type: StaticType): void {
  emitter.add(statement`${target} = ${emitter.valueAs(node, type)};`);
}

function sequenceValue(emitter: Emitter, node: Node<'sequence'>): Value {
  const { items, type } = node;
  if (items.length === 0) return { code: literal(null), type };
  if (isAtMostOne(type) || !items.every((item) => isExactlyOne(item.type))) return gather(emitter, node);
  const array = (): Code => js`[${items.map((item) => asItem(emitter, emitter.value(item)))}]`;
  const isConstant = items.every(({ kind }) => kind === 'literal');
  return { code: isConstant ? emitter.constants.declare(node, 'sequence', array) : array(), type };
}

export const controlForms = {
  variable: { value: (emitter, { variable }) => emitter.lookup(variable) },

  let: scoping<Node<'let'>>((emitter, { variable, value }) => {
    if (variable.uses > 0 || value.effects & Effect.acts) emitter.bind(variable, emitter.value(value));
  }),

  sequence: {
    value: sequenceValue,
    flow(emitter, { items }, sink) {
      if (!canShare(items, sink)) return false;
      for (const item of items) emitter.flow(item, sink);
      return true;
    },
  },

  if: {
    value(emitter, { condition, whenTrue, whenFalse, type }) {
      const valueOfBranch = (branch: Expression) => (): Code => emitter.valueAs(branch, type);
      return {
        code: choose(emitter, emitter.test(condition), valueOfBranch(whenTrue), valueOfBranch(whenFalse)),
        type,
      };
    },
    test: (emitter, { condition, whenTrue, whenFalse }) =>
      choose(
        emitter,
        emitter.test(condition),
        () => emitter.test(whenTrue),
        () => emitter.test(whenFalse),
      ),
    flow(emitter, { condition, whenTrue, whenFalse }, sink) {
      if (!canShare([whenTrue, whenFalse], sink)) return false;
      const flowOf = (branch: Expression): Statement[] => emitter.block(() => emitter.flow(branch, sink));
      if (isEmptySequence(whenFalse)) emitter.when(condition, () => emitter.flow(whenTrue, sink));
      else emitter.add(ifStatement(emitter.test(condition), flowOf(whenTrue), flowOf(whenFalse)));
      return true;
    },
  },

  logical: {
    test(emitter, { operator, left, right }) {
      const first = emitter.test(left);
      const { before, result: second } = emitter.branch(() => emitter.test(right));
      if (before.length === 0) return operator === 'and' ? allOf([first, second]) : anyOf([first, second]);
      const holds = emitter.isMutable(first) ? first : emitter.mutable('holds', first);
      emitter.add(ifStatement(operator === 'and' ? holds : not(holds), [...before, statement`${holds} = ${second};`]));
      return holds;
    },
    when(emitter, node, body) {
      if (node.operator === 'and') emitter.when(node.left, () => emitter.when(node.right, body));
      else emitter.add(ifStatement(emitter.test(node), emitter.block(body)));
    },
  },

  switch: {
    value(emitter, node) {
      const result = emitter.mutable('result');
      emitSwitch(emitter, node, (body) => assignTo(emitter, result, body, node.type));
      return { code: result, type: node.type };
    },
    flow(emitter, node, sink) {
      if (!canShare([...node.cases.map(({ body }) => body), node.otherwise], sink)) return false;
      emitSwitch(emitter, node, (body) => emitter.flow(body, sink));
      return true;
    },
  },

  try: {
    value(emitter, { body, error, handler, type }) {
      const result = emitter.mutable('result');
      const caught = emitter.names.fresh('caught');
      const attempt = emitter.block(() => assignTo(emitter, result, body, type));
      const recovery = emitter.block(() => {
        emitter.bind(error, { code: emitter.runtime('catchable', caught, js`locate`), type: error.type });
        assignTo(emitter, result, handler, type);
      });
      emitter.add(statement`try { ${attempt} } catch (${caught}) { ${recovery} }`);
      return { code: result, type };
    },
  },
} satisfies Partial<FormsByKind>;
