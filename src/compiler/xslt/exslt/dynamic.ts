import { evaluateDynamically, expressionOrNothing } from '../../../runtime/index.ts';
import { FN_NAMESPACE } from '../../../runtime/namespaces.ts';
import { QName } from '../../../runtime/values/qname.ts';
import { constant } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { externalCallable, functionsNamed } from '../../xquery/functions.ts';
import { type Exposed, expressionContext, lowerBindings } from '../bindings.ts';
import { callableOf } from '../components/functions.ts';
import type { FunctionCall } from '../functions/call-site.ts';
import { optionalFocusAt } from '../functions/call-site.ts';
import { definedFunctionNames } from './functions.ts';

/** The functions of XSLT 1.0 that depend on the stylesheet. */
const STYLESHEET_FUNCTIONS = ['current', 'document', 'key', 'system-property', 'unparsed-entity-uri'];

/** `dyn:evaluate`, whose expression sees all that it would if it were written in the place of the call. */
export function lowerDynamicEvaluate([text]: Expression[], { element, site }: FunctionCall): Expression {
  const functionNames = [
    ...STYLESHEET_FUNCTIONS.map((localName) => new QName(FN_NAMESPACE, localName, 'fn')),
    ...definedFunctionNames(element.package),
  ];
  const exposed: Exposed = {
    variables: site.variableNames().flatMap((name) => {
      const value = site.variable(name);
      return value === undefined ? [] : [[name, value] as const];
    }),
    functions: [
      ...element.package.componentsOfKind('function').map(({ component }) => callableOf(component.binding)),
      ...element.package.options.functions.map(externalCallable),
      ...functionNames.flatMap((name) => functionsNamed(name, site)),
    ],
  };
  const expression = call(expressionOrNothing, [text, constant(expressionContext(site, exposed, true))]);
  const focus = (['item', 'position', 'size'] as const).map((part) => optionalFocusAt(site, part));
  return call(evaluateDynamically, [expression, lowerBindings(site, exposed), ...focus]);
}
