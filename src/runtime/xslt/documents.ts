import { fail, XProcessException } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { attempt, documentAt } from '../functions/resources.ts';
import { baseURIOf } from '../tree/base-uri.ts';
import { idIndexOf } from '../tree/id-index.ts';
import { rootOf } from '../tree/navigation.ts';
import { DOCUMENT, isNode, type UnparsedEntity, type XNode } from '../tree/node.ts';
import { inDocumentOrder } from '../tree/order.ts';
import { isAbsoluteURI, isURIReference } from '../uri.ts';
import { atomizeItem } from '../values/atomize.ts';
import { describeItem } from '../values/describe.ts';
import { type Atomic, type Item, payloadOf, type Sequence } from '../values/item.ts';
import { isNCName } from '../values/names.ts';
import { trimWhitespace } from '../values/whitespace.ts';

/** Of the kinds of fragment identifier, only a bare ID is known. */
function splitFragment(reference: string): [href: string, fragment: string | null] {
  const hash = reference.indexOf('#');
  if (hash < 0) return [reference, null];
  const fragment = reference.slice(hash + 1);
  if (!isNCName(fragment)) fail('XTDE1160', `The fragment identifier "#${fragment}" is not an ID`);
  return [reference.slice(0, hash), fragment];
}

function selectFragment(document: XNode, fragment: string | null): XNode | undefined {
  return fragment === null ? document : idIndexOf(document).holders.get(fragment);
}

function uriOf(value: Atomic): string {
  const uri = payloadOf(value);
  if (typeof uri === 'string') return trimWhitespace(uri);
  return fail('XPTY0004', `The first argument of fn:document must hold URIs, not ${describeItem(value)}`);
}

/** XSLT 1.0 lets a processor go on without a document, and stylesheets use that to test whether one exists. */
function documentIfAvailable(run: Execution, href: string, base: string | null): XNode | undefined {
  const document = attempt(() => documentAt(run, href, base));
  if (!(document instanceof XProcessException)) return document;
  run.environment.reportMessage('WARNING', document.message, document.location, []);
  return undefined;
}

export const readDocuments = {
  signature: 'xjit:read-documents($reader as xjit:opaque?, $uris as item()*, $base-node as node()?) as node()*',
  needs: ['execution', 'baseURI', 'compatibilityMode'],
  ordered: true,
  body(
    run: Execution,
    staticBase: string | null,
    recovers: boolean,
    packageReader: Execution | null,
    uris: Sequence,
    baseNode: XNode | null,
  ): readonly XNode[] {
    const nodes: XNode[] = [];
    for (const item of uris) {
      const origin = baseNode ?? (isNode(item) ? item : null);
      const base = origin === null ? staticBase : baseURIOf(origin);
      for (const value of atomizeItem(item)) {
        const [href, fragment] = splitFragment(uriOf(value));
        if (origin?.parent === null && origin.kind !== DOCUMENT && base === null && !isAbsoluteURI(href)) {
          fail('XTDE1162', `"${href}" is relative, and ${describeItem(origin)} has no base URI`);
        }
        const document = (recovers ? documentIfAvailable : documentAt)(packageReader ?? run, href, base);
        const node = document && selectFragment(document, fragment);
        if (node !== undefined) nodes.push(node);
      }
    }
    return inDocumentOrder(nodes);
  },
} satisfies Builtin;

/** It stays out of the run's pool, so that a loop over many documents holds only one at a time. */
export const readSourceDocument = {
  signature: 'xjit:read-source-document($reader as xjit:opaque?, $uri as xs:string) as node()',
  needs: ['execution', 'baseURI'],
  effect: 'creates',
  body(run: Execution, base: string | null, packageReader: Execution | null, uri: string): XNode {
    if (!isURIReference(uri)) fail('FODC0005', `"${uri}" is not a URI reference`);
    const [href, fragment] = splitFragment(uri);
    const node = selectFragment((packageReader ?? run).environment.loadDocument(href, base), fragment);
    return node ?? fail('XTDE1160', `The document "${href}" has no element with the ID "${fragment}"`);
  },
} satisfies Builtin;

const PROLOG = /<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(\[.*?\]\s*)?>/gs;

/** A stream is available if it starts as XML, whatever comes later. */
export const fnStreamAvailable = {
  signature: 'fn:stream-available($uri as xs:string?) as xs:boolean',
  xsltOnly: true,
  needs: ['execution', 'baseURI'],
  body({ environment }: Execution, base: string | null, uri: string | null): boolean {
    if (uri === null) return false;
    if (!(attempt(() => environment.loadDocument(uri, base)) instanceof XProcessException)) return true;
    const text = attempt(() => environment.loadText(uri, null, base));
    return typeof text === 'string' && /^\s*<[\p{L}_][^<]*>/u.test(text.replace(PROLOG, ''));
  },
} satisfies Builtin;

function unparsedEntity(name: string, item: Item, code: string): UnparsedEntity | undefined {
  if (!isNode(item) || rootOf(item).kind !== DOCUMENT) {
    fail(code, `Only a document has unparsed entities, and ${describeItem(item)} is not in one`);
  }
  return item.tree.unparsedEntities?.get(name);
}

export const unparsedEntityURI = {
  signature: 'xjit:unparsed-entity-uri($name as xs:string, $item as item()) as xs:anyURI',
  body: (name: string, item: Item): string => unparsedEntity(name, item, 'XTDE1370')?.systemId ?? '',
} satisfies Builtin;

export const unparsedEntityPublicId = {
  signature: 'xjit:unparsed-entity-public-id($name as xs:string, $item as item()) as xs:string',
  body: (name: string, item: Item): string => unparsedEntity(name, item, 'XTDE1380')?.publicId ?? '',
} satisfies Builtin;
