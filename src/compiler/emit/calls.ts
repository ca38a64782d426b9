import type { Need } from '../../runtime/functions/builtin.ts';
import { parameterAt } from '../ir/call.ts';
import type { Expression, Node } from '../ir/nodes.ts';
import { collationCode } from './comparisons.ts';
import { baseURICode } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import { arrow, type Code, call, member, NULL, UNDEFINED } from './estree.ts';
import type { Forms, FormsByKind } from './forms.ts';
import { intrinsicForms } from './intrinsics.ts';
import { passToRuntime, receiveFromRuntime } from './passing.ts';
import { js, statement } from './template.ts';

function neededCode(emitter: Emitter, need: Need, value: unknown, out: Code): Code {
  if (need === 'execution') return js`run`;
  if (need === 'output') return out;
  if (need === 'baseURI') return baseURICode(emitter, value as string | null);
  return need === 'defaultCollation' ? collationCode(emitter, value as string) : emitter.constants.quote(value);
}

function isConstant(node: Expression | null): boolean {
  return (
    node === null ||
    node.kind === 'literal' ||
    node.kind === 'constant' ||
    (node.kind === 'sequence' && node.items.length === 0)
  );
}

/** Replaces the arguments that a built-in prepares by the prepared value, which is made once if they are constant. */
function applyPrepare(emitter: Emitter, node: Node<'call'>, values: Code[]): Code[] {
  const { builtin, parameters, exportName } = node.definition;
  if (builtin.prepare === undefined) return values;
  const indexes = builtin.prepare.parameters.map((name) =>
    parameters.findIndex((parameter) => parameter.name === name),
  );
  const prepare = js`${member(js`runtime`, emitter.names.fixed(exportName))}.prepare.body`;
  let prepared = call(
    prepare,
    indexes.map((index) => values[index]),
    emitter.place,
  );
  if (indexes.every((index) => isConstant(node.arguments[index]))) {
    prepared = js`${emitter.constants.lazySlot('prepared')} ??= ${prepared}`;
  }
  return values.flatMap((value, index) => (index === indexes[0] ? [prepared] : indexes.includes(index) ? [] : [value]));
}

function callBuiltin(emitter: Emitter, node: Node<'call'>, out: Code = NULL): Code {
  const { definition, statics } = node;
  const needed = (definition.builtin.needs ?? []).map((need, index) => neededCode(emitter, need, statics[index], out));
  const values = node.arguments.map((argument, index) => {
    if (argument === null) return UNDEFINED;
    const { name, type } = parameterAt(definition, index);
    return name === 'collation' ? emitter.value(argument).code : passToRuntime(emitter, argument, type);
  });
  const all = [...needed, ...applyPrepare(emitter, node, values)];
  while (all.at(-1) === UNDEFINED) all.pop();
  return call(emitter.constants.builtin(definition.exportName), all, emitter.place);
}

const RETURNING: Forms<Node<'call'>> = {
  value(emitter, node) {
    const code = callBuiltin(emitter, node);
    const { result } = node.definition;
    return result === null || node.type.kinds === 0
      ? { code, type: node.type }
      : receiveFromRuntime(emitter, code, result, node.type);
  },
};

const WRITING: Forms<Node<'call'>> = {
  push: (emitter, node, out) => emitter.add(statement`${callBuiltin(emitter, node, out)};`),
};

export const callForms = {
  call: (node, emitter) =>
    intrinsicForms(node, emitter) ?? (node.definition.builtin.needs?.includes('output') ? WRITING : RETURNING),

  callback: {
    value(emitter, { parameters, result, body, type }) {
      const names = parameters.map(({ variable }) => emitter.names.fresh(variable.role));
      const out = result === 'output' ? [emitter.names.fresh('out')] : [];
      const statements = emitter.functionBody(false, () => {
        parameters.forEach(({ variable, type: declared }, index) => {
          if (variable.uses > 0)
            emitter.bind(variable, receiveFromRuntime(emitter, names[index], declared, variable.type));
        });
        if (result === 'output') emitter.push(body, out[0]);
        else emitter.add(statement`return ${passToRuntime(emitter, body, result)};`);
      });
      return { code: arrow([...out, ...names], statements), type };
    },
  },
} satisfies Partial<FormsByKind>;
