// The browser's own parsers make the DOM of a result.
import { XHTML_NAMESPACE } from '../runtime/namespaces.ts';
import type { Markup } from './markup.ts';

/** The page in which Chromium shows a result that is text. */
const TEXT_PAGE = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd">
<html xmlns="${XHTML_NAMESPACE}">\n<head><title/></head>\n<body>\n<pre/>\n</body>\n</html>`;

export function isHtmlDocument(document: Document): boolean {
  return document.contentType === 'text/html';
}

/** XML that is not well-formed gives a document with a `parsererror` element. */
export function parseAsDocument({ syntax, text }: Markup): Document {
  const parser = new DOMParser();
  if (syntax !== 'text') return parser.parseFromString(text, syntax === 'html' ? 'text/html' : 'application/xml');
  const page = parser.parseFromString(TEXT_PAGE, 'application/xhtml+xml');
  if (text !== '') page.querySelector('pre')?.append(text);
  return page;
}

export function parseAsFragment({ syntax, text }: Markup, owner: Document): DocumentFragment {
  if (syntax === 'html') return parseWithin(htmlContext(owner), text, owner);
  const fragment = owner.createDocumentFragment();
  if (syntax === 'text') {
    fragment.append(text);
    return fragment;
  }
  // At the top of a contextual fragment, XHTML's html, head and body would give way to their children.
  const holder = parseWithin(xmlContext(owner), `<holder>${text}</holder>`, null).firstChild as Element;
  while (holder.firstChild !== null) fragment.appendChild(holder.firstChild);
  return fragment;
}

function htmlContext(owner: Document): Element {
  return (isHtmlDocument(owner) ? owner : owner.implementation.createHTMLDocument()).createElement('body');
}

function xmlContext(owner: Document): Element {
  return (isHtmlDocument(owner) ? new Document() : owner).createElementNS(null, 'context');
}

/** Unlike `innerHTML`, this leaves scripts to run when they join a page. */
function parseWithin(context: Element, text: string, owner: Document | null): DocumentFragment {
  const range = context.ownerDocument.createRange();
  range.selectNodeContents(context);
  const fragment = range.createContextualFragment(text);
  return owner === null || owner === context.ownerDocument ? fragment : owner.adoptNode(fragment);
}
