import type { QName } from '../../../runtime/values/qname.ts';
import { parseBoolean, splitName } from '../../../runtime/xslt/lexical.ts';
import { literal } from '../../ir/build.ts';
import type { Compilation } from '../compilation.ts';
import type { Component } from '../components/component.ts';
import { modeComponent, UNNAMED_MODE } from '../components/declare.ts';
import type { Package } from '../components/package.ts';
import { Memo } from '../memo.ts';
import type { Scope } from '../scope.ts';
import { CURRENT_MODE } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';

/** A mode with the templates that belong to it, from its own package and from those that override it. */
export class Mode extends Memo {
  readonly component: Component;
  /** Its place in `allModes`, which is the value of the current mode at run time. */
  readonly number: number;
  readonly templates: StyleElement[] = [];

  constructor(component: Component) {
    super();
    this.component = component;
    this.number = this.compilation.local(allModes).push(this) - 1;
  }

  get compilation(): Compilation {
    return this.component.package.compilation;
  }

  /** An attribute of its `xsl:mode` declarations. Booleans come as 'yes' and 'no'. */
  property(attribute: string): string | null {
    const declaration = this.component.declarations.findLast((each) => each.has(attribute));
    return declaration === undefined ? null : propertyValue(declaration, attribute);
  }
}

export function allModes(): Mode[] {
  return [];
}

function newMode(component: Component): Mode {
  return new Mode(component);
}

export function modeOf(component: Component): Mode {
  return component.local(newMode);
}

export function modeNamed(from: StyleElement, name: QName): Mode {
  return modeOf(modeComponent(from, name));
}

function propertyValue(declaration: StyleElement, attribute: string): string {
  if (attribute === 'use-accumulators') {
    const names = declaration
      .tokens(attribute)
      .map((token) => (token === '#all' ? token : declaration.resolveName(token).eqName));
    return names.sort().join(' ');
  }
  const token = declaration.token(attribute) ?? '';
  const truth = parseBoolean(token);
  return truth === null ? token : truth ? 'yes' : 'no';
}

function modeNameFrom(element: StyleElement, token: string): QName {
  if (token === '#default') return element.settings.defaultMode;
  return token === '#unnamed' ? UNNAMED_MODE : element.resolveName(token);
}

/** The modes of a template rule. */
export function modeNamesOf(template: StyleElement): QName[] | 'all' {
  const tokens = template.kind !== '' && template.has('mode') ? template.tokens('mode') : ['#default'];
  if (tokens.length === 1 && tokens[0] === '#all') return 'all';
  const isValid = (token: string): boolean => token === '#default' || token === '#unnamed' || splitName(token) !== null;
  if (tokens.length === 0 || !tokens.every(isValid) || new Set(tokens).size < tokens.length) {
    template.fail('XTSE0550', `"${template.token('mode')}" is neither "#all" nor a list of distinct modes`);
  }
  return [...new Map(tokens.map((token) => modeNameFrom(template, token)).map((name) => [name.eqName, name])).values()];
}

/** The mode of an `xsl:apply-templates`, or null for the current mode. */
export function modeAppliedBy(element: StyleElement): Mode | null {
  const token = element.token('mode') ?? '#default';
  return token === '#current' ? null : modeNamed(element, modeNameFrom(element, token));
}

/** In a rule of a single mode, the current mode is known without being passed. */
export function withStaticMode(template: StyleElement, scope: Scope): Scope {
  const names = modeNamesOf(template);
  if (names === 'all' || names.length > 1) return scope;
  const { number } = modeNamed(template, names[0]);
  return scope.withState(CURRENT_MODE, () => literal(number));
}

export function isTemplateRule(element: StyleElement): boolean {
  return element.kind === 'template' ? element.has('match') : element.parent === null;
}

/** Makes the modes that a package declares or mentions, and gives them its template rules. */
export function declareModes(owner: Package): void {
  modeNamed(owner.root, UNNAMED_MODE);
  modeNamed(owner.root, owner.root.settings.defaultMode);
  for (const element of owner.modeReferences) element.attempt(() => modeAppliedBy(element));
  const inAllModes: StyleElement[] = [];
  for (const template of owner.allDeclarations.filter(isTemplateRule)) {
    const names = template.attempt(() => modeNamesOf(template)) ?? [];
    if (names === 'all') inAllModes.push(template);
    else for (const name of names) addTemplate(modeNamed(template, name), template);
  }
  for (const { component } of owner.componentsOfKind('mode')) {
    if (component.package !== owner) continue;
    modeOf(component).templates.push(...inAllModes);
    component.declaration?.attempt(() => checkDeclarations(component));
  }
}

function addTemplate(mode: Mode, template: StyleElement): void {
  const { component } = mode;
  if (component.package !== template.package && template.parent?.kind !== 'override') {
    template.report('XTSE3050', `A rule for the ${component.label} of a used package must be inside xsl:override`);
  }
  mode.templates.push(template);
}

function checkDeclarations({ declarations, label, name }: Component): void {
  const winners = new Map<string, StyleElement>();
  for (const declaration of declarations.toReversed()) {
    if (name === UNNAMED_MODE && (declaration.token('visibility') ?? 'private') !== 'private') {
      declaration.report('XTSE0020', 'The unnamed mode is always private');
    }
    for (const [
      attribute,
      {
        name: { namespaceURI },
      },
    ] of declaration.attributes) {
      if (attribute === 'name' || namespaceURI !== '') continue;
      const winner = winners.get(attribute) ?? declaration;
      winners.set(attribute, winner);
      const differs = propertyValue(winner, attribute) !== propertyValue(declaration, attribute);
      if (differs && winner.precedence === declaration.precedence) {
        declaration.report('XTSE0545', `The declarations of the ${label} disagree on "${attribute}"`);
      }
    }
  }
}
