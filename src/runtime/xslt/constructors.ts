import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { replaceEach } from '../memory.ts';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../namespaces.ts';
import { copyNode } from '../output/copy.ts';
import type { Output } from '../output/output.ts';
import { baseURIOf } from '../tree/base-uri.ts';
import { DOCUMENT, isNode, type XNode } from '../tree/node.ts';
import { checkNamesSurvive } from '../validation.ts';
import type { Item } from '../values/item.ts';
import { isNCName } from '../values/names.ts';
import { trimWhitespace } from '../values/whitespace.ts';

const XML_BASE = 'Q{http://www.w3.org/XML/1998/namespace}base';

/** What no escaping could turn into a URI reference. */
const MALFORMED_URI = /#.*#|%(?![0-9a-f]{2})/i;

export const writeUnescapedText = {
  signature: 'xjit:unescaped-text($text as xs:string) as text()',
  needs: ['output'],
  effect: 'creates',
  body: (out: Output, text: string): void => out.unescapedText(text),
} satisfies Builtin;

/** XSLT 3.0 §11.6: a space goes after any hyphen that would end the comment. */
export const writeRepairedComment = {
  signature: 'xjit:repaired-comment($text as xs:string) as comment()',
  needs: ['output'],
  effect: 'creates',
  body: (out: Output, text: string): void => out.comment(replaceEach(text, /-(?=-|$)/g, '- ')),
} satisfies Builtin;

export const writeRepairedProcessingInstruction = {
  signature: 'xjit:repaired-processing-instruction($name as xs:string, $text as xs:string) as processing-instruction()',
  needs: ['output'],
  effect: 'creates',
  body(out: Output, name: string, text: string): void {
    const target = trimWhitespace(name);
    if (!isNCName(target) || target.toLowerCase() === 'xml') {
      fail('XTDE0890', `"${name}" is not a valid name for a processing instruction`);
    }
    out.processingInstruction(target, replaceEach(text.replace(/^[ \t\r\n]+/, ''), /\?>/g, '? >'));
  },
} satisfies Builtin;

export const writeCheckedNamespace = {
  signature: 'xjit:checked-namespace($name as xs:string, $uri as xs:string) as namespace-node()',
  needs: ['output'],
  effect: 'creates',
  body(out: Output, name: string, uri: string): void {
    const prefix = trimWhitespace(name);
    if (prefix === 'xmlns' || (prefix !== '' && !isNCName(prefix))) fail('XTDE0920', `"${name}" is not a valid prefix`);
    if (uri === '') fail('XTDE0930', `The prefix "${prefix}" cannot be bound to an empty string`);
    if (uri === XMLNS_NAMESPACE || MALFORMED_URI.test(uri)) fail('XTDE0905', `No prefix can be bound to "${uri}"`);
    if ((prefix === 'xml') !== (uri === XML_NAMESPACE)) {
      fail('XTDE0925', `Only the prefix "xml" and the namespace "${XML_NAMESPACE}" go together`);
    }
    out.namespace(prefix, uri);
  },
} satisfies Builtin;

/** `xsl:copy-of` (XSLT 3.0 §11.9.2) */
export const writeCopy = {
  signature: 'xjit:deep-copy($item as item(), $namespaces as xs:boolean) as item()',
  needs: ['output', 'baseURI'],
  effect: 'creates',
  body: (out: Output, baseURI: string | null, item: Item, copiesNamespaces: boolean): void =>
    copyItem(out, baseURI, item, copiesNamespaces, false),
} satisfies Builtin;

/** The same under `validation="preserve"`. */
export const writeTypedCopy = {
  signature: 'xjit:typed-deep-copy($item as item(), $namespaces as xs:boolean) as item()',
  needs: ['output', 'baseURI'],
  effect: 'creates',
  body(out: Output, baseURI: string | null, item: Item, copiesNamespaces: boolean): void {
    if (isNode(item)) checkNamesSurvive(item, copiesNamespaces, 'XTTE0950');
    copyItem(out, baseURI, item, copiesNamespaces, true);
  },
} satisfies Builtin;

function copyItem(
  out: Output,
  baseURI: string | null,
  item: Item,
  copiesNamespaces: boolean,
  keepsTypes: boolean,
): void {
  if (!isNode(item)) {
    out.append(item);
    return;
  }
  copyNode(out, item, copiesNamespaces, keepsTypes);
  if (!out.isCollecting) return;
  const { tree } = out.items.at(-1) as XNode;
  tree.baseURI = item.attributeValue(XML_BASE) === null ? baseURIOf(item) : baseURI;
  if (item.kind === DOCUMENT) tree.unparsedEntities = item.tree.unparsedEntities;
}
