import { type Transport, writeItems } from '../api/border/items.ts';
import type { RuntimeExport } from '../compiler/emit/constants.ts';
import { Numbering } from '../compiler/emit/numbering.ts';
import { fail } from '../runtime/errors.ts';
import { serializeSequence } from '../runtime/serialize/serializer.ts';
import { rootOf } from '../runtime/tree/navigation.ts';
import { ATTRIBUTE, DOCUMENT, isNode, NAMESPACE, type XNode } from '../runtime/tree/node.ts';
import { resolveURI } from '../runtime/uri.ts';
import { describeItem } from '../runtime/values/describe.ts';
import { FunctionItem } from '../runtime/values/function-item.ts';
import type { Item } from '../runtime/values/item.ts';
import type { SchemaType } from '../runtime/values/types.ts';
import { Schema } from '../schema/schema.ts';
import type { ModuleData, StoredNode, StoredTree, StoredValue } from './linked/stored.ts';
import type { Relocation } from './relocation.ts';
import type { Translation } from './translation.ts';

// Turns what a program needs beside its code into the data of a module.

/** Stores the values that have no literal form. */
export class ValueStore implements Transport<StoredNode> {
  private readonly roots = new Numbering<XNode>();

  store(value: unknown): StoredValue {
    if (isNode(value) || value instanceof FunctionItem) return { kind: 'item', item: writeItems([value], this)[0] };
    if (value instanceof Schema) return { kind: 'schema' };
    const { identity } = value as SchemaType;
    if (identity !== undefined) return { kind: 'type', identity };
    throw new Error(`A module cannot hold an instance of ${(value as object).constructor.name}`);
  }

  trees(relocation: Relocation): StoredTree[] {
    return this.roots.values.map((root) => ({
      xml: xmlOf(root),
      baseURI: root.tree.baseURI && relocation.reference(root.tree.baseURI),
    }));
  }

  writeNode(node: XNode): StoredNode {
    const root = rootOf(node);
    if (root.kind !== DOCUMENT || node.kind === NAMESPACE) refuse(node, 'Give it a node of a document');
    const owner = node.kind === ATTRIBUTE ? (node.parent as XNode) : node;
    const path: number[] = [];
    for (let step = owner; step.parent !== null; step = step.parent) {
      let index = 0;
      for (let sibling = step.previous; sibling !== null; sibling = sibling.previous) index++;
      path.unshift(index);
    }
    const attribute = owner === node ? undefined : owner.attributeNodes().indexOf(node);
    return { tree: this.roots.of(root), path, attribute };
  }

  writeFunction(item: FunctionItem): never {
    return refuse(item, 'Pass it to an ordinary parameter');
  }
}

function refuse(item: Item, advice: string): never {
  return fail('XPDY0130', `A module cannot hold ${describeItem(item)}, which a static parameter was given. ${advice}`);
}

function xmlOf(document: XNode): string {
  return serializeSequence([document], { method: 'xml', omitXmlDeclaration: true });
}

const DOCUMENT_READERS: readonly RuntimeExport[] = [
  'fnDoc',
  'fnDocAvailable',
  'fnStreamAvailable',
  'fnTransform',
  'packageDocument',
  'readDocuments',
  'readSourceDocument',
  'dynamicExpression',
  'expressionOrNothing',
];

/** A call that reads a document, with its argument if that is one literal. */
const READING = /\b(?:document|doc|doc-available)\s*(?:#|\((?:\s*(?:'([^']*)'|&(?:quot|#34);([^&]*)&\w+;)\s*\))?)/g;

/** The stylesheet modules that may be read as documents: by their names, or by a URI that a module computes. */
export function storeDocuments(
  { preparation, programs }: Translation,
  relocation: Relocation,
): ModuleData['documents'] {
  if (!DOCUMENT_READERS.some((name) => programs.at(-1)?.imports.has(name))) return [];
  const modules = [...preparation.modules].map(([uri, document]) => [uri, xmlOf(document)] as const);
  const wanted = new Set<string>();
  for (const [uri, xml] of modules) {
    if (/static-base-uri|source-document|stream-available/.test(xml)) wanted.add(uri);
    for (const [, single, double] of xml.matchAll(READING)) {
      const href = (single ?? double ?? '').replace(/#.*/, '');
      wanted.add(href === '' ? uri : resolveURI(href, uri));
    }
  }
  return modules.filter(([uri]) => wanted.has(uri)).map(([uri, xml]) => [relocation.reference(uri), xml]);
}
