import { XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import type { QName } from '../../../runtime/values/qname.ts';
import { empty, letIn, literal, located, newVariable, node, sequence } from '../../ir/build.ts';
import { raise } from '../../ir/call.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import { lowerTextValueTemplate } from '../expressions/value-template.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import type { Scope } from '../scope.ts';
import { isExtensionElement } from '../stylesheet/check.ts';
import type { StyleElement, StyleNode } from '../stylesheet/element.ts';
import { syntaxOf } from '../stylesheet/syntax.ts';
import { lowerConditionalContent } from './conditional-content.ts';
import { lowerLiteralElement } from './literal-element.ts';
import { INSTRUCTIONS, type Instruction } from './table.ts';
import { lowerLocalVariable } from './variables.ts';

/** Lowers the children of an element, or those of them that make up its sequence constructor. */
export function lowerSequenceConstructor(
  parent: StyleElement,
  outer: Scope,
  children: readonly StyleNode[] = parent.children,
): Expression {
  const isConditional = children.some((child) => isKind(child, 'on-empty') || isKind(child, 'on-non-empty'));
  if (isConditional) checkOnEmptyIsLast(children);
  const steps: (Binding | Part)[] = [];
  let scope = outer;
  for (const child of children) {
    if (typeof child === 'string') {
      steps.push({ child: null, value: node('text', { value: lowerText(parent, child, scope) }) });
    } else if (child.kind === 'variable') {
      const variable = newVariable('variable');
      const value = child.attempt(() => lowerLocalVariable(child, scope)) ?? empty();
      steps.push({ variable, value: located(value, child.at) });
      scope = child.attempt(() => scope.withVariable(child.requiredQName('name'), variable)) ?? scope;
    } else if (child.kind !== 'fallback') {
      steps.push({ child, value: lowerInstruction(child, scope) });
    }
  }
  return isConditional ? bindAroundConditionalContent(steps) : nest(steps);
}

interface Binding {
  readonly variable: Variable;
  readonly value: Expression;
}

interface Part {
  readonly child: StyleElement | null;
  readonly value: Expression;
}

/** Each variable has what follows it as its body. */
function nest(steps: readonly (Binding | Part)[]): Expression {
  let reversed: Expression[] = [];
  for (const step of steps.toReversed()) {
    if ('variable' in step) reversed = [letIn(step.variable, step.value, sequence(reversed.reverse()))];
    else reversed.push(step.value);
  }
  return sequence(reversed.reverse());
}

function bindAroundConditionalContent(steps: readonly (Binding | Part)[]): Expression {
  const value = lowerConditionalContent(steps.filter((step) => 'child' in step));
  return nest([...steps.filter((step) => 'variable' in step), { child: null, value }]);
}

function isKind(child: StyleNode, kind: string): child is StyleElement {
  return typeof child !== 'string' && child.kind === kind;
}

function checkOnEmptyIsLast(children: readonly StyleNode[]): void {
  for (const child of children.filter((each) => !isKind(each, 'fallback')).slice(0, -1)) {
    if (isKind(child, 'on-empty'))
      child.report('XTSE0010', 'xsl:on-empty must be the last of its sequence constructor');
  }
}

/** The string of a text node in the stylesheet. */
export function lowerText(parent: StyleElement, text: string, scope: Scope): Expression {
  return parent.settings.expandsText ? lowerTextValueTemplate(parent, text, scope) : literal(text);
}

export function lowerInstruction(element: StyleElement, scope: Scope): Expression {
  const { diagnostics, options } = element.package.compilation;
  const lowered = element.attempt(() => {
    diagnostics.descend(options);
    return instructionFor(element)(element, scope);
  });
  diagnostics.ascend();
  return located(lowered ?? empty(), element.at);
}

function instructionFor(element: StyleElement): Instruction {
  if (element.kind === '' && !isExtensionElement(element)) return lowerLiteralElement;
  return findInstruction(element.kind || element.name.eqName) ?? lowerFallback;
}

function findInstruction(key: string): Instruction | undefined {
  return Object.hasOwn(INSTRUCTIONS, key) ? INSTRUCTIONS[key] : undefined;
}

/** XSLT 3.0 §24.2.3 */
function lowerFallback(element: StyleElement, scope: Scope): Expression {
  const fallbacks = element.childrenOfKind('fallback');
  if (fallbacks.length > 0) return sequence(fallbacks.map((fallback) => lowerSequenceConstructor(fallback, scope)));
  // An element that XSLT does not have has been reported, with the nearest name.
  const isReported = element.package.compilation.diagnostics.hasErrors && !element.isForwardsCompatible;
  if (element.kind !== '' && syntaxOf(element.kind) === undefined && isReported) return empty();
  const message = `${element.label} is not a known instruction, and has no xsl:fallback`;
  return element.kind === '' ? raise('XTDE1450', message) : element.fail('XTSE0010', message);
}

/** For `fn:element-available`. */
export function isInstructionAvailable(name: QName): boolean {
  if (name.namespaceURI === XSLT_NAMESPACE) return syntaxOf(name.localName) !== undefined;
  return name.namespaceURI !== '' && findInstruction(name.eqName) !== undefined;
}

/** The `select` attribute or else the content. Having both is the static error `code`. */
export function lowerSelectOrContent(element: StyleElement, scope: Scope, code: string): Expression {
  if (!element.has('select')) return lowerSequenceConstructor(element, scope);
  if (element.childrenExcept('fallback').length > 0) {
    element.report(code, `${element.label} cannot have both a select attribute and content`);
  }
  return lowerXPath(element, 'select', scope);
}
