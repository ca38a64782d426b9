import { XProcessException } from '../../../runtime/errors.ts';
import { fnConcat, fnHead } from '../../../runtime/index.ts';
import { literal, node } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import type * as ast from '../../syntax/ast.ts';
import { type Embedded, parseEmbeddedXPath } from '../../syntax/parse.ts';
import { lowerExpression } from '../../xquery/expression.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import type { ExpressionScope } from './scope.ts';
import { siteOf } from './xpath.ts';

/** The value of an attribute value template that has no expression in it. Null for any other, and if it is absent. */
export function fixedValueOf(element: StyleElement, attribute: string): string | null {
  const text = element.attribute(attribute);
  if (text === null || !/[{}]/.test(text)) return text;
  return /^([^{}]|\{\{|\}\})*$/.test(text) ? text.replace(/([{}])\1/g, '$1') : null;
}

/** Exactly one `xs:string`. Null if the attribute is absent. */
export function lowerValueTemplate(element: StyleElement, attribute: string, scope: Scope): Expression | null {
  const text = element.attribute(attribute);
  if (text === null) return null;
  if (!/[{}]/.test(text)) return literal(text);
  return lowerTemplateText(text, siteOf(element, scope, attribute), element.isBackwardsCompatible);
}

export function lowerTextValueTemplate(parent: StyleElement, text: string, scope: Scope): Expression {
  return /[{}]/.test(text) ? lowerTemplateText(text, siteOf(parent, scope), false) : literal(text);
}

export function lowerTemplateText(text: string, site: ExpressionScope, takesFirstItems: boolean): Expression {
  const parts = site.element.attempt(() => splitTemplate(text, site)) ?? [];
  const strings = parts.map((part) => {
    if (typeof part === 'string') return literal(part);
    const value = lowerExpression(part, site);
    const content = takesFirstItems ? call(fnHead, [value]) : value;
    return node('simpleContent', { content, separator: literal(' ') });
  });
  return strings.length > 1 ? call(fnConcat, strings) : (strings[0] ?? literal(''));
}

/** XSLT 3.0 §5.6 */
function splitTemplate(text: string, site: ExpressionScope): (string | ast.Expression)[] {
  const parts: (string | ast.Expression)[] = [];
  const fixedPart = /(?:[^{}]+|\{\{|\}\})*/y;
  for (;;) {
    const [fixed] = fixedPart.exec(text) as RegExpExecArray;
    const index = fixedPart.lastIndex;
    if (fixed !== '') parts.push(fixed.replace(/([{}])\1/g, '$1'));
    if (index === text.length) return parts;
    if (text[index] === '}') site.fail('XTSE0370', 'A "}" in a value template must be written as "}}"', index);
    const { expression, end } = parseEnclosed(text, index, site);
    if (expression !== null) parts.push(expression);
    fixedPart.lastIndex = end;
  }
}

function parseEnclosed(text: string, open: number, site: ExpressionScope): Embedded {
  try {
    return parseEmbeddedXPath(text, open + 1, site);
  } catch (error) {
    const isUnclosed = !text
      .slice(open)
      .replace(/"[^"]*"|'[^']*'/g, '')
      .includes('}');
    if (!(error instanceof XProcessException) || !isUnclosed) throw error;
    return site.fail('XTSE0350', 'A "{" in a value template has no "}" to close it', open);
  }
}
