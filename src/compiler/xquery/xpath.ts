import { externalVariable, initialContextItem, undeclaredVariable } from '../../runtime/index.ts';
import { Boxed } from '../../runtime/values/item.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import { ANY_ITEMS } from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { constant, letIn, literal, located, newVariable, reference } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import { convert } from '../ir/conversion.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import type { CompileOptions } from '../options.ts';
import type * as ast from '../syntax/ast.ts';
import { Diagnostics } from './diagnostics.ts';
import { externalCallable } from './functions.ts';
import { hint } from './hints.ts';
import { lowerWithInitialFocus } from './initial-focus.ts';
import { type Callable, Scope } from './scope.ts';

/** The scope of a free-standing XPath expression, in which every unknown variable is an external one. */
export class XPathScope extends Scope {
  /** The external variables that have been referred to, by `eqName`. All copies of the scope share them. */
  readonly externals = new Map<string, { readonly variable: Variable; readonly value: Expression }>();

  constructor(options: CompileOptions) {
    super('xpath', options, new Diagnostics());
  }

  override declaredVariable(name: QName): Expression {
    const external = this.externals.get(name.eqName) ?? {
      variable: newVariable('external'),
      value: this.externalValue(name),
    };
    this.externals.set(name.eqName, external);
    return reference(external.variable);
  }

  override declaredVariableNames(): QName[] {
    return this.options.variables.map(({ name }) => name);
  }

  override declaredFunction(name: QName, arity: number): Callable | undefined {
    const found = this.options.functions.findLast(
      (declared) => declared.name.equals(name) && declared.signature.parameters.length === arity,
    );
    return found && externalCallable(found);
  }

  override declaredFunctions(): Callable[] {
    return this.options.functions.map(externalCallable);
  }

  private externalValue(name: QName): Expression {
    const declared = this.options.variables.findLast((variable) => variable.name.equals(name));
    this.options.noteParameter?.(declared ?? { name, type: ANY_ITEMS });
    if (declared === undefined) {
      const advice = hint(displayName(name), this.variableNames().map(displayName), '$');
      return call(undeclaredVariable, [literal(new Boxed(xs.QName, name)), literal(advice)]);
    }
    const blame = { code: 'XPTY0004', subject: `the value of $${displayName(name)}` };
    return convert(call(externalVariable, [constant({ name, type: declared.type })]), declared.type, blame);
  }
}

export function lowerXPathBody(expression: ast.Expression, scope: XPathScope): Expression {
  const body = lowerWithInitialFocus(expression, call(initialContextItem), scope);
  const whole = [...scope.externals.values()].reduceRight(
    (inner, { variable, value }) => letIn(variable, value, inner),
    body,
  );
  return located(whole, scope.locate(0));
}
