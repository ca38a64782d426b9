import { wrongArgument } from '../api/arguments.ts';
import { nullOnFailure } from './failures.ts';
import type { Markup } from './markup.ts';
import { isHtmlDocument, parseAsDocument, parseAsFragment } from './parsing.ts';
import { stylesheetOf } from './stylesheet.ts';

/** The `XSLTProcessor` of browsers, as Chromium has it. It also takes XSLT 2.0 and 3.0. */
export class XSLTProcessor {
  #stylesheet: Node | null = null;
  readonly #parameters = new Map<string, string>();

  /** A document or an element. It is compiled when it is first used, and again after it has been changed. */
  importStylesheet(style: Node): void {
    this.#stylesheet = requireNode('The stylesheet', style);
  }

  /** The result as nodes of `output`, or null on failure. For an HTML document the default output method is html. */
  transformToFragment(source: Node, output: Document): DocumentFragment | null {
    requireNode('The source', source);
    if (output?.nodeType !== Node.DOCUMENT_NODE) wrongArgument('The owner of a fragment', 'a Document', output);
    const defaultMethod = isHtmlDocument(output) ? 'html' : undefined;
    return nullOnFailure(() => parseAsFragment(this.#transform(source, defaultMethod), output));
  }

  /** The result as an HTML or XML document, or null on failure. Text comes in the `pre` of an XHTML document. */
  transformToDocument(source: Node): Document | null {
    requireNode('The source', source);
    return nullOnFailure(() => parseAsDocument(this.#transform(source)));
  }

  /** The value becomes a string. The namespace is ignored, here as in Chromium. */
  setParameter(_namespaceURI: string | null, localName: string, value: unknown): void {
    // biome-ignore lint/complexity/noArguments: undefined is a value here, and only leaving it out is an error.
    if (arguments.length < 3) throw new TypeError('setParameter takes a namespace, a name and a value');
    this.#parameters.set(String(localName), `${value}`);
  }

  /** Null if it has not been set. */
  getParameter(_namespaceURI: string | null, localName: string): string | null {
    return this.#parameters.get(String(localName)) ?? null;
  }

  removeParameter(_namespaceURI: string | null, localName: string): void {
    this.#parameters.delete(String(localName));
  }

  clearParameters(): void {
    this.#parameters.clear();
  }

  /** Forgets the stylesheet and the parameters. */
  reset(): void {
    this.#stylesheet = null;
    this.#parameters.clear();
  }

  get [Symbol.toStringTag](): string {
    return 'XSLTProcessor';
  }

  #transform(source: Node, defaultMethod?: 'html'): Markup {
    if (this.#stylesheet === null) throw new Error('There is no stylesheet: call importStylesheet first');
    return stylesheetOf(this.#stylesheet).transform(source, this.#parameters, defaultMethod);
  }
}

/** Makes this the global `XSLTProcessor` if there is none, or with `force` in any case. Says whether it did. */
export function install({ force = false }: { readonly force?: boolean } = {}): boolean {
  if (!force && typeof globalThis.XSLTProcessor === 'function') return false;
  Object.defineProperty(globalThis, 'XSLTProcessor', { value: XSLTProcessor, writable: true, configurable: true });
  return true;
}

/** A node of another frame is no instance of this frame's `Node`. */
function requireNode(subject: string, node: Node): Node {
  return typeof node?.cloneNode === 'function' ? node : wrongArgument(subject, "a node of the browser's DOM", node);
}
