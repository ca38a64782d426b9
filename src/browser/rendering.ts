// Shows an XML document through the stylesheet that its `xml-stylesheet` instruction names.

import { StreamSource } from '../api/sources.ts';
import { host } from '../host/index.ts';
import { XHTML_NAMESPACE } from '../runtime/namespaces.ts';
import { nullOnFailure } from './failures.ts';
import type { Markup } from './markup.ts';
import { parseAsDocument } from './parsing.ts';
import { Stylesheet, stylesheetOf } from './stylesheet.ts';

const XSLT_TYPE = /^(?:text\/xsl|text\/xml|application\/(?:xslt\+|xhtml\+|rss\+|atom\+)?xml)$/;

/** `script` is the element that loaded this code. It is taken out of the source, and stays out of the result. */
export function renderDocument(script: Element | null): void {
  const href = stylesheetReference();
  if (href === null) return;
  script?.remove();
  nullOnFailure(() => show(loadStylesheet(href).transform(document, new Map())));
}

function stylesheetReference(): string | null {
  for (const node of document.childNodes) {
    if (node === document.documentElement) break;
    if (!(node instanceof ProcessingInstruction) || node.target !== 'xml-stylesheet') continue;
    const attributes = new DOMParser().parseFromString(`<a ${node.data}/>`, 'application/xml').documentElement;
    const isXSLT = XSLT_TYPE.test(attributes.getAttribute('type') ?? '');
    if (isXSLT && attributes.getAttribute('alternate') !== 'yes') return attributes.getAttribute('href');
  }
  return null;
}

function loadStylesheet(href: string): Stylesheet {
  if (href.startsWith('#')) {
    const embedded = document.getElementById(href.slice(1));
    if (embedded === null) throw new Error(`The document has no stylesheet with the id ${href.slice(1)}`);
    return stylesheetOf(embedded);
  }
  const systemId = host.toURL(href);
  if (!host.isLocal(systemId)) throw new Error(`The stylesheet ${systemId} is not ${host.localPlace}`);
  return new Stylesheet(new StreamSource(systemId));
}

/**
 * HTML needs an HTML document, with its own rules for selectors, quirks, `innerHTML` and `document.write`.
 * A `javascript:` URL that yields a string makes one at the same address, unless a Content Security Policy forbids it.
 */
function show(markup: Markup): void {
  if (markup.syntax !== 'html') {
    showInPlace(markup);
    return;
  }
  document.addEventListener('securitypolicyviolation', () => showInPlace(markup), { once: true });
  Object.assign(window, { xjitResult: markup.text });
  location.replace('javascript:xjitResult');
}

function showInPlace(markup: Markup): void {
  const result = parseAsDocument(markup);
  // A document refuses a second root, even one that is about to replace the first.
  document.replaceChildren();
  for (const node of [...result.childNodes]) document.append(node);
  void runScripts();
}

async function runScripts(): Promise<void> {
  for (const script of document.querySelectorAll('script')) {
    if (script.namespaceURI === XHTML_NAMESPACE) await runScript(script);
  }
  document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true }));
  window.dispatchEvent(new Event('load'));
}

/** A parsed script is inert, so a new one takes its place. The next waits for it, as it would for a parser's. */
function runScript(inert: HTMLScriptElement): Promise<unknown> {
  const script = document.createElementNS(XHTML_NAMESPACE, 'script') as HTMLScriptElement;
  for (const attribute of inert.attributes) script.setAttributeNodeNS(attribute.cloneNode() as Attr);
  script.append(...inert.childNodes);
  const isFetched = script.hasAttribute('src') && !script.noModule && /^(?:|module|.*script)$/i.test(script.type);
  return new Promise((resolve) => {
    for (const event of ['load', 'error']) script.addEventListener(event, resolve);
    inert.replaceWith(script);
    if (!isFetched) resolve(null);
  });
}
