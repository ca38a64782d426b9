import { namespaceForPrefix } from '../../../runtime/namespaces.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import type { Component, Visibility } from './component.ts';
import type { Package } from './package.ts';

/** One token in the `names` of `xsl:expose` or `xsl:accept`. */
export interface Selector {
  readonly element: StyleElement;
  readonly token: string;
  readonly visibility: Visibility;
  /** 2 for a name, 1 for a wildcard with one part fixed, 0 for `*`. */
  readonly specificity: number;
  matches(component: Component): boolean;
}

export const BY_NAME = 2;

/** What each visibility may be changed to by `xsl:expose` or `xsl:accept`. */
const NARROWINGS: Readonly<Record<Visibility, readonly Visibility[]>> = {
  public: ['public', 'private', 'final', 'hidden'],
  private: ['private'],
  final: ['private', 'final', 'hidden'],
  abstract: ['abstract', 'hidden'],
  hidden: [],
};

export function mayNarrow(from: Visibility, to: Visibility): boolean {
  return NARROWINGS[from].includes(to);
}

/** The selectors of these elements, the one that wins first. */
export function selectorsOf(elements: readonly StyleElement[]): Selector[] {
  return elements
    .flatMap((element) => element.tokens('names').flatMap((token) => element.attempt(() => read(element, token)) ?? []))
    .reverse()
    .sort((left, right) => right.specificity - left.specificity);
}

function read(element: StyleElement, token: string): Selector {
  const kind = element.token('component');
  const [, test, arity] = /^(.*?)(?:#(\d+))?$/.exec(token) as RegExpExecArray;
  const { namespaceURI, localName } = readNameTest(element, test);
  const specificity = Number(namespaceURI !== null) + Number(localName !== null);
  if (kind === '*' && specificity === BY_NAME) {
    const code = element.kind === 'expose' ? 'XTSE3022' : 'XTSE3032';
    element.fail(code, `With component="*" the names must be wildcards, and "${token}" is not`);
  }
  const matches = (component: Component): boolean =>
    (kind === '*' || kind === component.kind) &&
    !component.isParameter &&
    component.name.localName !== '' &&
    (namespaceURI === null || namespaceURI === component.name.namespaceURI) &&
    (localName === null || localName === component.name.localName) &&
    (specificity !== BY_NAME || component.arity === (arity === undefined ? null : Number(arity)));
  return { element, token, visibility: element.token('visibility') as Visibility, specificity, matches };
}

function readNameTest(element: StyleElement, test: string): { namespaceURI: string | null; localName: string | null } {
  if (test === '*') return { namespaceURI: null, localName: null };
  if (test.startsWith('*:')) return { namespaceURI: null, localName: element.resolveName(test.slice(2)).localName };
  if (/^Q\{.*\}\*$/.test(test)) return { namespaceURI: test.slice(2, -2), localName: null };
  if (!test.endsWith(':*')) return element.resolveName(test);
  const namespaceURI = namespaceForPrefix(element.namespaces, test.slice(0, -2));
  return {
    namespaceURI: namespaceURI ?? element.fail('XTSE0020', `The prefix of "${test}" is not declared`),
    localName: null,
  };
}

export function checkNamesMatch(selectors: readonly Selector[], components: readonly Component[], code: string): void {
  for (const { element, token, specificity, matches } of selectors) {
    if (specificity === BY_NAME && !components.some(matches)) {
      element.report(code, `"${token}" in ${element.label} matches no ${element.token('component')}`);
    }
  }
}

/** Settles the visibility of the package's own components (XSLT 3.0 §3.5.3.1). */
export function exposeComponents(owner: Package): void {
  const selectors = selectorsOf(owner.declarations('expose'));
  const own = [...owner.components.values()].filter(({ component }) => component.package === owner);
  for (const visible of own) visible.visibility = exposedVisibility(visible.component, selectors);
  const components = own.map(({ component }) => component);
  checkNamesMatch(selectors, components, 'XTSE3020');
}

function exposedVisibility(component: Component, selectors: readonly Selector[]): Visibility {
  if (component.isParameter) return component.declaration.boolean('static') ? 'private' : 'public';
  const declared = component.declaredVisibility;
  const selector = selectors.find(({ matches }) => matches(component));
  if (selector === undefined) {
    const isEntryPoint = !component.package.isExplicit && (component.kind === 'template' || component.kind === 'mode');
    return declared ?? (isEntryPoint && component.name.localName !== '' ? 'public' : 'private');
  }
  const { element, visibility, specificity } = selector;
  if (declared !== null && specificity !== BY_NAME) return declared;
  if (declared !== null && !mayNarrow(declared, visibility)) {
    element.report('XTSE3010', `The ${declared} ${component.label} cannot be exposed as ${visibility}`);
  }
  if (visibility === 'abstract' && declared !== 'abstract') {
    element.report('XTSE3025', `xsl:expose cannot make the ${component.label} abstract`);
  }
  return visibility;
}
