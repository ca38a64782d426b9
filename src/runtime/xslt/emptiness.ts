import type { Builtin } from '../functions/builtin.ts';
import { DOCUMENT, ELEMENT, isNode, TEXT, type XNode } from '../tree/node.ts';
import { XdmArray } from '../values/array.ts';
import { type Item, isAtomic, type Sequence } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { XdmMap } from '../values/map.ts';

function isChildless(node: XNode): boolean {
  return node.firstLink === null && node.leadingText === null;
}

/** XSLT 3.0 §8.4.1. */
function isDeemedEmpty(item: Item): boolean {
  if (isAtomic(item)) return atomicToString(item) === '';
  if (isNode(item))
    return item.kind === ELEMENT || item.kind === DOCUMENT ? isChildless(item) : item.stringValue === '';
  if (item instanceof XdmArray) return item.members().flat().every(isDeemedEmpty);
  return item instanceof XdmMap && item.size === 0;
}

/** XSLT 3.0 §8.4.2. */
function isVacuous(item: Item): boolean {
  if (isAtomic(item)) return atomicToString(item) === '';
  if (isNode(item)) return item.kind === DOCUMENT ? isChildless(item) : item.kind === TEXT && item.stringValue === '';
  return item instanceof XdmArray && item.members().flat().every(isVacuous);
}

export const populatedItems = {
  signature: 'xjit:populated-items($items as item()*) as item()*',
  safe: true,
  selects: true,
  body: (items: Sequence): Sequence => items.filter((item) => !isDeemedEmpty(item)),
} satisfies Builtin;

export const isAllVacuous = {
  signature: 'xjit:is-all-vacuous($items as item()*) as xs:boolean',
  safe: true,
  body: (items: Sequence): boolean => items.every(isVacuous),
} satisfies Builtin;
