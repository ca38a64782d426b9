import { joinDistinctMaps, mapEntry } from '../../../runtime/index.ts';
import type { SequenceType } from '../../../runtime/values/sequence-type.ts';
import { treat } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSelectOrContent, lowerSequenceConstructor } from './sequence-constructor.ts';

const MAPS: SequenceType = { item: { kind: 'map', entry: null }, occurrence: '*' };

export function lowerMap(element: StyleElement, scope: Scope): Expression {
  const blame = { code: 'XTTE3375', subject: 'the content of xsl:map' };
  return call(joinDistinctMaps, [treat(lowerSequenceConstructor(element, scope), MAPS, blame)]);
}

export function lowerMapEntry(element: StyleElement, scope: Scope): Expression {
  return call(mapEntry, [lowerXPath(element, 'key', scope), lowerSelectOrContent(element, scope, 'XTSE3280')]);
}
