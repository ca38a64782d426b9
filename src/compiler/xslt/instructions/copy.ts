import type { Builtin } from '../../../runtime/functions/builtin.ts';
import {
  copyWithAccumulators,
  markAnyType,
  validateWithAccumulators,
  writeCopy,
  writeCopyOfFragment,
  writeTypedCopy,
} from '../../../runtime/index.ts';
import { ATTRIBUTE, ELEMENT } from '../../../runtime/tree/node.ts';
import { nodeSequenceType } from '../../../runtime/values/sequence-type.ts';
import { forEach, ifThen, instanceOf, literal, newFocus, node, reference, sequence, treat } from '../../ir/build.ts';
import { call, NO_SITE } from '../../ir/call.ts';
import type { Expression, Node } from '../../ir/nodes.ts';
import { ONE_ITEM } from '../../xquery/scope.ts';
import { lowerAttributeSetUses } from '../components/attribute-sets.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';
import { documentContent, preservesTypes, validated } from './validation.ts';

export function lowerCopy(element: StyleElement, scope: Scope): Expression {
  if (!element.has('select')) return copyContextItem(element, scope);
  const blame = { code: 'XTTE3180', subject: 'the selection of xsl:copy' };
  const selection = treat(lowerXPath(element, 'select', scope), { ...ONE_ITEM, occurrence: '?' }, blame);
  const focus = newFocus();
  return forEach(focus, selection, copyContextItem(element, scope.withFocus(focus)));
}

function copyContextItem(element: StyleElement, scope: Scope): Expression {
  const source = (): Expression => scope.focus.item('XTTE0945');
  const sets = lowerAttributeSetUses(element, scope);
  const attributes = sets.length === 0 ? [] : [ifThen(instanceOf(source(), nodeSequenceType(ELEMENT)), sequence(sets))];
  const content = documentContent(element, sequence([...attributes, lowerSequenceConstructor(element, scope)]));
  const copy = {
    copiesNamespaces: element.boolean('copy-namespaces', true),
    passesNamespaces: element.boolean('inherit-namespaces', true),
    content,
  };
  return validated(element, shallowCopy(source, copy, preservesTypes(element)));
}

/** With `keepsTypes`, an attribute keeps its type, and an element those within it. */
export function shallowCopy(
  source: () => Expression,
  copy: Pick<Node<'copy'>, 'copiesNamespaces' | 'passesNamespaces' | 'content'>,
  keepsTypes: boolean,
): Expression {
  if (!keepsTypes) return node('copy', { ...copy, source: source() });
  return ifThen(
    instanceOf(source(), nodeSequenceType(ATTRIBUTE)),
    deepCopy(source(), true, null, writeTypedCopy),
    node('copy', { ...copy, source: source(), content: sequence([call(markAnyType), copy.content]) }),
  );
}

export function lowerCopyOf(element: StyleElement, scope: Scope): Expression {
  const selection = lowerXPath(element, 'select', scope);
  const copiesNamespaces = element.boolean('copy-namespaces', true);
  if (element.boolean('copy-accumulators')) {
    const copies = call(copyWithAccumulators, [selection, literal(copiesNamespaces)]);
    return validated(element, copies, validateWithAccumulators);
  }
  const writer = element.isBackwardsCompatible ? writeCopyOfFragment : writeCopy;
  const copies = deepCopy(
    selection,
    copiesNamespaces,
    element.baseURI,
    preservesTypes(element) ? writeTypedCopy : writer,
  );
  return validated(element, copies);
}

export function deepCopy(
  items: Expression,
  copiesNamespaces: boolean,
  baseURI: string | null,
  writer: Builtin = writeCopy,
): Expression {
  const focus = newFocus();
  return forEach(
    focus,
    items,
    call(writer, [reference(focus.item), literal(copiesNamespaces)], { ...NO_SITE, baseURI }),
  );
}
