import { firstOnly, fnNormalizeSpace, languageCollation, sortByKeys, sortOrder } from '../../../runtime/index.ts';
import { atomize, empty, forEach, located, newFocus, node, reference, sequence, treat } from '../../ir/build.ts';
import { call, collationNamed } from '../../ir/call.ts';
import type { Expression, Focus } from '../../ir/nodes.ts';
import { OPTIONAL_ATOMIC } from '../../xquery/casts.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import { hasContent, operationSite, optionalTemplate } from '../operands.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSelectOrContent, lowerSequenceConstructor } from './sequence-constructor.ts';

function lowerSortOrder(sort: StyleElement, scope: Scope): Expression {
  const site = operationSite(sort, scope);
  const given = (attribute: string): Expression => optionalTemplate(sort, attribute, scope);
  const hasLanguage = sort.has('lang') || sort.has('case-order');
  const ofLanguage = hasLanguage ? call(languageCollation, [given('lang'), given('case-order')]) : empty();
  const named = sort.has('collation')
    ? collationNamed(call(fnNormalizeSpace, [given('collation')]), site, 'XTDE1035')
    : empty();
  return located(
    call(sortOrder, [given('order'), given('data-type'), ofLanguage, named, given('stable')], site),
    sort.at,
  );
}

/** The opaque `SortOrder` of each `xsl:sort` or `xsl:merge-key`. */
export function lowerSortOrders(sorts: readonly StyleElement[], scope: Scope): Expression {
  return sequence(sorts.map((sort) => lowerSortOrder(sort, scope)));
}

function lowerSortKey(sort: StyleElement, scope: Scope): Expression {
  const isDefault = !sort.has('select') && sort.children.length === 0;
  const codeIfBoth = sort.kind === 'sort' ? 'XTSE1015' : 'XTSE3200';
  const value = isDefault ? scope.focus.item() : lowerSelectOrContent(sort, scope, codeIfBoth);
  const key = atomize(sort.isBackwardsCompatible ? call(firstOnly, [value]) : value);
  return located(treat(key, OPTIONAL_ATOMIC, { code: 'XTTE1020', subject: `the key of ${sort.label}` }), sort.at);
}

/** A tuple of the keys of the context item, and the given fields. */
export function lowerKeyTuple(sorts: readonly StyleElement[], scope: Scope, fields: Expression[] = []): Expression {
  const keys = sorts.map((sort) => lowerSortKey(sort, scope.inTemporaryOutput()));
  return node('tuple', { keys, keysAreSequences: false, fields });
}

/** Lowers a body in the scope that a loop gives it. */
export type LoopEntry = (focus: Focus, body: (scope: Scope) => Expression) => Expression;

/** The input in the order of its sort keys. `enter` gives the scope of the keys of each item. */
export function lowerSorted(
  input: Expression,
  sorts: readonly StyleElement[],
  scope: Scope,
  enter: LoopEntry = (focus, body) => body(scope.withFocus(focus)),
): Expression {
  if (sorts.length === 0) return input;
  for (const sort of sorts.slice(1)) {
    if (sort.has('stable')) sort.report('XTSE1017', 'Only the first xsl:sort can have a "stable" attribute');
  }
  const unsorted = newFocus();
  const tuple = enter(unsorted, (inner) => lowerKeyTuple(sorts, inner, [reference(unsorted.item)]));
  const tuples = call(sortByKeys, [forEach(unsorted, input, tuple), lowerSortOrders(sorts, scope)]);
  const sorted = newFocus('tuple');
  const item = node('field', { tuple: reference(sorted.item), keyCount: sorts.length, index: 0 });
  return forEach(sorted, located(tuples, sorts[0].at), item);
}

export function lowerPerformSort(element: StyleElement, scope: Scope): Expression {
  if (element.has('select') && hasContent(element, 'sort')) {
    element.fail('XTSE1040', 'xsl:perform-sort cannot have both a "select" attribute and content');
  }
  const input = element.has('select')
    ? lowerXPath(element, 'select', scope)
    : lowerSequenceConstructor(element, scope, element.childrenExcept('sort'));
  return lowerSorted(input, element.childrenOfKind('sort'), scope);
}
