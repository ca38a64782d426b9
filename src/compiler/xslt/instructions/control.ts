import { firstBranch } from '../../ir/branches.ts';
import { empty, forEach, ifThen, located, newFocus } from '../../ir/build.ts';
import type { Expression } from '../../ir/nodes.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSelectOrContent, lowerSequenceConstructor } from './sequence-constructor.ts';
import { lowerSorted } from './sorting.ts';

export function lowerSequence(element: StyleElement, scope: Scope): Expression {
  return lowerSelectOrContent(element, scope, 'XTSE3185');
}

export function lowerIf(element: StyleElement, scope: Scope): Expression {
  return ifThen(lowerXPath(element, 'test', scope), lowerSequenceConstructor(element, scope));
}

export function lowerChoose(element: StyleElement, scope: Scope): Expression {
  const branches = element.childrenOfKind('when').map((when) => ({
    test: located(lowerXPath(when, 'test', scope), when.at),
    body: lowerSequenceConstructor(when, scope),
  }));
  const [otherwise] = element.childrenOfKind('otherwise');
  const last = otherwise === undefined ? empty() : lowerSequenceConstructor(otherwise, scope);
  return firstBranch(branches, last);
}

/** The input in the order of the element's `xsl:sort` children, if it has any. */
export function inSortedOrder(input: Expression, element: StyleElement, scope: Scope): Expression {
  const sorts = element.childrenOfKind('sort');
  return sorts.length === 0 ? input : lowerSorted(input, sorts, scope);
}

export function lowerForEach(element: StyleElement, scope: Scope): Expression {
  const focus = newFocus();
  const input = inSortedOrder(lowerXPath(element, 'select', scope), element, scope);
  return forEach(
    focus,
    input,
    lowerSequenceConstructor(element, scope.withFocus(focus), element.childrenExcept('sort')),
  );
}
