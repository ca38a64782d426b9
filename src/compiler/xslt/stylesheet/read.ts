import { ELEMENT, TEXT, type XNode } from '../../../runtime/tree/node.ts';
import { QName } from '../../../runtime/values/qname.ts';
import { evaluateUseWhen, expandShadowAttribute } from '../expressions/static.ts';
import { isIgnored, isModuleRoot } from './check.ts';
import { StyleElement, type StyleNode, type StylesheetModule } from './element.ts';
import { applySettings, type Settings, standardAttribute } from './settings.ts';
import { syntaxOf } from './syntax.ts';

// Preprocessing (XSLT 3.0 §3.13 and §4.3): conditional inclusion, shadow attributes and whitespace stripping.

/** Whitespace before these is stripped even under `xml:space="preserve"`. */
const STRIPS_SPACE_BEFORE = new Set(['param', 'sort', 'context-item', 'on-completion']);

/** An element with its attributes settled and no children yet. */
export interface OpenedElement {
  readonly element: StyleElement;
  readonly isIncluded: boolean;
}

export function openElement(
  node: XNode,
  module: StylesheetModule,
  parent: StyleElement | null,
  inherited: Settings,
): OpenedElement {
  const element = new StyleElement(node, module, parent, inherited);
  const entityBaseURI = node.tree.entityBaseURIs?.get(node);
  if (entityBaseURI !== undefined) element.settings = { ...inherited, baseURI: entityBaseURI };
  applySettings(element, 'early');
  if (element.kind !== '' && isModuleRoot(parent) && isIgnored(element)) return { element, isIncluded: false };
  if (element.kind !== '') applyShadow(element, 'use-when');
  const useWhen = standardAttribute(element, 'use-when');
  const isIncluded = !element.has(useWhen) || element.attempt(() => evaluateUseWhen(element, useWhen)) === true;
  if (isIncluded || parent === null) {
    if (element.kind !== '') applyShadows(element);
    applySettings(element, 'late');
  }
  return { element, isIncluded };
}

function applyShadows(element: StyleElement): void {
  for (const name of element.attributes.keys()) {
    if (name[0] === '_' && name[1] !== '_') applyShadow(element, name.slice(1));
  }
}

function applyShadow(element: StyleElement, name: string): void {
  const shadow = `_${name}`;
  if (!element.has(shadow)) return;
  const value = element.attempt(() => expandShadowAttribute(element, shadow));
  element.attributes.delete(shadow);
  if (value !== undefined) element.attributes.set(name, { name: new QName(name), value });
}

/** Reads all below an element. `visit` sees each child element once it is complete, before the next is read. */
export function readChildren(parent: StyleElement, visit?: (child: StyleElement) => void): void {
  let text = '';
  let previous: StyleElement | null = null;
  for (let node = parent.node.first; node !== null; node = node.next) {
    if (node.kind === TEXT) text += node.stringValue;
    if (node.kind !== ELEMENT) continue;
    const { element, isIncluded } = openElement(node, parent.module, parent, parent.settings);
    addText(parent, text, previous, element);
    text = '';
    previous = element;
    if (!isIncluded) continue;
    parent.children.push(element);
    if (element.kind === 'apply-templates') element.package.modeReferences.push(element);
    if (!isUserData(element)) readChildren(element);
    visit?.(element);
  }
  addText(parent, text, previous, null);
}

function isUserData({ kind, parent, name, settings }: StyleElement): boolean {
  const isTopLevel = parent?.parent === null && parent.kind !== '';
  if (parent?.kind === 'import-schema') return true;
  return kind === '' && isTopLevel && !settings.extensionNamespaces.has(name.namespaceURI);
}

function addText(parent: StyleElement, text: string, before: StyleElement | null, after: StyleElement | null): void {
  if (text === '' || (!/[^ \t\r\n]/.test(text) && !keepsSpace(parent, before, after))) return;
  const children: StyleNode[] = parent.children;
  const last = children.at(-1);
  if (typeof last === 'string') children[children.length - 1] = last + text;
  else children.push(text);
}

function keepsSpace(parent: StyleElement, before: StyleElement | null, after: StyleElement | null): boolean {
  if (parent.kind === 'text') return true;
  if (!parent.settings.preservesSpace || before?.kind === 'catch') return false;
  if (after !== null && STRIPS_SPACE_BEFORE.has(after.kind)) return false;
  const content = syntaxOf(parent.kind)?.content ?? [];
  const holdsOnlyElements = content.length > 0 && !content.some(({ accepts }) => accepts.includes('#body'));
  return !holdsOnlyElements && parent.kind !== 'mode';
}
