import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { copyNode } from '../output/copy.ts';
import type { Output } from '../output/output.ts';
import { isNode } from '../tree/node.ts';
import { checkNamesSurvive } from '../validation.ts';
import { XdmArray } from '../values/array.ts';
import { type Atomic, payloadOf, type Sequence, typeOf } from '../values/item.ts';
import { isNCName } from '../values/names.ts';
import { xs } from '../values/types.ts';
import { isReservedBinding, textOfName } from './names.ts';

// The three writers check nothing, since XSLT repairs what XQuery refuses.

export const writeComment = {
  signature: 'xjit:comment($text as xs:string) as comment()',
  needs: ['output'],
  body: (out: Output, text: string): void => out.comment(text),
} satisfies Builtin;

export const writeProcessingInstruction = {
  signature: 'xjit:processing-instruction($target as xs:string, $text as xs:string) as processing-instruction()',
  needs: ['output'],
  body: (out: Output, target: string, text: string): void => out.processingInstruction(target, text),
} satisfies Builtin;

export const writeNamespace = {
  signature: 'xjit:namespace($prefix as xs:string, $uri as xs:string) as namespace-node()',
  needs: ['output'],
  body: (out: Output, prefix: string, uri: string): void => out.namespace(prefix, uri),
} satisfies Builtin;

export const checkedComment = {
  signature: 'xjit:checked-comment($text as xs:string) as xs:string',
  body: (text: string): string =>
    text.includes('--') || text.endsWith('-') ? fail('XQDY0072', 'A comment cannot hold "--" or end with "-"') : text,
} satisfies Builtin;

export const constructProcessingInstruction = {
  signature: 'xjit:construct-instruction($target as xs:anyAtomicType, $text as xs:string) as processing-instruction()',
  needs: ['output'],
  body(out: Output, value: Atomic, text: string): void {
    const target = textOfName(value, 'The target of a processing instruction');
    if (!isNCName(target)) fail('XQDY0041', `No processing instruction may be named "${target}"`);
    if (target.toLowerCase() === 'xml') fail('XQDY0064', `No processing instruction may be named "${target}"`);
    if (text.includes('?>')) fail('XQDY0026', 'A processing instruction cannot hold "?>"');
    out.processingInstruction(target, text.replace(/^[ \t\r\n]+/, ''));
  },
} satisfies Builtin;

export const constructNamespace = {
  signature: 'xjit:construct-namespace($prefix as xs:anyAtomicType?, $uri as xs:anyAtomicType?) as namespace-node()',
  needs: ['output'],
  body(out: Output, prefixValue: Atomic | null, uriValue: Atomic | null): void {
    const prefix = textOfName(prefixValue ?? '', 'The prefix of a namespace node');
    const isURI = uriValue !== null && typeOf(uriValue).family === 'anyURI';
    const uri = isURI ? (payloadOf(uriValue) as string) : textOfName(uriValue ?? '', 'The URI of a namespace node');
    if (prefix !== '' && !isNCName(prefix)) fail('XQDY0074', `"${prefix}" cannot be a prefix`);
    if (uri === '' || isReservedBinding(prefix, uri))
      fail('XQDY0101', `The prefix "${prefix}" cannot be bound to "${uri}"`);
    out.namespace(prefix, uri);
  },
} satisfies Builtin;

/** Stands between two enclosed expressions, whose atomic values no space may separate. It writes no node. */
export const separateValues = {
  signature: 'xjit:separate() as text()?',
  needs: ['output'],
  body: (out: Output): void => out.separate(),
} satisfies Builtin;

/** Stands first in an element under `declare construction preserve`. It writes no node. */
export const markAnyType = {
  signature: 'xjit:mark-any-type() as attribute()?',
  needs: ['output'],
  body: (out: Output): void => out.annotate(xs.anyType),
} satisfies Builtin;

interface CopyMode {
  readonly preservesNamespaces: boolean;
  readonly keepsTypes: boolean;
}

/** The content of a constructor, under modes other than the default ones. */
export const copyContent = {
  signature: 'xjit:copy-content($items as item()*, $mode as xjit:opaque) as item()*',
  needs: ['output'],
  body: copyItems,
} satisfies Builtin;

function copyItems(out: Output, items: Sequence, mode: CopyMode): void {
  for (const item of items) {
    if (isNode(item) && mode.keepsTypes) checkNamesSurvive(item, mode.preservesNamespaces, 'XQTY0086');
    if (isNode(item)) copyNode(out, item, mode.preservesNamespaces, mode.keepsTypes);
    else if (item instanceof XdmArray) copyItems(out, item.members().flat(), mode);
    else out.append(item);
  }
}
