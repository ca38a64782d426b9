import { remainingRules } from '../../../runtime/index.ts';
import { displayName, type QName } from '../../../runtime/values/qname.ts';
import { nodeSequenceType, nodeTest } from '../../../runtime/values/sequence-type.ts';
import { forEach, literal, newFocus, reference, step, treat, withValue } from '../../ir/build.ts';
import { call, raise } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { hint } from '../../xquery/hints.ts';
import { bindReference } from '../components/package.ts';
import { namedTemplateFrame } from '../components/templates.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import { applyCurrentMode, applyMode } from '../modes/dispatch.ts';
import { modeAppliedBy } from '../modes/mode.ts';
import type { Scope } from '../scope.ts';
import { CURRENT_RULE, PARAMETERS, type StateSlot, TUNNEL } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { inSortedOrder } from './control.ts';
import {
  convertForBinding,
  distinctBindings,
  isMandatory,
  lowerBindingValue,
  lowerParameterSet,
  raiseMissing,
} from './variables.ts';

type Body = (scope: Scope) => Expression;

function isTunnel(parameter: StyleElement): boolean {
  return parameter.boolean('tunnel');
}

function withStateValue(scope: Scope, slot: StateSlot, value: Expression, body: Body): Expression {
  return withValue(slot.role, value, (variable) => body(scope.withState(slot, () => reference(variable))));
}

function withTunnelParameters(passed: readonly StyleElement[], scope: Scope, body: Body): Expression {
  const added = passed.filter(isTunnel);
  if (added.length === 0) return body(scope);
  return withStateValue(scope, TUNNEL, lowerParameterSet(added, scope, scope.state(TUNNEL)), body);
}

/** Evaluates the `xsl:with-param` children once, for all the template rules that `body` invokes. */
function withRuleParameters(element: StyleElement, scope: Scope, body: Body): Expression {
  const passed = distinctBindings(element, 'with-param');
  const ordinary = passed.filter((each) => !isTunnel(each));
  return withTunnelParameters(passed, scope, (inner) =>
    ordinary.length === 0
      ? body(inner.withoutState(PARAMETERS))
      : withStateValue(inner, PARAMETERS, lowerParameterSet(ordinary, scope), body),
  );
}

export function lowerApplyTemplates(element: StyleElement, scope: Scope): Expression {
  const selection = element.has('select') ? lowerXPath(element, 'select', scope) : childrenOfContext(scope);
  const input = inSortedOrder(selection, element, scope);
  const mode = modeAppliedBy(element);
  const focus = newFocus();
  return withRuleParameters(element, scope, (outer) => {
    const inner = outer.withFocus(focus);
    return forEach(focus, input, mode === null ? applyCurrentMode(element, inner) : applyMode(mode, inner));
  });
}

function childrenOfContext(scope: Scope): Expression {
  const blame = { code: 'XTTE0510', subject: 'the context item of xsl:apply-templates' };
  return step(treat(scope.focus.item(), nodeSequenceType(null), blame), 'child', nodeTest(null));
}

/** `xsl:next-match` and `xsl:apply-imports` choose among a range of the current mode's rules. */
export function lowerRemainingRules(element: StyleElement, scope: Scope): Expression {
  if (element.kind === 'apply-imports' && element.ancestor('override') !== null) {
    element.report('XTSE3460', 'xsl:apply-imports is not allowed inside xsl:override; use xsl:next-match');
  }
  return withValue('rules', call(remainingRules, [scope.state(CURRENT_RULE), literal(element.kind)]), (range) =>
    withRuleParameters(element, scope, (inner) => applyCurrentMode(element, inner, range)),
  );
}

export function lowerCallTemplate(element: StyleElement, scope: Scope): Expression {
  const name = element.requiredQName('name');
  const template = bindReference(element, 'template', name);
  if (template === undefined) return missingTemplate(element, name);
  const passed = distinctBindings(element, 'with-param');
  const parameters = template.declaration.childrenOfKind('param');
  const values = parameters.map((): Expression | null => null);
  for (const given of passed.filter((each) => !isTunnel(each))) {
    const value = lowerBindingValue(given, scope);
    const index = parameters.findIndex((each) => !isTunnel(each) && eqNameOf(each) === eqNameOf(given));
    if (index !== -1) {
      values[index] = convertForBinding(value, parameters[index], 'XTTE0590');
    } else if (!element.isBackwardsCompatible) {
      given.report('XTSE0680', `The ${template.label} has no non-tunnel parameter $${given.token('name')}`);
    }
  }
  const missing = parameters.filter((each, index) => values[index] === null && !isTunnel(each) && isMandatory(each));
  for (const parameter of missing.filter((each) => each.boolean('required'))) {
    element.report('XTSE0690', `The ${template.label} requires the parameter $${parameter.token('name')}`);
  }
  if (missing.length > 0 && template.declaredVisibility !== 'abstract') return raiseMissing(missing[0]);
  const frame = template.declaration.local(namedTemplateFrame);
  return withTunnelParameters(passed, scope, (inner) => frame.call(inner, values));
}

function eqNameOf(binding: StyleElement): string {
  return binding.requiredQName('name').eqName;
}

function missingTemplate(element: StyleElement, name: QName): Expression {
  const known = element.package.componentsOfKind('template').map(({ component }) => displayName(component.name));
  const message = `There is no template named ${displayName(name)}${hint(displayName(name), known)}`;
  element.reportUnlessTolerated('XTSE0650', message);
  return raise('XTSE0650', message);
}
