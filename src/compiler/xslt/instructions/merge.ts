import {
  fnExactlyOne,
  fnHead,
  mergeGroupItems,
  mergeGroupItemsFrom,
  mergeGroupKey,
  mergeGroups,
  mergeInput,
} from '../../../runtime/index.ts';
import { QName } from '../../../runtime/values/qname.ts';
import { atomicSequenceType } from '../../../runtime/values/sequence-type.ts';
import { xs } from '../../../runtime/values/types.ts';
import {
  constant,
  empty,
  forEach,
  literal,
  located,
  newFocus,
  reference,
  sequence,
  withValue,
} from '../../ir/build.ts';
import { call, raise } from '../../ir/call.ts';
import { convert } from '../../ir/conversion.ts';
import type { Expression } from '../../ir/nodes.ts';
import { fixedValueOf } from '../expressions/value-template.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import type { FunctionCall } from '../functions/call-site.ts';
import { type Scope, singletonFocus } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';
import { lowerKeyTuple, lowerSortOrders } from './sorting.ts';
import { lowerDocumentReading } from './source-document.ts';

/** The current merge group does not pass to templates, so it is a local variable, with a name that nobody can write. */
const MERGE_GROUP = new QName('current merge group');

const URIS = atomicSequenceType(xs.string, '*');

function sourceNames(merge: StyleElement): (string | null)[] {
  return merge.childrenOfKind('merge-source').map((source) => source.token('name'));
}

function checkSource(source: StyleElement): void {
  const readsDocuments = source.has('for-each-source');
  if (readsDocuments && source.has('for-each-item')) {
    source.report('XTSE3195', 'xsl:merge-source cannot have both "for-each-item" and "for-each-source"');
  } else if (!readsDocuments && (source.has('use-accumulators') || source.boolean('streamable'))) {
    source.report('XTSE3195', 'xsl:merge-source needs "for-each-source" to use accumulators or be streamable');
  } else if (!readsDocuments && (source.has('validation') || source.has('type'))) {
    source.report('XTSE0020', 'xsl:merge-source needs "for-each-source" to validate');
  }
}

/** The items for each of which the source selects an input sequence; null if it has only one. */
function lowerAnchors(source: StyleElement, scope: Scope): Expression | null {
  if (source.has('for-each-item')) return lowerXPath(source, 'for-each-item', scope);
  if (!source.has('for-each-source')) return null;
  const blame = { code: 'XPTY0004', subject: 'the value of for-each-source' };
  const focus = newFocus('uri');
  const uris = convert(lowerXPath(source, 'for-each-source', scope), URIS, blame);
  return forEach(focus, uris, lowerDocumentReading(source, reference(focus.item), scope));
}

function lowerInputs(source: StyleElement, index: number, scope: Scope): Expression {
  checkSource(source);
  const keys = source.childrenOfKind('merge-key');
  const lowerInput = (selecting: Scope): Expression =>
    withValue('items', lowerXPath(source, 'select', selecting), (items) => {
      const focus = newFocus();
      const tuple = lowerKeyTuple(keys, scope.withFocus(focus).withFocusSource(singletonFocus(focus.item)));
      return call(mergeInput, [
        literal(index),
        lowerSortOrders(keys, scope),
        literal(source.boolean('sort-before-merge')),
        reference(items),
        forEach(focus, reference(items), tuple),
      ]);
    });
  const anchors = lowerAnchors(source, scope);
  if (anchors === null) return lowerInput(scope);
  const anchor = newFocus('anchor');
  return forEach(anchor, anchors, lowerInput(scope.withFocus(anchor)));
}

/** What is written out can be compared now. The runtime compares what is computed. */
function checkKeysAgree(source: StyleElement, first: StyleElement): void {
  const keys = source.childrenOfKind('merge-key');
  const firstKeys = first.childrenOfKind('merge-key');
  if (keys.length !== firstKeys.length) source.fail('XTSE2200', 'Merge sources must have equally many merge keys');
  for (const [index, key] of keys.entries()) {
    for (const attribute of ['lang', 'order', 'case-order', 'data-type']) {
      const [here, there] = [key, firstKeys[index]].map((each) => fixedValueOf(each, attribute)?.trim());
      if (here && there && here !== there) key.report('XTDE2210', `Corresponding merge keys differ in "${attribute}"`);
    }
  }
}

export function lowerMerge(element: StyleElement, scope: Scope): Expression {
  const sources = element.childrenOfKind('merge-source');
  const names = sourceNames(element);
  for (const [index, source] of sources.entries()) {
    if (source.has('name') && names.indexOf(names[index]) < index) {
      source.report('XTSE3190', `Two merge sources are named "${names[index]}"`);
    }
    checkKeysAgree(source, sources[0]);
  }
  const inputs = sources.map((source, index) => located(lowerInputs(source, index, scope), source.at));
  const [action] = element.childrenOfKind('merge-action');
  // The check of the syntax has reported its absence.
  if (action === undefined) return empty();
  const focus = newFocus('group');
  const first = call(fnExactlyOne, [call(fnHead, [call(mergeGroupItems, [reference(focus.item)])])]);
  const body = withValue('item', first, (item) =>
    lowerSequenceConstructor(action, scope.withFocus({ ...focus, item }).withVariable(MERGE_GROUP, focus.item)),
  );
  return forEach(focus, call(mergeGroups, [sequence(inputs)]), body);
}

/** `fn:current-merge-group` */
export function lowerCurrentMergeGroup(
  [name]: Expression[],
  { element, scope, isInPattern }: FunctionCall,
): Expression {
  if (isInPattern) element.fail('XTSE3470', 'A pattern cannot use current-merge-group()');
  const group = scope.local(MERGE_GROUP);
  if (group === undefined) return raise('XTDE3480', 'There is no current merge group');
  if (name === undefined) return call(mergeGroupItems, [reference(group)]);
  const action = element.kind === 'merge-action' ? element : element.ancestor('merge-action');
  const merge = action?.parent as StyleElement;
  return call(mergeGroupItemsFrom, [reference(group), constant(sourceNames(merge)), name]);
}

/** `fn:current-merge-key` */
export function lowerCurrentMergeKey(_values: Expression[], { element, scope, isInPattern }: FunctionCall): Expression {
  if (isInPattern) element.fail('XTSE3500', 'A pattern cannot use current-merge-key()');
  const group = scope.local(MERGE_GROUP);
  return group ? call(mergeGroupKey, [reference(group)]) : raise('XTDE3510', 'There is no current merge key');
}
