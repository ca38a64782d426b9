import { fnBoolean, formatPlaceMarker, newKnownNumbers, placeMarker, suppliedNumbers } from '../../../runtime/index.ts';
import { parseStartAt } from '../../../runtime/xslt/number-formats.ts';
import { empty, globalReference, literal, newGlobal, node, treat } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { mentions } from '../../ir/traverse.ts';
import { fixedValueOf, lowerValueTemplate } from '../expressions/value-template.ts';
import { lowerXPath, siteOf } from '../expressions/xpath.ts';
import { callback, ONE_BOOLEAN, ONE_NODE, optionalTemplate } from '../operands.ts';
import { compilePattern } from '../patterns/pattern.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';

/** The operands of `formatPlaceMarker` after the numbers and the format. */
const FORMAT_ATTRIBUTES = ['letter-value', 'start-at', 'lang', 'ordinal', 'grouping-separator', 'grouping-size'];

function patternCallback(element: StyleElement, attribute: string, scope: Scope): Expression {
  if (!element.has(attribute)) return empty();
  const pattern = compilePattern(element, attribute);
  return callback({ node: ONE_NODE }, ONE_BOOLEAN, (item) => call(fnBoolean, [pattern.test(item, scope)]));
}

function usesLocals(expression: Expression, scope: Scope): boolean {
  for (let local = scope.locals; local !== null; local = local.outer) {
    if (mentions(expression, local.variable)) return true;
  }
  return false;
}

function knownNumbers(element: StyleElement): Expression {
  const global = newGlobal('the numbers of xsl:number', element.at);
  global.value = call(newKnownNumbers);
  return globalReference(global);
}

function numbersByPosition(element: StyleElement, scope: Scope): Expression {
  const selected = element.has('select')
    ? treat(lowerXPath(element, 'select', scope), ONE_NODE, { code: 'XTTE1000', subject: 'the node of xsl:number' })
    : treat(scope.focus.item('XTTE0990'), ONE_NODE, { code: 'XTTE0990', subject: 'the context item of xsl:number' });
  const patterns = ['count', 'from'].map((attribute) => patternCallback(element, attribute, scope));
  // A pattern that reads a local variable may match other nodes the next time.
  const known = patterns.some((pattern) => usesLocals(pattern, scope)) ? empty() : knownNumbers(element);
  return call(placeMarker, [selected, literal(element.token('level') ?? 'single'), ...patterns, known]);
}

function numbersByValue(element: StyleElement, scope: Scope): Expression {
  const excess = ['select', 'level', 'count', 'from'].find((attribute) => element.has(attribute));
  if (excess !== undefined) element.report('XTSE0975', `xsl:number cannot have both "value" and "${excess}"`);
  return call(suppliedNumbers, [lowerXPath(element, 'value', scope)], siteOf(element, scope));
}

export function lowerNumber(element: StyleElement, scope: Scope): Expression {
  const startAt = fixedValueOf(element, 'start-at');
  if (startAt !== null && parseStartAt(startAt) === null) {
    element.report('XTSE0020', `The attribute start-at of xsl:number must be a list of integers, not "${startAt}"`);
  }
  const numbers = element.has('value') ? numbersByValue(element, scope) : numbersByPosition(element, scope);
  const format = lowerValueTemplate(element, 'format', scope) ?? literal('1');
  const options = FORMAT_ATTRIBUTES.map((attribute) => optionalTemplate(element, attribute, scope));
  return node('text', { value: call(formatPlaceMarker, [numbers, format, ...options]) });
}
