import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { applyConversionRules } from '../values/conversion.ts';
import { describeItem } from '../values/describe.ts';
import { Closure, type FunctionItem } from '../values/function-item.ts';
import type { Sequence } from '../values/item.ts';

// `$arguments` is a JavaScript array of sequences.

export const makeFunction = {
  signature: 'xjit:make-function($declaration as xjit:opaque, $body as xjit:opaque) as function(*)',
  safe: true,
  body: ({ name, signature }: Pick<Closure, 'name' | 'signature'>, body: Closure['call']): FunctionItem =>
    new Closure(name, signature, body),
} satisfies Builtin;

export const callFunction = {
  signature: 'xjit:call($function as function(*), $arguments as xjit:opaque) as item()*',
  effect: 'creates',
  body(callee: FunctionItem, values: readonly Sequence[]): Sequence {
    checkArity(callee, values.length);
    return callee.call(...values);
  },
} satisfies Builtin;

/** `$placeholders` are the indexes of the arguments that are left open. */
export const applyPartially = {
  signature:
    'xjit:apply-partially($function as function(*), $arguments as xjit:opaque, $placeholders as xjit:opaque) as function(*)',
  body(callee: FunctionItem, values: readonly Sequence[], placeholders: readonly number[]): FunctionItem {
    checkArity(callee, values.length);
    const { parameters, result } = callee.signature;
    const fixed = values.map((value, index) =>
      placeholders.includes(index)
        ? value
        : applyConversionRules(value, parameters[index], 'XPTY0004', `argument ${index + 1} of a partial application`),
    );
    const signature = { parameters: placeholders.map((index) => parameters[index]), result };
    return new Closure(null, signature, (...supplied) => {
      const all = [...fixed];
      for (let index = 0; index < supplied.length; index++) all[placeholders[index]] = supplied[index];
      return callee.call(...all);
    });
  },
} satisfies Builtin;

function checkArity(callee: FunctionItem, count: number): void {
  if (callee.arity === count) return;
  fail(
    'XPTY0004',
    `A call passes ${count} argument${count === 1 ? '' : 's'} to ${describeItem(callee)}, which takes ${callee.arity}`,
  );
}
