import { XProcessException } from '../../errors.ts';
import type { Execution } from '../../execution.ts';
import type { Builtin } from '../../functions/builtin.ts';
import { attempt } from '../../functions/resources.ts';
import { EMPTY } from '../../values/item.ts';
import type { ExpressionContext } from '../dynamic-compiler.ts';
import { type DynamicExpression, dynamicExpression } from '../evaluation.ts';

/** For `dyn:evaluate`, an invalid expression selects nothing. */
export const expressionOrNothing = {
  signature: 'xjit:expression-or-nothing($text as xs:string?, $context as xjit:opaque) as xjit:opaque',
  needs: ['execution'],
  body(run: Execution, text: string | null, context: ExpressionContext): DynamicExpression {
    if (text === null || text === '') return () => EMPTY;
    const expression = attempt(() => dynamicExpression.body(run, text, context, null, null, null, null));
    if (!(expression instanceof XProcessException)) return expression;
    run.environment.reportMessage('WARNING', expression.message, null, EMPTY);
    return () => EMPTY;
  },
} satisfies Builtin;
