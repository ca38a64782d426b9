import { dynamicExpression, evaluateDynamically } from '../../../runtime/index.ts';
import { ANY_ITEMS, type SequenceType } from '../../../runtime/values/sequence-type.ts';
import { xs } from '../../../runtime/values/types.ts';
import { constant, empty, letIn, literal, newVariable, reference, treat } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import { convert } from '../../ir/conversion.ts';
import type { Expression } from '../../ir/nodes.ts';
import { externalCallable } from '../../xquery/functions.ts';
import type { Callable } from '../../xquery/scope.ts';
import { type Exposed, expressionContext, lowerBindings } from '../bindings.ts';
import { callableOf } from '../components/functions.ts';
import type { Package } from '../components/package.ts';
import { lowerXPath, sequenceTypeOf, siteOf } from '../expressions/xpath.ts';
import { ONE_NODE, OPTIONAL_ITEM, optionalTemplate } from '../operands.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { distinctBindings, lowerBindingValue } from './variables.ts';

const PARAMETER_MAP: SequenceType = {
  item: { kind: 'map', entry: { key: xs.QName, value: ANY_ITEMS } },
  occurrence: '',
};

function callableFunctions(owner: Package): Callable[] {
  const visible = owner.componentsOfKind('function').filter(({ visibility }) => visibility !== 'private');
  return [
    ...owner.options.functions.map(externalCallable),
    ...visible.map(({ component }) => callableOf(component.binding)),
  ];
}

export function lowerEvaluate(element: StyleElement, scope: Scope): Expression {
  const operand = (attribute: string, type: SequenceType, code: string): Expression => {
    if (!element.has(attribute)) return empty();
    return treat(lowerXPath(element, attribute, scope), type, { code, subject: `the ${attribute} of xsl:evaluate` });
  };
  const parameters = distinctBindings(element, 'with-param').map((child) => ({
    name: child.requiredQName('name'),
    variable: newVariable('parameter'),
    value: lowerBindingValue(child, scope, 'XTTE0590'),
  }));
  const exposed: Exposed = {
    variables: parameters.map(({ name, variable }) => [name, reference(variable)]),
    functions: callableFunctions(element.package),
  };
  const site = siteOf(element, scope);
  const expression = call(dynamicExpression, [
    lowerXPath(element, 'xpath', scope),
    constant(expressionContext(site, exposed, false)),
    optionalTemplate(element, 'base-uri', scope),
    operand('namespace-context', ONE_NODE, 'XTTE3170'),
    operand('with-params', PARAMETER_MAP, 'XTTE3165'),
    optionalTemplate(element, 'schema-aware', scope),
  ]);
  const focus = [operand('context-item', OPTIONAL_ITEM, 'XTTE3210'), literal(1), literal(1)];
  const result = call(evaluateDynamically, [expression, lowerBindings(site, exposed), ...focus]);
  const blame = { code: 'XPTY0004', subject: 'the result of xsl:evaluate' };
  const converted = convert(result, sequenceTypeOf(element) ?? ANY_ITEMS, blame);
  return parameters.reduceRight((body, { variable, value }) => letIn(variable, value, body), converted);
}
