import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { rootOf } from '../tree/navigation.ts';
import { DOCUMENT, type XNode } from '../tree/node.ts';
import { atomize, stringOfItem } from '../values/atomize.ts';
import { type Atomic, boxDouble, type Item, type Sequence, typeOf } from '../values/item.ts';
import { numberOf } from '../values/numeric.ts';
import type { Family } from '../values/types.ts';

// The operations that the IR's own builders call.

export const raiseError = {
  signature: 'xjit:raise($code as xs:string, $message as xs:string) as none',
  body: (code: string, message: string): never => fail(code, message),
} satisfies Builtin;

export const rootDocument = {
  signature: 'xjit:root-document($node as node()) as document-node()',
  body(node: XNode): XNode {
    const root = rootOf(node);
    if (root.kind !== DOCUMENT)
      fail('XPDY0050', 'A path starts with "/", but the root of the tree is not a document node');
    return root;
  },
} satisfies Builtin;

export const intersectNodes = {
  signature: 'xjit:intersect($left as node()*, $right as node()*) as node()*',
  safe: true,
  selects: true,
  ordered: true,
  body(left: readonly XNode[], right: readonly XNode[]): XNode[] {
    const kept = new Set(right);
    return left.filter((node) => kept.has(node));
  },
} satisfies Builtin;

export const exceptNodes = {
  signature: 'xjit:except($left as node()*, $right as node()*) as node()*',
  safe: true,
  selects: true,
  ordered: true,
  body(left: readonly XNode[], right: readonly XNode[]): XNode[] {
    if (right.length <= 8) return left.filter((node) => !right.includes(node));
    const dropped = new Set(right);
    return left.filter((node) => !dropped.has(node));
  },
} satisfies Builtin;

export const nodeKindOf = {
  signature: 'xjit:node-kind($node as node()) as xs:integer',
  safe: true,
  body: (node: XNode): number => node.kind,
} satisfies Builtin;

export const eqNameOfNode = {
  signature: 'xjit:eq-name($node as node()) as xs:string',
  safe: true,
  body: (node: XNode): string => node.eqName,
} satisfies Builtin;

/** `generate-id($left) = generate-id($right)` */
export const haveSameIdentity = {
  signature: 'xjit:have-same-identity($left as node()?, $right as node()?) as xs:boolean',
  safe: true,
  body: (left: XNode | null, right: XNode | null): boolean => left === right,
} satisfies Builtin;

/** `$items[$position]` */
export const itemAt = {
  signature: 'xjit:item-at($items as item()*, $position as xs:double) as item()?',
  safe: true,
  selects: true,
  body: (items: Sequence, position: number): Item | null => items[position - 1] ?? null,
} satisfies Builtin;

/** `$items[last()]` */
export const lastItem = {
  signature: 'xjit:last-item($items as item()*) as item()?',
  safe: true,
  selects: true,
  body: (items: Sequence): Item | null => items.at(-1) ?? null,
} satisfies Builtin;

// The conversions of XPath 1.0 compatibility mode (XPath 3.1 §3.1.5.2).

export const firstOnly = {
  signature: 'xjit:first-only($value as item()*) as item()?',
  safe: true,
  selects: true,
  body: (value: Sequence): Item | null => value[0] ?? null,
} satisfies Builtin;

export const firstAsString = {
  signature: 'xjit:first-as-string($value as item()*) as xs:string',
  body: (value: Sequence): string => (value.length === 0 ? '' : stringOfItem(value[0])),
} satisfies Builtin;

export const firstAsNumber = {
  signature: 'xjit:first-as-number($value as item()*) as xs:double',
  body: (value: Sequence): number => numberOf(atomize(value.slice(0, 1))[0] ?? null),
} satisfies Builtin;

const TAKEN_AS_NUMBERS: readonly Family[] = ['untypedAtomic', 'string', 'integer', 'decimal', 'float', 'boolean'];

/** An arithmetic operand in XPath 1.0 compatibility mode (XPath 3.1 §3.5). */
export const firstAsOperand = {
  signature: 'xjit:first-as-operand($value as item()*) as xs:anyAtomicType',
  body(value: Sequence): Atomic {
    const first = atomize(value)[0];
    if (first === undefined) return boxDouble(Number.NaN);
    return TAKEN_AS_NUMBERS.includes(typeOf(first).family) ? boxDouble(numberOf(first)) : first;
  },
} satisfies Builtin;
