import type { InputValue } from '../api/values/value.ts';
import type { DomNode, DomNodeList, ForeignNode } from '../runtime/dom/types.ts';
import type { QName } from '../runtime/values/qname.ts';

/** A node of xjit's own DOM, or of the caller's. */
export type XPathNode = DomNode | ForeignNode;

/** Nodes in document order: an array that also has `item` and `getLength`. */
export interface NodeList extends DomNodeList<XPathNode> {
  /** The same as `length`. */
  getLength(): number;
}

/** A value of one of XPath 1.0's four types. */
export type XPathValue = string | number | boolean | NodeList;

/** Binds the prefixes of an expression when it is compiled. */
export interface NamespaceContext {
  /** Null or '' for a prefix that is not bound. Names without a prefix are in no namespace, whatever it says. */
  getNamespaceURI(prefix: string): string | null | undefined;
}

/** Gives the values of variables. */
export interface XPathVariableResolver {
  /** Null is an error. It is asked at most once for each variable in an evaluation. */
  resolveVariable(name: QName): InputValue;
}

/** An external function. */
export interface XPathFunction {
  /** It may throw an `XPathFunctionException`. */
  evaluate(values: XPathValue[]): InputValue;
}

/** Finds the functions whose names have a namespace of their own. It cannot replace built-in ones. */
export interface XPathFunctionResolver {
  /** Null is an error. */
  resolveFunction(name: QName, arity: number): XPathFunction | XPathFunction['evaluate'] | null | undefined;
}

/** @internal */
export function nodeListOf(nodes: XPathNode[]): NodeList {
  return Object.defineProperties(nodes, {
    item: { value: (index: number) => nodes[index] ?? null },
    getLength: { value: () => nodes.length },
  }) as unknown as NodeList;
}
