import {
  chosenEntry,
  discardValue,
  initialArgument,
  initialParameters,
  initialSelection,
} from '../../runtime/index.ts';
import { DEFAULT_MODE_ENTRY, type EntryTable, INITIAL_TEMPLATE } from '../../runtime/xslt/invocation.ts';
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
 * Each way to start keeps code alive, and widens the types that are inferred for parameters. So the `usual` program
 * has only the likely ones, and the `open` one has them all.
 */
export type EntryKind = 'usual' | 'open';

/** The components at which a program can start (XSLT 3.0 §2.3). All calls must have been lowered. */
export function entryPoints(top: Package, kind: EntryKind): Component[] {
  const eligible = [...top.components.values()].filter((visible) => isEligible(visible, top));
  return eligible.map(({ component }) => component).filter((each) => kind === 'open' || isLikely(each, top));
}

function isEligible({ component, visibility }: VisibleComponent, top: Package): boolean {
  const isPublic = visibility === 'public' || visibility === 'final';
  if (component.kind !== 'mode') return isPublic && (component.kind === 'template' || component.kind === 'function');
  const isImplicit = component.declarations.length === 0 && modeOf(component).templates.length > 0;
  return isPublic || isImplicit || component.name === UNNAMED_MODE || isDefaultMode(component, top);
}

function isLikely(component: Component, top: Package): boolean {
  const { kind, name, declaration } = component;
  if (kind === 'mode') return isDefaultMode(component, top);
  if (kind === 'function' || name.eqName === INITIAL_TEMPLATE) return true;
  const isPrincipal = declaration.module === top.root.module;
  return isPrincipal && !hasParameters(declaration) && !declaration.local(namedTemplateFrame).isCalled;
}

function isDefaultMode({ kind, name }: Component, top: Package): boolean {
  return kind === 'mode' && name.equals(top.root.settings.defaultMode);
}

/** Numbers the entry points by symbolic identifier. */
export function entryTable(top: Package, points: readonly Component[]): EntryTable {
  const table = new Map(points.map(({ identifier }, index) => [identifier, index]));
  return table.set(
    DEFAULT_MODE_ENTRY,
    points.findIndex((point) => isDefaultMode(point, top)),
  );
}

/** The main expression: a switch over the entry points. */
export function lowerEntry(top: Package, points: readonly Component[], table: EntryTable, outer: Scope): Expression {
  const scope = outer
    .withFocusSource(globalFocus(top))
    .withState(PARAMETERS, () => call(initialParameters, [literal(false)]))
    .withState(TUNNEL, () => call(initialParameters, [literal(true)]));
  const cases = points.map((point, index) => ({ labels: [index], body: startAt(point, scope) }));
  const start = node('switch', { subject: call(chosenEntry, [constant(table)]), cases, otherwise: empty() });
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

function startAt(point: Component, scope: Scope): Expression {
  const { kind, declaration, arity } = point;
  if (kind === 'mode') {
    const focus = newFocus();
    return forEach(focus, call(initialSelection), applyMode(modeOf(point), scope.withFocus(focus)));
  }
  if (kind === 'template') {
    return declaration.local(hasParameters(declaration) ? openTemplateFrame : namedTemplateFrame).call(scope);
  }
  const values = Array.from({ length: arity ?? 0 }, (_, index) => call(initialArgument, [literal(index)]));
  return callableOf(point).call(values, staticSiteOf(declaration));
}

function hasParameters(template: StyleElement): boolean {
  return template.childrenOfKind('param').length > 0;
}
