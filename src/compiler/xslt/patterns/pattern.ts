import { failedMatch } from '../../../runtime/index.ts';
import { DOCUMENT, type NodeKind } from '../../../runtime/tree/node.ts';
import { eqNameOf } from '../../../runtime/values/qname.ts';
import { nodeSequenceType } from '../../../runtime/values/sequence-type.ts';
import { and, instanceOf, located, newVariable, node, or, reference, withValue } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import type * as ast from '../../syntax/ast.ts';
import type { ExpressionScope } from '../expressions/scope.ts';
import { siteOf } from '../expressions/xpath.ts';
import { Scope, singletonFocus } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { ALL_KINDS, assumeKind } from './kinds.ts';
import { matchItem, matchNode, resolveStep } from './matching.ts';
import { alternativesOf, defaultPriority, isPredicatePattern, parsePattern, withDeclaredStart } from './syntax.ts';

/** Each call of a test makes new IR: an `xs:boolean`, which is false after a dynamic error (XSLT 3.0 §5.5.4). */
export interface Pattern {
  readonly alternatives: readonly Alternative[];
  test(item: Variable, scope: Scope): Expression;
}

/** One operand of a union. */
export interface Alternative {
  readonly priority: number;
  /** The kinds of node that it can match; null if it can match other items too. */
  readonly nodeKinds: readonly NodeKind[] | null;
  /** The only name that it can match, if there is one. */
  readonly eqName: string | null;
  /** What it takes beyond kind and name: nothing, more node tests, or expressions. */
  readonly complexity: 'none' | 'steps' | 'expressions';
  test(item: Variable, scope: Scope): Expression;
  /** The test of an item that is known to have one of `nodeKinds`, and `eqName`. */
  remainingTest(item: Variable, scope: Scope): Expression;
  /** What it means in a mode with `typed="strict"` or `typed="lax"`. */
  withDeclarations(isStrict: boolean): Alternative;
}

export function compilePattern(element: StyleElement, attribute: string): Pattern {
  return compilePatternText(element, element.required(attribute), attribute);
}

export function compilePatternText(element: StyleElement, text: string, attribute: string | null = null): Pattern {
  const site = siteOf(element, new Scope(), attribute).changed({ isInPattern: true });
  const alternatives = alternativesOf(parsePattern(text, site)).map((part) => compileAlternative(part, site));
  return { alternatives, test: (item, scope) => alternatives.map(({ test }) => test(item, scope)).reduce(or) };
}

function compileAlternative(pattern: ast.Expression, site: ExpressionScope): Alternative {
  const isForAnyItem = isPredicatePattern(pattern);
  const target = isForAnyItem
    ? { nodeKinds: null, eqName: null, isExact: pattern.kind === 'contextItem' }
    : targetOf(pattern, site);
  const hasExpressions = containsExpressions(pattern, site);
  const lower = (item: Variable, scope: Scope, isTargetKnown: boolean): Expression => {
    // `current()` is the item that is being matched, and none of the caller's implicit state is visible.
    const inner = site.changed({ instruction: new Scope(singletonFocus(item), scope.locals) });
    const test = isForAnyItem ? matchItem(pattern, item, inner) : matchNode(pattern, item, inner, isTargetKnown);
    return located(hasExpressions ? withoutErrors(test) : test, site.element.at);
  };
  const isDecided = target.isExact && pattern.kind !== 'path' && !hasExpressions;
  return {
    priority: defaultPriority(pattern),
    nodeKinds: target.nodeKinds,
    eqName: target.eqName,
    complexity: hasExpressions ? 'expressions' : isDecided ? 'none' : 'steps',
    remainingTest: (item, scope) => lower(item, scope, target.isExact),
    withDeclarations: (isStrict) => compileAlternative(withDeclaredStart(pattern, isStrict, site), site),
    test(item, scope) {
      if (isForAnyItem) return lower(item, scope, false);
      const asNode = withValue('node', assumeKind(reference(item), null), (known) => lower(known, scope, false));
      return and(instanceOf(reference(item), nodeSequenceType(null)), asNode);
    },
  };
}

function withoutErrors(body: Expression): Expression {
  const error = newVariable('error');
  return node('try', { body, error, handler: call(failedMatch, [reference(error)]) });
}

/** What the last step says of the node. It `isExact` if that is all of its node test. */
function targetOf(
  pattern: ast.Expression,
  site: ExpressionScope,
): { nodeKinds: readonly NodeKind[]; eqName: string | null; isExact: boolean } {
  if (pattern.kind === 'path') return targetOf(pattern.right, site);
  if (pattern.kind === 'root') return { nodeKinds: [DOCUMENT], eqName: null, isExact: true };
  if (pattern.kind !== 'step') return { nodeKinds: ALL_KINDS, eqName: null, isExact: false };
  const { nodeKinds, test } = resolveStep(pattern, site);
  const { namespaceURI, localName } = test;
  const eqName = namespaceURI === null || localName === null ? null : eqNameOf(namespaceURI, localName);
  const isNameSettled = eqName !== null || (namespaceURI === null && localName === null);
  const isPlain = test.annotation === undefined && test.documentElement === undefined;
  return { nodeKinds, eqName, isExact: isNameSettled && isPlain && pattern.axis !== 'descendant' };
}

/** It also resolves the node tests, so that their errors show even if the pattern is never used. */
function containsExpressions(pattern: ast.Expression, site: ExpressionScope): boolean {
  switch (pattern.kind) {
    case 'root':
    case 'contextItem':
      return false;
    case 'step':
      resolveStep(pattern, site);
      return pattern.predicates.length > 0;
    case 'path':
    case 'combination':
      return containsExpressions(pattern.left, site) || containsExpressions(pattern.right, site);
    case 'parenthesized':
      return containsExpressions(pattern.operand, site);
    default:
      return true;
  }
}
