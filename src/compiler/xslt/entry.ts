import {
  chosenEntry,
  discardValue,
  initialArgument,
  initialParameters,
  initialSelection,
} from '../../runtime/index.ts';
import { INITIAL_TEMPLATE } from '../../runtime/xslt/invocation.ts';
import { constant, empty, forEach, globalReference, literal, newFocus, node, sequence } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import type { Component, VisibleComponent } from './components/component.ts';
import { globalContextItem, globalFocus } from './components/context-item.ts';
import { UNNAMED_MODE } from './components/declare.ts';
import { callableOf } from './components/functions.ts';
import { globalOf } from './components/globals.ts';
import type { Package } from './components/package.ts';
import { namedTemplateFrame, openTemplateFrame } from './components/templates.ts';
import { staticSiteOf } from './expressions/xpath.ts';
import { isMandatory } from './instructions/variables.ts';
import { applyMode } from './modes/dispatch.ts';
import { modeOf } from './modes/mode.ts';
import type { Scope } from './scope.ts';
import { PARAMETERS, TUNNEL } from './state.ts';
import type { StyleElement } from './stylesheet/element.ts';

/**
 * Whatever a caller may pass widens the types that are inferred for parameters. So the `usual` program leaves out
 * the named templates that would suffer from it, and the `open` one has them all.
 */
export type EntryKind = 'usual' | 'open';

function isPublic({ visibility }: VisibleComponent): boolean {
  return visibility === 'public' || visibility === 'final';
}

/** The named templates at which a program can start. */
export function entryTemplates(top: Package, kind: EntryKind): Component[] {
  const isUsual = ({ name, declaration }: Component): boolean =>
    name.eqName === INITIAL_TEMPLATE ||
    (!hasParameters(declaration) && !declaration.local(namedTemplateFrame).isCalled);
  const templates = top.componentsOfKind('template').filter(isPublic);
  return templates.map(({ component }) => component).filter((each) => kind === 'open' || isUsual(each));
}

/** The main expression: a switch over all the ways to start (XSLT 3.0 §2.3). */
export function lowerEntry(top: Package, templates: readonly Component[], outer: Scope): Expression {
  const scope = outer
    .withState(PARAMETERS, () => call(initialParameters, [literal(false)]))
    .withState(TUNNEL, () => call(initialParameters, [literal(true)]));
  const entries = new Map<string, number>();
  const cases: { labels: number[]; body: Expression }[] = [];
  const add = (keys: string[], body: Expression): void => {
    for (const key of keys) entries.set(key, cases.length);
    cases.push({ labels: [cases.length], body });
  };
  for (const visible of top.componentsOfKind('mode')) {
    const { component } = visible;
    const isDefault = component.name.equals(top.root.settings.defaultMode);
    const isImplicit = component.declarations.length === 0 && modeOf(component).templates.length > 0;
    if (!isDefault && !isImplicit && !isPublic(visible) && component.name !== UNNAMED_MODE) continue;
    add([component.identifier, ...(isDefault ? ['mode #default'] : [])], startAtMode(component, scope));
  }
  for (const template of templates) {
    add([template.identifier], startAtTemplate(template, scope.withFocusSource(globalFocus(top))));
  }
  for (const { component } of top.componentsOfKind('function').filter(isPublic)) {
    const values = Array.from({ length: component.arity ?? 0 }, (_, index) => call(initialArgument, [literal(index)]));
    add([component.identifier], callableOf(component).call(values, staticSiteOf(component.declaration)));
  }
  const start = node('switch', { subject: call(chosenEntry, [constant(entries)]), cases, otherwise: empty() });
  return sequence([...primingChecks(top), start]);
}

/** What must be supplied is checked even if the run never reads it. */
function primingChecks(top: Package): Expression[] {
  const parameters = top.compilation.packages
    .flatMap((owner) => owner.componentsOfKind('variable'))
    .map(({ component }) => component.binding)
    .filter(({ isParameter, declaration }) => isParameter && isMandatory(declaration));
  const globals = [...new Set(parameters)].map(({ declaration }) => declaration.local(globalOf));
  if (top.declarations('global-context-item').length > 0) globals.push(top.local(globalContextItem));
  return globals.map((global) => call(discardValue, [globalReference(global)]));
}

function startAtMode(component: Component, scope: Scope): Expression {
  const focus = newFocus();
  return forEach(focus, call(initialSelection), applyMode(modeOf(component), scope.withFocus(focus)));
}

function startAtTemplate({ declaration }: Component, scope: Scope): Expression {
  return declaration.local(hasParameters(declaration) ? openTemplateFrame : namedTemplateFrame).call(scope);
}

function hasParameters(template: StyleElement): boolean {
  return template.childrenOfKind('param').length > 0;
}
