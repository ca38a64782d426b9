import type { SourceLocation } from '../runtime/errors.ts';
import type { Receiver } from '../runtime/output/receiver.ts';
import { TreeBuilder } from '../runtime/tree/builder.ts';
import type { XNode } from '../runtime/tree/node.ts';
import type { TreeNode } from '../runtime/tree/tree-node.ts';
import type { ParseOptions, Place } from './context.ts';
import { Parser } from './parser.ts';

export type { EntityLoader, ParseOptions } from './context.ts';

const TAG_START = /<[^\s/>]+/y;
const UP_TO_VALUE = /\s+([^\s=]+)\s*=\s*(["'])/y;

/** Where the start tags are, in trees that keep locations. */
const tagStarts = new WeakMap<XNode, Place>();

/** Parses text or bytes into a tree, and gives its document node. A validator can stand before the tree as `filter`. */
export function parseDocument(
  content: string | Uint8Array,
  options: ParseOptions = {},
  filter?: (builder: Receiver) => Receiver,
): TreeNode {
  const builder = new TreeBuilder(options.baseURI ?? null);
  const { tree } = builder;
  const parser = new Parser(options);
  parser.onEntityNode = (baseURI) => {
    tree.entityBaseURIs ??= new Map();
    tree.entityBaseURIs.set((builder.latest ?? builder.current) as XNode, baseURI);
  };
  if (options.keepsLocations) {
    tree.locations = new Map();
    parser.onElement = (tag) => {
      tagStarts.set(builder.current as XNode, tag);
      tree.locations?.set(builder.current as XNode, tag.source.locate(tag.offset));
    };
  }
  parser.parse(content, filter?.(builder) ?? builder);
  tree.hasTypes = filter !== undefined;
  tree.unparsedEntities = parser.unparsedEntities;
  return builder.root as TreeNode;
}

/** Parses into any receiver. One that needs locations makes a `Parser` itself, and asks it during each event. */
export function parseInto(receiver: Receiver, content: string | Uint8Array, options: ParseOptions = {}): void {
  new Parser(options).parse(content, receiver);
}

/** Where the value of an attribute starts, if locations were kept and the attribute is written in the source. */
export function attributeLocation(element: XNode, eqName: string): SourceLocation | undefined {
  const tag = tagStarts.get(element);
  let attribute = element.attributeList;
  while (attribute !== null && attribute.name.eqName !== eqName) attribute = attribute.next;
  if (tag === undefined || attribute === null) return undefined;
  const { text } = tag.source;
  TAG_START.lastIndex = tag.offset;
  if (!TAG_START.test(text)) return undefined;
  UP_TO_VALUE.lastIndex = TAG_START.lastIndex;
  for (let found = UP_TO_VALUE.exec(text); found !== null; found = UP_TO_VALUE.exec(text)) {
    if (found[1] === attribute.name.lexicalName) return tag.source.locate(UP_TO_VALUE.lastIndex);
    UP_TO_VALUE.lastIndex = text.indexOf(found[2], UP_TO_VALUE.lastIndex) + 1;
  }
  return undefined;
}
