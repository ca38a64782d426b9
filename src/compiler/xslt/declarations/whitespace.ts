import { newPackageReader } from '../../../runtime/index.ts';
import type { SpaceRule, SpaceRules } from '../../../runtime/xslt/whitespace.ts';
import { empty, globalReference, newGlobal } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression, Global } from '../../ir/nodes.ts';
import type { Package } from '../components/package.ts';
import { readNameTest } from '../name-tests.ts';
import { optionalConstant } from '../operands.ts';
import type { StyleElement } from '../stylesheet/element.ts';

interface DeclaredRule {
  readonly rule: SpaceRule;
  readonly element: StyleElement;
  /** The number of its parts that are not wildcards. */
  readonly priority: number;
}

function rulesOf(element: StyleElement): DeclaredRule[] {
  return element.tokens('elements').map((token) => {
    const test = readNameTest(element, token, element.settings.xpathDefaultNamespace);
    const priority = Number(test.namespaceURI !== null) + Number(test.localName !== null);
    return { rule: { ...test, strips: element.kind === 'strip-space' }, element, priority };
  });
}

function reportConflicts(rules: readonly DeclaredRule[]): void {
  const seen = new Map<string, boolean>();
  for (const { rule, element } of rules) {
    const test = `Q{${rule.namespaceURI ?? '*'}}${rule.localName ?? '*'}`;
    const key = `${element.precedence} ${test}`;
    // XSLT 1.0 lets the last one win.
    if (seen.get(key) === !rule.strips && !element.isBackwardsCompatible) {
      element.report('XTSE0270', `${test} is in both xsl:strip-space and xsl:preserve-space`);
    }
    seen.set(key, rule.strips);
  }
}

/** Null if nothing is stripped. */
export function spaceRules(owner: Package): SpaceRules | null {
  const rules = owner.allDeclarations
    .filter(({ kind }) => kind === 'strip-space' || kind === 'preserve-space')
    .flatMap((element) => element.attempt(() => rulesOf(element)) ?? []);
  reportConflicts(rules);
  if (!rules.some(({ rule }) => rule.strips)) return null;
  return rules
    .reverse()
    .sort((left, right) => right.element.precedence - left.element.precedence || right.priority - left.priority)
    .map(({ rule }) => rule);
}

function readerGlobal(owner: Package): Global | null {
  const rules = owner.local(spaceRules);
  if (JSON.stringify(rules) === JSON.stringify(owner.compilation.packages[0].local(spaceRules))) return null;
  const global = newGlobal('the documents of a package', owner.root.at);
  global.value = call(newPackageReader, [optionalConstant(rules)]);
  return global;
}

/** Whether a package reads documents apart from the top-level package, because it strips them differently. */
export function hasOwnReader(owner: Package): boolean {
  return owner.local(readerGlobal) !== null;
}

/** The opaque reader of such a package, or else the empty sequence. */
export function packageReader(owner: Package): Expression {
  const global = owner.local(readerGlobal);
  return global === null ? empty() : globalReference(global);
}
