import { findParameter, fnExists, heldValue, withParameter } from '../../../runtime/index.ts';
import { displayName } from '../../../runtime/values/qname.ts';
import type { SequenceType } from '../../../runtime/values/sequence-type.ts';
import { empty, ifThen, literal, located, node, reference, withValue } from '../../ir/build.ts';
import { call, raise } from '../../ir/call.ts';
import { convert } from '../../ir/conversion.ts';
import type { Expression } from '../../ir/nodes.ts';
import { lowerXPath, sequenceTypeOf } from '../expressions/xpath.ts';
import type { Scope } from '../scope.ts';
import { PARAMETERS, TUNNEL } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';

function nameOf(binding: StyleElement): string {
  return `$${displayName(binding.requiredQName('name'))}`;
}

/** A value converted to the declared type of a variable or parameter. */
export function convertForBinding(value: Expression, binding: StyleElement, code: string): Expression {
  const type = binding.local(declaredType);
  if (type === null) return value;
  const blame = { code, subject: `the value of ${nameOf(binding)}` };
  return located(convert(value, type, blame), binding.at);
}

function declaredType(binding: StyleElement): SequenceType | null {
  return sequenceTypeOf(binding);
}

/** The value that a variable-binding element gives (XSLT 3.0 §9.3). `code` is for one of the wrong type. */
export function lowerBindingValue(element: StyleElement, scope: Scope, code = 'XTTE0570'): Expression {
  return convertForBinding(suppliedValue(element, scope), element, code);
}

function suppliedValue(element: StyleElement, scope: Scope): Expression {
  const hasContent = element.children.length > 0;
  if (element.has('select')) {
    if (hasContent) element.report('XTSE0620', `${nameOf(element)} cannot have both a select attribute and content`);
    return lowerXPath(element, 'select', scope);
  }
  const content = lowerSequenceConstructor(element, scope.inTemporaryOutput());
  if (element.has('as')) return content;
  return hasContent ? node('document', { content, baseURI: element.baseURI }) : literal('');
}

export function lowerLocalVariable(element: StyleElement, scope: Scope): Expression {
  forbidAttributes(element, 'a local variable', ['static', 'visibility']);
  return lowerBindingValue(element, scope);
}

/** For the attributes that the syntax table allows, but not in this place. */
export function forbidAttributes(element: StyleElement, place: string, attributes: readonly string[]): void {
  for (const attribute of attributes.filter((each) => element.has(each))) {
    element.report('XTSE0090', `The attribute "${attribute}" is not allowed on ${place}`);
  }
}

/** Whether a parameter is mandatory, explicitly or because its type rules out the default (XSLT 3.0 §9.2). */
export function isMandatory(parameter: StyleElement): boolean {
  if (parameter.boolean('required')) return true;
  const type = parameter.local(declaredType);
  const hasDefault = parameter.has('select') || parameter.children.length > 0;
  return !hasDefault && (type?.occurrence === '' || type?.occurrence === '+');
}

export function checkParameterDefault(parameter: StyleElement): void {
  if (parameter.boolean('required') && (parameter.has('select') || parameter.children.length > 0)) {
    parameter.report('XTSE0010', `The required parameter ${nameOf(parameter)} cannot have a default value`);
  }
}

/** The error for a mandatory parameter without a value. */
export function raiseMissing(parameter: StyleElement): Expression {
  const isGlobal = parameter.parent?.kind !== 'template';
  const code = isGlobal && parameter.boolean('required') ? 'XTDE0050' : 'XTDE0700';
  return located(raise(code, `The required parameter ${nameOf(parameter)} has no value`), parameter.at);
}

/** The value of a parameter that was not supplied. */
export function lowerDefaultValue(parameter: StyleElement, scope: Scope): Expression {
  checkParameterDefault(parameter);
  return isMandatory(parameter) ? raiseMissing(parameter) : lowerBindingValue(parameter, scope, 'XTTE0600');
}

/** The value in an optional holder, converted to the parameter's type, or else the default. */
export function heldOrDefault(holder: Expression, parameter: StyleElement, fallback: Expression): Expression {
  return withValue('supplied', holder, (supplied) => {
    const value = convertForBinding(call(heldValue, [reference(supplied)]), parameter, 'XTTE0590');
    return ifThen(call(fnExists, [reference(supplied)]), value, fallback);
  });
}

function findSupplied(parameter: StyleElement, scope: Scope): Expression {
  const set = scope.state(parameter.boolean('tunnel') ? TUNNEL : PARAMETERS);
  return call(findParameter, [set, literal(parameter.requiredQName('name').eqName)]);
}

/** Takes a template parameter from its `ParameterSet`. */
export function lowerParameterLookup(parameter: StyleElement, scope: Scope): Expression {
  const value = heldOrDefault(findSupplied(parameter, scope), parameter, lowerDefaultValue(parameter, scope));
  return located(value, parameter.at);
}

/** Checks that the mandatory ones among parameters that are looked up have values, even if nothing reads them. */
export function withMandatoryChecked(parameters: readonly StyleElement[], scope: Scope, body: Expression): Expression {
  return parameters
    .filter((parameter) => isMandatory(parameter))
    .reduceRight((rest, each) => ifThen(call(fnExists, [findSupplied(each, scope)]), rest, raiseMissing(each)), body);
}

/** Adds the values of `xsl:with-param` elements to a `ParameterSet`. */
export function lowerParameterSet(elements: readonly StyleElement[], scope: Scope, start = empty()): Expression {
  return elements.reduce(
    (set, element) =>
      call(withParameter, [set, literal(element.requiredQName('name').eqName), lowerBindingValue(element, scope)]),
    start,
  );
}

/** The `xsl:param` or `xsl:with-param` children, whose names must differ. */
export function distinctBindings(parent: StyleElement, kind: 'param' | 'with-param'): StyleElement[] {
  const elements = parent.childrenOfKind(kind);
  const names = new Set<string>();
  for (const element of elements) {
    const { eqName } = element.requiredQName('name');
    if (names.has(eqName))
      element.report(kind === 'param' ? 'XTSE0580' : 'XTSE0670', `${nameOf(element)} is given twice`);
    if (element.boolean('static')) element.report('XTSE0020', 'Only a global parameter can be static');
    names.add(eqName);
  }
  return elements;
}
