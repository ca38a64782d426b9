import type { Builtin } from '../../../runtime/functions/builtin.ts';
import {
  baseOutputURI,
  finishPrincipalResult,
  fnExists,
  loadOutputParameters,
  withOutputParameter,
  withOutputParameters,
  writeResultDocument,
} from '../../../runtime/index.ts';
import type { ResultParameterName } from '../../../runtime/xslt/results.ts';
import { constant, ifThen, literal, node, reference, sequence } from '../../ir/build.ts';
import { call, raise } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import type { Package } from '../components/package.ts';
import { selectByName } from '../computed-names.ts';
import {
  characterMapParameter,
  fixedParameter,
  isResultParameter,
  outputDefinitions,
} from '../declarations/outputs.ts';
import { fixedValueOf, lowerValueTemplate } from '../expressions/value-template.ts';
import { siteOf } from '../expressions/xpath.ts';
import { callback, ONE_STRING, optionalTemplate } from '../operands.ts';
import { Scope } from '../scope.ts';
import { OUTPUT_URI } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';
import { documentContent, validated, validates } from './validation.ts';

/** Here the attribute `version` is the version of XSLT, and the output parameter goes by another name. */
function parameterOf(attribute: string): ResultParameterName | null {
  if (attribute === 'output-version') return 'version';
  return attribute !== 'version' && isResultParameter(attribute) ? attribute : null;
}

function lowerParameters(element: StyleElement, scope: Scope): Expression {
  const byName = element.package.local(outputDefinitions);
  const format = lowerValueTemplate(element, 'format', scope);
  let parameters =
    format === null
      ? constant(byName.get('') ?? {})
      : selectByName(format, element, { kind: 'output definition', code: 'XTDE1460', byName }, constant);
  const fixed = characterMapParameter(element);
  for (const attribute of element.attributes.keys()) {
    const name = parameterOf(attribute);
    if (name === null) continue;
    const text = fixedValueOf(element, attribute);
    if (text === null) {
      const value = optionalTemplate(element, attribute, scope);
      parameters = call(withOutputParameter, [parameters, literal(name), value, constant(element.namespaces)]);
    } else {
      Object.assign(fixed, fixedParameter(element, name, text));
    }
  }
  parameters = call(withOutputParameters, [parameters, constant(fixed)]);
  const document = lowerValueTemplate(element, 'parameter-document', scope);
  if (document === null) return parameters;
  return call(withOutputParameters, [parameters, call(loadOutputParameters, [document], siteOf(element, scope))]);
}

/** Writes the content of an instruction to the result that its `href` attribute names. */
export function lowerWriting(element: StyleElement, scope: Scope, parameters: Expression, writer: Builtin): Expression {
  const href = lowerValueTemplate(element, 'href', scope) ?? literal('');
  const content = callback({ outputURI: ONE_STRING }, 'output', (uri) => {
    const inner = scope.withState(OUTPUT_URI, () => reference(uri));
    const body = documentContent(element, lowerSequenceConstructor(element, inner));
    return validates(element)
      ? validated(element, node('document', { content: body, baseURI: element.baseURI }))
      : body;
  });
  return call(writer, [href, parameters, content], siteOf(element, scope));
}

export function lowerResultDocument(element: StyleElement, scope: Scope): Expression {
  return ifThen(
    call(fnExists, [scope.state(OUTPUT_URI)]),
    lowerWriting(element, scope, lowerParameters(element, scope), writeResultDocument),
    raise('XTDE1480', 'xsl:result-document cannot be used while a variable, a function or a key is evaluated'),
  );
}

/** The main expression of a stylesheet, which starts in final output state. */
export function lowerPrincipalResult(_owner: Package, body: (scope: Scope) => Expression): Expression {
  const scope = new Scope().withState(OUTPUT_URI, () => call(baseOutputURI));
  return sequence([body(scope), call(finishPrincipalResult)]);
}
