import type { Execution } from '../execution.ts';
import { rootOf } from '../tree/navigation.ts';
import type { Tree, XNode } from '../tree/node.ts';
import { inDocumentOrder } from '../tree/order.ts';
import { pathTo } from '../tree/path.ts';
import type { Builtin } from './builtin.ts';

const XML_LANG = 'Q{http://www.w3.org/XML/1998/namespace}lang';

export const fnName = {
  signature: 'fn:name($arg as node()? := .) as xs:string',
  safe: true,
  body: (node: XNode | null): string => node?.qname?.lexicalName ?? '',
} satisfies Builtin;

export const fnLocalName = {
  signature: 'fn:local-name($arg as node()? := .) as xs:string',
  safe: true,
  body: (node: XNode | null): string => node?.qname?.localName ?? '',
} satisfies Builtin;

export const fnNamespaceURI = {
  signature: 'fn:namespace-uri($arg as node()? := .) as xs:anyURI',
  safe: true,
  body: (node: XNode | null): string => node?.qname?.namespaceURI ?? '',
} satisfies Builtin;

export const fnLang = {
  signature: 'fn:lang($testlang as xs:string?, $node as node() := .) as xs:boolean',
  safe: true,
  body(sought: string | null, node: XNode): boolean {
    for (let step: XNode | null = node; step !== null; step = step.parent) {
      const language = step.attributeValue(XML_LANG);
      if (language !== null) return `${language}-`.toLowerCase().startsWith(`${sought ?? ''}-`.toLowerCase());
    }
    return false;
  },
} satisfies Builtin;

export const fnRoot = {
  signature: 'fn:root($arg as node()? := .) as node()?',
  safe: true,
  body: (node: XNode | null): XNode | null => (node === null ? null : rootOf(node)),
} satisfies Builtin;

export const fnPath = {
  signature: 'fn:path($arg as node()? := .) as xs:string?',
  since: '3.0',
  safe: true,
  body: (node: XNode | null): string | null => (node === null ? null : pathTo(node)),
} satisfies Builtin;

export const fnHasChildren = {
  signature: 'fn:has-children($node as node()? := .) as xs:boolean',
  since: '3.0',
  safe: true,
  body: (node: XNode | null): boolean => node !== null && (node.leadingText !== null || node.firstLink !== null),
} satisfies Builtin;

export const fnInnermost = {
  signature: 'fn:innermost($nodes as node()*) as node()*',
  since: '3.0',
  safe: true,
  selects: true,
  ordered: true,
  body(nodes: readonly XNode[]): XNode[] {
    const ancestors = new Set<XNode>();
    for (const node of nodes) {
      for (let step = node.parent; step !== null && !ancestors.has(step); step = step.parent) ancestors.add(step);
    }
    return inDocumentOrder(nodes).filter((node) => !ancestors.has(node));
  },
} satisfies Builtin;

export const fnOutermost = {
  signature: 'fn:outermost($nodes as node()*) as node()*',
  since: '3.0',
  safe: true,
  selects: true,
  ordered: true,
  body(nodes: readonly XNode[]): XNode[] {
    const members = new Set(nodes);
    return inDocumentOrder(nodes).filter((node) => {
      let ancestor = node.parent;
      while (ancestor !== null && !members.has(ancestor)) ancestor = ancestor.parent;
      return ancestor === null;
    });
  },
} satisfies Builtin;

/** Numbers trees in the order that a run asks for them, so that the same input always gives the same identifiers. */
class TreePrefixes {
  private readonly prefixes = new WeakMap<Tree, string>();
  private count = 0;

  of(tree: Tree): string {
    let prefix = this.prefixes.get(tree);
    if (prefix === undefined) {
      prefix = `d${++this.count}e`;
      this.prefixes.set(tree, prefix);
    }
    return prefix;
  }
}

const treePrefixesOfRun = (): TreePrefixes => new TreePrefixes();

export const fnGenerateId = {
  signature: 'fn:generate-id($arg as node()? := .) as xs:string',
  since: '3.0',
  needs: ['execution'],
  safe: true,
  body: (run: Execution, node: XNode | null): string =>
    node === null ? '' : run.local(treePrefixesOfRun).of(node.tree) + node.identifierWithinTree(),
} satisfies Builtin;
