import { withGivenOutputParameter, writeSubsidiaryDocument } from '../../../runtime/index.ts';
import { isParameterName } from '../../../runtime/serialize/parameters.ts';
import { constant, literal } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { withXSLT1Defaults } from '../declarations/outputs.ts';
import { lowerWriting } from '../instructions/result-document.ts';
import { optionalTemplate } from '../operands.ts';
import type { Scope } from '../scope.ts';
import { checkSyntax } from '../stylesheet/check.ts';
import type { StyleElement } from '../stylesheet/element.ts';

/**
 * `exsl:document`. Unlike `xsl:result-document` it owes nothing to `xsl:output`, can run while a variable is
 * evaluated, and can replace what it wrote before.
 */
export function lowerExsltDocument(element: StyleElement, scope: Scope): Expression {
  element.required('href');
  for (const child of element.children) if (typeof child !== 'string') checkSyntax(child);
  const addParameter = (earlier: Expression, name: string): Expression =>
    call(withGivenOutputParameter, [
      earlier,
      literal(name),
      optionalTemplate(element, name, scope),
      constant(element.namespaces),
    ]);
  const parameters = [...element.attributes.keys()]
    .filter(isParameterName)
    .reduce(addParameter, constant(withXSLT1Defaults({})));
  return lowerWriting(element, scope, parameters, writeSubsidiaryDocument);
}
