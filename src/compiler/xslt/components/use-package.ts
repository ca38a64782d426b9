import { fail } from '../../../runtime/errors.ts';
import { DOCUMENT, type XNode } from '../../../runtime/tree/node.ts';
import { trimSpace } from '../../../runtime/xslt/lexical.ts';
import type { Compilation } from '../compilation.ts';
import { importSchemas } from '../declarations/schemas.ts';
import { declareModes } from '../modes/mode.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { readModules } from '../stylesheet/modules.ts';
import type { Component, Visibility, VisibleComponent } from './component.ts';
import { declareComponents } from './declare.ts';
import { overrideComponents } from './override.ts';
import { Package } from './package.ts';
import { compareVersions, parseVersion, parseVersionRange, type Version } from './versions.ts';
import { BY_NAME, checkNamesMatch, exposeComponents, mayNarrow, type Selector, selectorsOf } from './visibility.ts';

/** Reads a package and those that it uses, and settles which components each of them sees. */
export function assemblePackage(compilation: Compilation, document: XNode, user: Package | null): Package {
  const assembled = new Package(compilation, user);
  readModules(assembled, document);
  importSchemas(assembled);
  for (const element of assembled.declarations('use-package')) element.attempt(() => usePackage(element));
  declareComponents(assembled);
  declareModes(assembled);
  exposeComponents(assembled);
  return assembled;
}

function usePackage(element: StyleElement): void {
  const user = element.package;
  if (element.precedence !== user.root.precedence) {
    element.fail('XTSE3008', 'xsl:use-package is not allowed in an imported module');
  }
  const selectors = selectorsOf(element.childrenOfKind('accept'));
  const used = assemblePackage(user.compilation, locatePackage(element), user);
  const overridden = overrideComponents(element, used);
  const offered = [...used.components.values()];
  const components = offered.map(({ component }) => component);
  checkNamesMatch(selectors, components, 'XTSE3030');
  for (const visible of offered) {
    if (overridden.has(visible.component)) checkNotNamed(visible.component, selectors);
    else accept(element, visible.component, acceptedVisibility(visible, selectors));
  }
}

function versionOf(document: XNode): Version | null {
  const root = document.kind === DOCUMENT ? document.firstElement : document;
  return parseVersion(root?.attributeValue('package-version') ?? '1');
}

/** The candidate with the highest version that is in the range. */
export function bestPackage(candidates: readonly XNode[], range: string): XNode | undefined {
  const isInRange = parseVersionRange(range) ?? fail('XTSE0020', `"${range}" is not a range of versions`);
  const suitable = candidates.flatMap((document) => {
    const version = versionOf(document);
    return version !== null && isInRange(version) ? [{ document, version }] : [];
  });
  return suitable.sort((left, right) => compareVersions(right.version, left.version)).at(0)?.document;
}

function locatePackage(element: StyleElement): XNode {
  const name = trimSpace(element.required('name'));
  const range = element.token('package-version') ?? '*';
  const best = bestPackage(element.package.options.loadPackages(name, range), range);
  if (best === undefined) element.fail('XTSE3000', `There is no package "${name}" in the version "${range}"`);
  for (let user: Package | null = element.package; user !== null; user = user.user) {
    const isSameVersion = compareVersions(versionOf(user.root.node) ?? [], versionOf(best) ?? []) === 0;
    if (user.root.token('name') === name && isSameVersion) {
      element.fail('XTSE3005', `The package "${name}" depends on itself`);
    }
  }
  return best;
}

function checkNotNamed(component: Component, selectors: readonly Selector[]): void {
  const selector = selectors.find(({ specificity, matches }) => specificity === BY_NAME && matches(component));
  selector?.element.report('XTSE3051', `The ${component.label} is both accepted and overridden`);
}

/** XSLT 3.0 §3.5.3.2 */
function acceptedVisibility({ component, visibility }: VisibleComponent, selectors: readonly Selector[]): Visibility {
  if (component.isParameter && visibility === 'public') return 'public';
  const isOffered = visibility !== 'private';
  const permits = (selector: Selector): boolean => isOffered && mayNarrow(visibility, selector.visibility);
  const selector = selectors.find((each) => each.matches(component) && (each.specificity === BY_NAME || permits(each)));
  if (selector === undefined) return isOffered && visibility !== 'abstract' ? 'private' : 'hidden';
  if (permits(selector)) return selector.visibility;
  const message = `The ${visibility} ${component.label} cannot be accepted as ${selector.visibility}`;
  selector.element.report('XTSE3040', message);
  return 'hidden';
}

function accept(element: StyleElement, component: Component, visibility: Visibility): void {
  if (visibility === 'hidden') return;
  const { components } = element.package;
  if (components.has(component.identifier)) {
    element.report('XTSE3050', `The ${component.label} comes from more than one used package`);
  }
  components.set(component.identifier, { component, visibility });
}
