import { XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import { ELEMENT } from '../../../runtime/tree/node.ts';
import { trimSpace } from '../../../runtime/xslt/lexical.ts';
import { hint } from '../../xquery/hints.ts';
import { noteValidation } from '../instructions/validation.ts';
import type { StyleAttribute, StyleElement, StyleNode } from './element.ts';
import {
  type AttributeRules,
  elementNames,
  LITERAL_RESULT_ELEMENT,
  type Particle,
  STANDARD_ATTRIBUTES,
  syntaxOf,
} from './syntax.ts';
import { isReservedNamespace, type ValueRule } from './values.ts';

export function isModuleRoot(element: StyleElement | null): boolean {
  return element?.parent === null && ['stylesheet', 'transform', 'package'].includes(element.kind);
}

export function isExtensionElement(element: StyleElement): boolean {
  return element.kind === '' && element.settings.extensionNamespaces.has(element.name.namespaceURI);
}

/** Checks an element and its descendants against the syntax table. */
export function checkSyntax(element: StyleElement): void {
  const syntax = element.kind === '' ? LITERAL_RESULT_ELEMENT : syntaxOf(element.kind);
  const isOpaque = syntax === undefined || isExtensionElement(element) || isFutureInstruction(element);
  if (!isOpaque) {
    checkAttributes(element, syntax.attributes);
    checkContent(element, syntax.content);
    noteValidation(element);
  }
  for (const child of element.children) {
    if (typeof child === 'string' || isIgnored(child)) continue;
    if (!isOpaque || child.kind === 'fallback') checkSyntax(child);
  }
}

/** User-defined data, and what forwards compatibility passes over (XSLT 3.0 §3.10). */
export function isIgnored(element: StyleElement): boolean {
  if (!isModuleRoot(element.parent))
    return isFutureInstruction(element) && element.childrenOfKind('fallback').length === 0;
  if (element.kind === '') return true;
  return element.isForwardsCompatible && element.kind !== 'expose' && !syntaxOf(element.kind)?.isDeclaration;
}

/** An element that XSLT 3.0 does not allow where it stands, but a later version might. */
function isFutureInstruction(element: StyleElement): boolean {
  if (element.kind === '' || !element.isForwardsCompatible || element.parent === null) return false;
  if (isModuleRoot(element.parent) || syntaxOf(element.kind)?.isInstruction) return false;
  return !syntaxOf(element.parent.kind)?.content.some(({ accepts }) => accepts.includes(element.kind));
}

function checkAttributes(element: StyleElement, rules: AttributeRules): void {
  const isLiteral = element.kind === '';
  for (const attribute of element.attributes.values()) {
    const { namespaceURI, localName, lexicalName } = attribute.name;
    if (namespaceURI !== XSLT_NAMESPACE && (isLiteral || namespaceURI !== '')) continue;
    const table = Object.hasOwn(rules, localName) ? rules : STANDARD_ATTRIBUTES;
    if (Object.hasOwn(table, localName) && isLiteral === (namespaceURI !== '')) {
      checkValue(element, attribute, table[localName]);
    } else if (!element.isForwardsCompatible) {
      const message = `${element.label} has no attribute "${lexicalName}"${hint(localName, Object.keys(rules))}`;
      const code = isLiteral ? 'XTSE0805' : 'XTSE0090';
      if (element.node.parent?.kind === ELEMENT) element.reportUnlessTolerated(code, message);
      else element.report(code, message);
    }
  }
  for (const name in rules) {
    if (rules[name].isRequired && !element.has(name)) element.attempt(() => element.required(name));
  }
}

function checkValue(element: StyleElement, { name, value }: StyleAttribute, rule: ValueRule): void {
  if (rule.isTemplate && value.includes('{')) return;
  if (!rule.accepts(rule.isExact ? value : trimSpace(value))) {
    const message = `The attribute "${name.lexicalName}" of ${element.label} must be ${rule.expected}, not "${value}"`;
    element.report(rule.code ?? 'XTSE0020', message);
  } else if (rule.declares) {
    element.attempt(() => checkDeclaredName(element));
  }
}

function checkDeclaredName(element: StyleElement): void {
  const { namespaceURI, localName, lexicalName } = element.requiredQName('name');
  const isInitial = element.kind === 'template' && namespaceURI === XSLT_NAMESPACE && localName === 'initial-template';
  if (isReservedNamespace(namespaceURI) && !isInitial) {
    element.fail('XTSE0080', `The name ${lexicalName} is in a reserved namespace`);
  }
}

function checkContent(element: StyleElement, particles: readonly Particle[]): void {
  const { children } = element;
  if (particles.length === 0 && children.length > 0) {
    const code = children.every((child) => typeof child === 'string' || child.kind === '') ? 'XTSE0260' : 'XTSE0010';
    element.report(code, `${element.label} must be empty`);
    return;
  }
  let index = 0;
  for (const { accepts, isRequired, repeats } of particles) {
    const start = index;
    while (index < children.length && (repeats || index === start) && fits(children[index], accepts)) index++;
    if (isRequired && index === start) {
      element.report('XTSE0010', `${element.label} lacks an xsl:${accepts[0]} child in its proper place`);
    }
  }
  for (const child of children.slice(index)) {
    if (child === children[index] || !particles.some(({ accepts }) => fits(child, accepts)))
      reportMisplaced(element, child);
  }
}

function fits(child: StyleNode, accepts: readonly string[]): boolean {
  if (typeof child === 'string') return accepts.includes('#body') || accepts.includes('#text');
  if (accepts.includes(child.kind)) return true;
  const syntax = syntaxOf(child.kind);
  if (accepts.includes('#body')) return child.kind === '' || syntax?.isInstruction || isFutureInstruction(child);
  if (!accepts.includes('#declaration')) return false;
  return child.kind === '' ? child.name.namespaceURI !== '' : syntax?.isDeclaration || child.isForwardsCompatible;
}

function reportMisplaced(parent: StyleElement, child: StyleNode): void {
  if (typeof child === 'string') {
    parent.report(isModuleRoot(parent) ? 'XTSE0120' : 'XTSE0010', `${parent.label} cannot contain text`);
  } else if (child.kind === '' && isModuleRoot(parent)) {
    child.report('XTSE0130', `The top-level element ${child.label} must be in a namespace`);
  } else if (child.kind !== '' && syntaxOf(child.kind) === undefined) {
    child.report('XTSE0010', `There is no element ${child.label}${hint(child.kind, elementNames(), 'xsl:')}`);
  } else {
    const code = { include: 'XTSE0170', import: 'XTSE0190' }[child.kind] ?? 'XTSE0010';
    child.report(code, `${child.label} is not allowed at this place in ${parent.label}`);
  }
}
