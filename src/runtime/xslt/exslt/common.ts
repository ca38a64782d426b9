import type { Execution } from '../../execution.ts';
import type { Builtin } from '../../functions/builtin.ts';
import type { Namespaces } from '../../namespaces.ts';
import type { ParameterName } from '../../serialize/parameters.ts';
import { textDocument } from '../../tree/builder.ts';
import { DOCUMENT, isNode, type XNode } from '../../tree/node.ts';
import { resolveURI } from '../../uri.ts';
import { stringOfItem } from '../../values/atomize.ts';
import { isAtomic, payloadOf, type Sequence } from '../../values/item.ts';
import { isNumeric } from '../../values/numeric.ts';
import { type ResultContent, type ResultParameters, withOutputParameter, writeResultAt } from '../results.ts';

/** A temporary tree can be navigated as it is, so only a string or a number has to change. */
export const exslNodeSet = {
  signature: 'exsl:node-set($value as item()*) as node()*',
  xsltOnly: true,
  effect: 'creates',
  body: (items: Sequence): readonly XNode[] =>
    items.every(isNode)
      ? items
      : items.flatMap((item) => (isNode(item) ? item : (textDocument(stringOfItem(item), null).first ?? []))),
} satisfies Builtin;

export const exslObjectType = {
  signature: 'exsl:object-type($value as item()*) as xs:string',
  xsltOnly: true,
  needs: ['execution'],
  safe: true,
  body({ contextItem }: Execution, items: Sequence): string {
    if (items.length !== 1) return items.every(isNode) ? 'node-set' : 'external';
    const [item] = items;
    if (isNode(item)) {
      const isSource = item.tree.documentURI !== null || (isNode(contextItem) && contextItem.tree === item.tree);
      return item.kind === DOCUMENT && !isSource ? 'RTF' : 'node-set';
    }
    if (!isAtomic(item)) return 'external';
    if (isNumeric(item)) return 'number';
    const type = typeof payloadOf(item);
    return type === 'string' || type === 'boolean' ? type : 'external';
  },
} satisfies Builtin;

/** An attribute of `exsl:document` counts as absent when its value is empty. */
export const withGivenOutputParameter = {
  signature: `xjit:with-given-output-parameter($parameters as xjit:opaque, $name as xs:string, $value as xs:string,
    $namespaces as xjit:opaque) as xjit:opaque`,
  body: (base: ResultParameters, name: ParameterName, text: string, namespaces: Namespaces): ResultParameters =>
    text === '' ? base : withOutputParameter.body(base, name, text, namespaces),
} satisfies Builtin;

/** The `href` of each subsidiary document that is being written, relative to the base output URI. */
function openDocuments(): string[] {
  return [];
}

/** `exsl:document`. Its `href` is relative to the document that is being written around it. */
export const writeSubsidiaryDocument = {
  signature: `xjit:write-subsidiary-document($href as xs:string, $parameters as xjit:opaque, $content as xjit:opaque)
    as empty-sequence()`,
  needs: ['execution', 'baseURI'],
  effect: 'acts',
  body(
    run: Execution,
    baseURI: string | null,
    written: string,
    parameters: ResultParameters,
    content: ResultContent,
  ): null {
    const open = run.local(openDocuments);
    const href = resolveURI(written, open.at(-1) ?? null);
    open.push(href);
    try {
      writeResultAt(run, baseURI, href, parameters, content);
    } finally {
      open.pop();
    }
    return null;
  },
} satisfies Builtin;
