import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../namespaces.ts';
import { copyNode } from '../output/copy.ts';
import type { Output } from '../output/output.ts';
import { baseURIOf } from '../tree/base-uri.ts';
import { isNode } from '../tree/node.ts';
import type { Item } from '../values/item.ts';
import { isNCName } from '../values/names.ts';
import { trimWhitespace } from '../values/whitespace.ts';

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
  body: (out: Output, text: string): void => out.comment(text.replace(/-(?=-|$)/g, '- ')),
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
    out.processingInstruction(target, text.replace(/^[ \t\r\n]+/, '').replaceAll('?>', '? >'));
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
    if (uri === XMLNS_NAMESPACE) fail('XTDE0905', `No prefix can be bound to "${uri}"`);
    if ((prefix === 'xml') !== (uri === XML_NAMESPACE)) {
      fail('XTDE0925', `Only the prefix "xml" and the namespace "${XML_NAMESPACE}" go together`);
    }
    out.namespace(prefix, uri);
  },
} satisfies Builtin;

/** `xsl:copy-of`. A copy that gets no new parent keeps its base URI. */
export const writeCopy = {
  signature: 'xjit:deep-copy($item as item(), $namespaces as xs:boolean) as item()',
  needs: ['output'],
  effect: 'creates',
  body(out: Output, item: Item, copiesNamespaces: boolean): void {
    if (!isNode(item)) {
      out.append(item);
    } else if (out.isCollecting) {
      const { baseURI } = out;
      out.baseURI = baseURIOf(item.parent ?? item);
      copyNode(out, item, copiesNamespaces);
      out.baseURI = baseURI;
    } else {
      copyNode(out, item, copiesNamespaces);
    }
  },
} satisfies Builtin;
