import { ANY_ITEMS } from '../../../runtime/values/sequence-type.ts';
import { isSubtype } from '../../../runtime/values/subtyping.ts';
import { parseBoolean } from '../../../runtime/xslt/lexical.ts';
import { sequenceTypeOf } from '../expressions/xpath.ts';
import { modeNamesOf } from '../modes/mode.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { type Component, identifierOf } from './component.ts';
import { contextItemRequirement } from './context-item.ts';
import { componentDeclaredBy, failBesideOverride } from './declare.ts';
import type { Package } from './package.ts';

/** Applies the `xsl:override` children of an `xsl:use-package`, and returns the components that they replace. */
export function overrideComponents(use: StyleElement, used: Package): Set<Component> {
  const overridden = new Set<Component>();
  for (const override of use.childrenOfKind('override')) {
    for (const element of override.childrenOfKind('template', 'function', 'variable', 'param', 'attribute-set')) {
      element.attempt(() => {
        if (element.has('match')) checkOverridingRule(element, used);
        const component = componentDeclaredBy(element);
        if (component !== null) overridden.add(replace(component, used));
      });
    }
  }
  return overridden;
}

function overridable(element: StyleElement, used: Package, identifier: string, label: string): Component {
  const { component, visibility } =
    used.components.get(identifier) ?? element.fail('XTSE3058', `The used package has no ${label} to override`);
  if (visibility !== 'public' && visibility !== 'abstract') {
    element.fail('XTSE3060', `The ${label} is ${visibility}, so it cannot be overridden`);
  }
  return component;
}

function checkOverridingRule(element: StyleElement, used: Package): void {
  const names = modeNamesOf(element);
  if (names === 'all' || names.some((name) => name.localName === '')) {
    element.fail('XTSE3440', 'A template rule in xsl:override must name its modes');
  }
  for (const name of names) overridable(element, used, identifierOf('mode', name.eqName), `mode ${name.lexicalName}`);
}

function replace(component: Component, used: Package): Component {
  const { declaration, identifier, label } = component;
  const { components } = component.package;
  const original = overridable(declaration, used, identifier, label);
  const rival = components.get(identifier)?.component;
  if (rival !== undefined) failBesideOverride(declaration, rival);
  components.set(identifier, { component, visibility: 'private' });
  const difference = incompatibility(declaration, original.declaration);
  if (difference !== null) declaration.report('XTSE3070', `The ${label} differs from the original in ${difference}`);
  original.overriding = component;
  component.original = original;
  return original;
}

/** Says in what the two signatures differ (XSLT 3.0 §3.5.3.3). */
function incompatibility(overriding: StyleElement, original: StyleElement): string | null {
  if (original.boolean('streamable') && !overriding.boolean('streamable')) return 'being streamable';
  if (!haveSameType(overriding, original)) return 'its type';
  if (overriding.kind === 'template') return templateIncompatibility(overriding, original);
  if (overriding.kind !== 'function') return null;
  const originals = original.childrenOfKind('param');
  if (!overriding.childrenOfKind('param').every((each, index) => haveSameType(each, originals[index]))) {
    return 'the type of a parameter';
  }
  const determinism = (element: StyleElement): boolean | null => parseBoolean(element.token('new-each-time') ?? 'yes');
  return determinism(overriding) === determinism(original) ? null : '"new-each-time"';
}

function templateIncompatibility(overriding: StyleElement, original: StyleElement): string | null {
  const [added, kept] = [overriding, original].map(
    (template) => new Map(template.childrenOfKind('param').map((each) => [each.requiredQName('name').eqName, each])),
  );
  for (const name of new Set([...kept.keys(), ...added.keys()])) {
    if (!areCompatibleParameters(added.get(name), kept.get(name))) return `the parameter $${name}`;
  }
  const [left, right] = [overriding, original].map((each) =>
    contextItemRequirement(each.childrenOfKind('context-item')[0]),
  );
  const isSame = left.use === right.use && isSubtype(left.type, right.type) && isSubtype(right.type, left.type);
  return isSame ? null : 'its context item';
}

function areCompatibleParameters(overriding: StyleElement | undefined, original: StyleElement | undefined): boolean {
  if (original === undefined) return overriding?.boolean('required') !== true;
  const isTunnel = original.boolean('tunnel');
  if (overriding === undefined) return isTunnel;
  if (overriding.boolean('tunnel') !== isTunnel || !haveSameType(overriding, original)) return false;
  return isTunnel || overriding.boolean('required') === original.boolean('required');
}

function haveSameType(left: StyleElement, right: StyleElement): boolean {
  const [first, second] = [left, right].map((element) => sequenceTypeOf(element) ?? ANY_ITEMS);
  return isSubtype(first, second) && isSubtype(second, first);
}
