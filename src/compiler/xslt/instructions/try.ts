import { ELEMENT } from '../../../runtime/tree/node.ts';
import { nodeTest } from '../../../runtime/values/sequence-type.ts';
import { letIn, newVariable } from '../../ir/build.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import { errorVariables, tryCatch } from '../../xquery/conditionals.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import { readNameTest } from '../name-tests.ts';
import { hasContent, heldContent } from '../operands.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSelectOrContent, lowerSequenceConstructor } from './sequence-constructor.ts';

function lowerHandler(handler: StyleElement, error: Variable, scope: Scope): Expression {
  const bindings = errorVariables(error).map(([name, value]) => ({ name, value, variable: newVariable('detail') }));
  const inner = bindings.reduce((outer, { name, variable }) => outer.withVariable(name, variable), scope);
  const body = lowerSelectOrContent(handler, inner, 'XTSE3150');
  return bindings.reduce((rest, { variable, value }) => letIn(variable, value(), rest), body);
}

export function lowerTry(element: StyleElement, scope: Scope): Expression {
  if (element.has('select') && hasContent(element, 'catch')) {
    element.report('XTSE3140', 'xsl:try cannot have both a select attribute and content');
  }
  const body = element.has('select')
    ? lowerXPath(element, 'select', scope)
    : lowerSequenceConstructor(element, scope, element.childrenExcept('catch'));
  const error = newVariable('error');
  const clauses = element.childrenOfKind('catch').map((handler) => ({
    tests: (handler.has('errors') ? handler.tokens('errors') : ['*']).map((token) => {
      const { namespaceURI, localName } = readNameTest(handler, token);
      return nodeTest(ELEMENT, namespaceURI, localName);
    }),
    result: lowerHandler(handler, error, scope),
  }));
  return heldContent(element, tryCatch(body, error, clauses));
}
