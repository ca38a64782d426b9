import { ForeignScope, unwrapNode } from '../../runtime/dom/foreign.ts';
import type { ForeignNode } from '../../runtime/dom/types.ts';
import { isNode, type XNode } from '../../runtime/tree/node.ts';
import { arrayOf, XdmArray } from '../../runtime/values/array.ts';
import { castAtomic } from '../../runtime/values/cast.ts';
import { Closure, type FunctionItem } from '../../runtime/values/function-item.ts';
import {
  type Atomic,
  Boxed,
  type Item,
  isAtomic,
  payloadOf,
  type Sequence,
  typeOf,
} from '../../runtime/values/item.ts';
import { atomicToString } from '../../runtime/values/lexical.ts';
import { mapOf, XdmMap } from '../../runtime/values/map.ts';
import { QName } from '../../runtime/values/qname.ts';
import { type AtomicType, builtInNameOf, xs } from '../../runtime/values/types.ts';
import type { PortableAtomic, PortableItem, PortableName } from './protocol.ts';
import { builtInNamed, nearestOwnType, ownSignature, portableSignature } from './types.ts';

/** How nodes and functions are written and read. A module keeps its static values as data, in a way of its own. */
export interface Transport<Node> {
  writeNode(node: XNode): Node;
  writeFunction(item: FunctionItem): PortableItem<Node>;
}

const LIVE: Transport<object> = {
  writeNode: unwrapNode,
  writeFunction: (item) => ({
    kind: 'function',
    name: item.name && portableName(item.name),
    arity: item.arity,
    signature: portableSignature(item.signature),
    call: (values) => portableItems(item.call(...values.map(ownItems))),
  }),
};

export function portableName({ namespaceURI, localName, prefix }: QName): PortableName {
  return { namespaceURI, localName, prefix };
}

export function ownName({ namespaceURI, localName, prefix }: PortableName): QName {
  return new QName(namespaceURI, localName, prefix);
}

export function portableAtomic(value: Atomic): PortableAtomic {
  const payload = payloadOf(value);
  const text = payload instanceof QName ? portableName(payload) : atomicToString(value);
  return { kind: 'atomic', type: builtInNameOf(typeOf(value)), value: text };
}

export function ownAtomic({ type: localName, value }: PortableAtomic): Atomic {
  const type = builtInNamed(localName) as AtomicType;
  if (typeof value !== 'string') return new Boxed(type, ownName(value));
  // A function such as fn:base-uri can give a URI that a cast would refuse.
  return type === xs.anyURI ? new Boxed(type, value) : castAtomic(value, type);
}

export function portableItems(items: Sequence): PortableItem[] {
  return writeItems(items, LIVE);
}

export function ownItems(items: readonly PortableItem[]): Sequence {
  const scope = new ForeignScope((type) => nearestOwnType(type, null));
  return readItems(items, (node) => (isNode(node) ? node : scope.wrap(node as ForeignNode)));
}

export function writeItems<Node>(items: Sequence, transport: Transport<Node>): PortableItem<Node>[] {
  const write = (item: Item): PortableItem<Node> => {
    if (isAtomic(item)) return portableAtomic(item);
    if (isNode(item)) return { kind: 'node', node: transport.writeNode(item) };
    if (item instanceof XdmArray) return { kind: 'array', members: item.members().map((member) => member.map(write)) };
    if (!(item instanceof XdmMap)) return transport.writeFunction(item);
    return {
      kind: 'map',
      entries: [...item.entries()].map(({ key, value }) => [portableAtomic(key), value.map(write)]),
    };
  };
  return items.map(write);
}

export function readItems<Node>(items: readonly PortableItem<Node>[], readNode: (node: Node) => XNode): Sequence {
  const read = (item: PortableItem<Node>): Item => {
    switch (item.kind) {
      case 'atomic':
        return ownAtomic(item);
      case 'node':
        return readNode(item.node);
      case 'array':
        return arrayOf(item.members.map((member) => member.map(read)));
      case 'map':
        return mapOf(item.entries.map(([key, value]) => [ownAtomic(key), value.map(read)]));
      case 'function':
        return new Closure(item.name && ownName(item.name), ownSignature(item.signature), (...values) =>
          item.call(values.map(portableItems) as PortableItem<Node>[][]).map(read),
        );
    }
  };
  return items.map(read);
}
