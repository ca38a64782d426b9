import { QName } from '../../../runtime/values/qname.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { Component, type ComponentKind, identifierOf } from './component.ts';
import type { Package } from './package.ts';

export const UNNAMED_MODE = new QName('');

const COMPONENT_KINDS: Readonly<Record<string, ComponentKind>> = {
  template: 'template',
  function: 'function',
  variable: 'variable',
  param: 'variable',
  'attribute-set': 'attribute-set',
  mode: 'mode',
};

const DUPLICATE_CODES: Partial<Record<ComponentKind, string>> = {
  template: 'XTSE0660',
  function: 'XTSE0770',
  variable: 'XTSE0630',
};

/** The component that a declaration would make by itself, or null if it declares none. */
export function componentDeclaredBy(element: StyleElement): Component | null {
  const kind = COMPONENT_KINDS[element.kind];
  if (kind === undefined || (kind === 'template' && !element.has('name'))) return null;
  const name = kind === 'mode' ? (element.qname('name') ?? UNNAMED_MODE) : element.requiredQName('name');
  const arity = kind === 'function' ? element.childrenOfKind('param').length : null;
  const component = new Component(kind, name, arity, element.package);
  component.declarations.push(element);
  return component;
}

/** Adds the package's own components to those that it has accepted and overridden. */
export function declareComponents(owner: Package): void {
  for (const element of owner.allDeclarations) {
    if (element.parent?.kind !== 'override') element.attempt(() => declare(element));
  }
  for (const { component } of owner.components.values()) checkUnique(component);
}

function declare(element: StyleElement): void {
  const component = componentDeclaredBy(element);
  if (component === null) return;
  const known = element.package.components.get(component.identifier)?.component;
  if (known === undefined) {
    element.package.components.set(component.identifier, { component, visibility: 'private' });
  } else if (known.package !== element.package) {
    element.fail('XTSE3050', `The ${component.label} is also accepted from a used package`);
  } else if (known.original !== null) {
    failBesideOverride(element, known);
  } else {
    known.declarations.push(element);
  }
}

/** An overriding component allows no other declaration of its name, whatever the import precedence. */
export function failBesideOverride(element: StyleElement, rival: Component): never {
  const isSameLevel = rival.package === element.package && rival.declaration.precedence === element.precedence;
  const code = rival.kind === 'function' && isSameLevel ? 'XTSE0770' : 'XTSE3055';
  return element.fail(code, `The ${rival.label} is in xsl:override, so it cannot be declared a second time`);
}

function checkUnique({ kind, declarations, label }: Component): void {
  const code = DUPLICATE_CODES[kind];
  if (code === undefined || declarations.length < 2) return;
  const [rival, winner] = declarations.slice(-2);
  if (rival.precedence === winner.precedence) {
    winner.report(code, `The ${label} is declared twice with the same import precedence`);
  }
}

/** The mode of that name. Unless the package says that its modes are declared, naming one is enough to make it. */
export function modeComponent(from: StyleElement, name: QName): Component {
  const { components, root, isExplicit } = from.package;
  const identifier = identifierOf('mode', name.eqName);
  const component = components.get(identifier)?.component ?? new Component('mode', name, null, from.package);
  if (!components.has(identifier)) components.set(identifier, { component, visibility: 'private' });
  const mustBeDeclared = (from !== root || name !== UNNAMED_MODE) && isExplicit && root.boolean('declared-modes', true);
  if (mustBeDeclared && component.declarations.length === 0 && component.package === from.package) {
    from.report('XTSE3085', `The ${component.label} needs an xsl:mode declaration in this package`);
  }
  return component;
}
