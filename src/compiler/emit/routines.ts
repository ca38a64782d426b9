import type { Global, Node, Routine } from '../ir/nodes.ts';
import { NEVER } from '../ir/static-type.ts';
import type { Emitter } from './emitter.ts';
import {
  type Code,
  call,
  continueAt,
  functionDeclaration,
  ifStatement,
  labelled,
  literal,
  type Name,
  NULL,
  type Statement,
  UNDEFINED,
  yielded,
} from './estree.ts';
import type { Forms, FormsByKind } from './forms.ts';
import { js, statement } from './template.ts';

function parameterNames(emitter: Emitter, { parameters }: Routine): Name[] {
  return parameters.map(({ variable }) => emitter.nameOf(variable, variable.role));
}

function loopLabel(emitter: Emitter, { parameters }: Routine): Name {
  return emitter.nameOf(parameters, 'again');
}

function jumpToTop(emitter: Emitter, routine: Routine, values: readonly Code[]): void {
  const names = parameterNames(emitter, routine);
  const changed = names.flatMap((name, index) => (values[index] === name ? [] : [{ name, value: values[index] }]));
  // All the new values are computed from the old ones before any is assigned.
  const computed = changed.map(({ name, value }, index) => {
    if (index === changed.length - 1 || value.type === 'Literal' || value === UNDEFINED) return { name, value };
    const next = emitter.names.fresh('next');
    emitter.add(statement`const ${next} = ${value};`);
    return { name, value: next };
  });
  for (const { name, value } of computed.reverse()) emitter.add(statement`${name} = ${value};`);
  emitter.noteGrowth();
  emitter.add(continueAt(loopLabel(emitter, routine)));
}

/** What a routine's function returns may still have work to do. */
function resultOf(emitter: Emitter, routine: Routine, returned: Code): Code {
  if (emitter.canYield) return yielded(emitter.runtime('nestedCall', js`run`, returned));
  if (emitter.options.callSpace === 'heap') return emitter.runtime('completeCall', js`run`, returned);
  return emitter.tailCalls.bouncing.has(routine) ? emitter.runtime('finishTailCalls', returned) : returned;
}

/** The code of the call, or null for a tail call, which has been emitted as a jump. */
function invocation(emitter: Emitter, node: Node<'invoke'>, out: Code[]): Code | null {
  const { routine } = node;
  const values = routine.parameters.map(({ variable }, index) => {
    const value = node.arguments[index] ?? null;
    return value === null ? UNDEFINED : emitter.valueAs(value, variable.type);
  });
  const strategy = emitter.tailCalls.strategies.get(node);
  if (strategy === 'loop') {
    jumpToTop(emitter, routine, values);
    return null;
  }
  while (values.at(-1) === UNDEFINED) values.pop();
  const target = emitter.functionOf(routine, routine.role);
  const all = [js`run`, ...out, ...values];
  const direct = call(target, all, emitter.place);
  if (strategy === undefined) return resultOf(emitter, routine, direct);
  const bounces = strategy === 'bounce' || emitter.canYield;
  const result = bounces ? js`new ${emitter.constants.runtime('TailCall')}(${target}, [${all}])` : direct;
  emitter.add(statement`return ${result};`);
  return null;
}

const PUSHING: Forms<Node<'invoke'>> = {
  push(emitter, node, out) {
    const code = invocation(emitter, node, [out]);
    if (code !== null) emitter.add(statement`${code};`);
  },
};

const RETURNING: Forms<Node<'invoke'>> = {
  value(emitter, node) {
    const code = invocation(emitter, node, []);
    return code === null ? { code: NULL, type: NEVER } : { code, type: node.type };
  },
};

export const routineForms = {
  invoke: ({ routine }) => (routine.pushes ? PUSHING : RETURNING),

  global: {
    value: (emitter, { global, type }) => ({
      code: call(emitter.functionOf(global, 'global'), [js`run`], emitter.place),
      type,
    }),
  },
} satisfies Partial<FormsByKind>;

export function declareRoutine(emitter: Emitter, routine: Routine): Statement {
  const names = parameterNames(emitter, routine);
  const out = emitter.names.fixed('out');
  const loops = emitter.tailCalls.looping.has(routine);
  const generator = emitter.options.callSpace === 'heap';
  emitter.place = routine.at;
  const body = emitter.functionBody(generator, () => {
    routine.parameters.forEach(({ variable, fallback }, index) => {
      const name = names[index];
      emitter.bind(variable, { code: name, type: variable.type });
      if (fallback === null) return;
      const assign = emitter.block(() =>
        emitter.add(statement`${name} = ${emitter.valueAs(fallback, variable.type)};`),
      );
      emitter.add(ifStatement(js`${name} === undefined`, assign));
    });
    if (!routine.pushes) {
      emitter.add(statement`return ${emitter.valueAs(routine.body, routine.type)};`);
      return;
    }
    emitter.push(routine.body, out);
    if (loops) emitter.add(statement`return;`);
  });
  return functionDeclaration(
    emitter.nameOf(routine, routine.role),
    [emitter.names.fixed('run'), ...(routine.pushes ? [out] : []), ...names],
    loops ? [labelled(loopLabel(emitter, routine), [statement`for (;;) { ${body} }`])] : body,
    { place: routine.at, routine: routine.description, generator },
  );
}

/** Two functions: one that reads the global, and one that computes it for the first of them. */
export function declareGlobal(emitter: Emitter, global: Global): Statement[] {
  emitter.place = null;
  const run = emitter.names.fixed('run');
  const compute = emitter.names.fresh('computeGlobal');
  const slot = literal(emitter.slotOf(global));
  const circularity = literal(emitter.program.dialect === 'xslt' ? 'XTDE0640' : 'XQDY0054');
  const evaluate = emitter.runtime('evaluateGlobal', run, slot, compute, literal(global.description), circularity);
  emitter.place = global.at;
  const body = emitter.block(() => emitter.add(statement`return ${emitter.valueAs(global.value, global.type)};`));
  return [
    functionDeclaration(
      emitter.nameOf(global, 'global'),
      [run],
      [statement`return run.globals[${slot}] ?? ${evaluate};`],
      {},
    ),
    functionDeclaration(compute, [run], body, { place: global.at, routine: global.description }),
  ];
}
