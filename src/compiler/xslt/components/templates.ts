import { empty, located, newVariable, withValue } from '../../ir/build.ts';
import { convert } from '../../ir/conversion.ts';
import type { Expression } from '../../ir/nodes.ts';
import { sequenceTypeOf } from '../expressions/xpath.ts';
import { Frame } from '../frame.ts';
import { lowerInstruction, lowerSequenceConstructor } from '../instructions/sequence-constructor.ts';
import {
  distinctBindings,
  lowerDefaultValue,
  lowerParameterLookup,
  withMandatoryChecked,
} from '../instructions/variables.ts';
import { withStaticMode } from '../modes/mode.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { abstractBody } from './abstract.ts';
import { declaredFocus, withContextItemChecked } from './context-item.ts';

// A template with both a name and a pattern is lowered twice, as it takes its parameters in two ways.

export function namedTemplateFrame(template: StyleElement): Frame {
  return new Frame(template.package.compilation, 'template', `template name="${template.token('name')}"`, template.at);
}

/** A named template as the caller of the stylesheet starts it, with parameters by name. */
export function openTemplateFrame(template: StyleElement): Frame {
  const frame = namedTemplateFrame(template);
  frame.routine.body = lowerWithLookups(template, frame.scope('uncertain'));
  return frame;
}

/** The element is an `xsl:template`, or the root of a simplified stylesheet. */
export function ruleFrame(template: StyleElement): Frame {
  const pattern = template.kind === '' ? '/' : template.token('match');
  return new Frame(template.package.compilation, 'rule', `template match="${pattern}"`, template.at);
}

export function lowerTemplate(template: StyleElement): void {
  const [hasName, hasMatch] = [template.has('name'), template.has('match')];
  const needsMatch = !hasName || template.has('mode') || template.has('priority');
  if (needsMatch && !hasMatch) template.report('XTSE0500', 'This xsl:template needs a match attribute');
  if (template.has('visibility') && !hasName) template.report('XTSE0500', 'Only a named template has a visibility');
  if (hasName) lowerNamedTemplate(template);
  if (hasMatch) {
    const frame = template.local(ruleFrame);
    frame.routine.body = lowerWithLookups(template, withStaticMode(template, frame.scope('present')));
  }
}

export function lowerSimplifiedStylesheet(root: StyleElement): void {
  const frame = root.local(ruleFrame);
  frame.routine.body = lowerInstruction(root, frame.scope('present'));
}

/** Its `xsl:param`s are the routine's parameters. A tunnel parameter is one that every call omits. */
function lowerNamedTemplate(template: StyleElement): void {
  const frame = template.local(namedTemplateFrame);
  const outer = frame.scope('uncertain');
  const parameters = distinctBindings(template, 'param');
  const unimplemented = abstractBody(template);
  let scope = declaredFocus(template, outer);
  for (const parameter of parameters) {
    const variable = newVariable('parameter');
    const value = parameter.boolean('tunnel')
      ? lowerParameterLookup(parameter, scope)
      : lowerDefaultValue(parameter, scope);
    frame.routine.parameters.push({
      variable,
      fallback: unimplemented === null ? located(value, parameter.at) : empty(),
    });
    scope = scope.withVariable(parameter.requiredQName('name'), variable);
  }
  const tunnelled = parameters.filter((parameter) => parameter.boolean('tunnel'));
  const body = withMandatoryChecked(tunnelled, outer, lowerBody(template, scope));
  frame.routine.body = unimplemented ?? withContextItemChecked(template, outer, body);
}

/** Its `xsl:param`s are looked up by name. */
function lowerWithLookups(template: StyleElement, outer: Scope): Expression {
  const parameters = distinctBindings(template, 'param');
  const lowerFrom = (index: number, scope: Scope): Expression => {
    const parameter = parameters.at(index);
    if (parameter === undefined) return lowerBody(template, scope);
    return withValue('parameter', lowerParameterLookup(parameter, scope), (variable) =>
      lowerFrom(index + 1, scope.withVariable(parameter.requiredQName('name'), variable)),
    );
  };
  const body = lowerFrom(0, declaredFocus(template, outer));
  return withContextItemChecked(template, outer, withMandatoryChecked(parameters, outer, body));
}

function lowerBody(template: StyleElement, scope: Scope): Expression {
  const body = lowerSequenceConstructor(template, scope, template.childrenExcept('param', 'context-item'));
  const type = sequenceTypeOf(template);
  if (type === null) return body;
  return located(convert(body, type, { code: 'XTTE0505', subject: 'the result of the template' }), template.at);
}
