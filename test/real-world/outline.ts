import { JSDOM } from 'jsdom';

const CONTENT_TYPES = { html: 'text/html', xhtml: 'application/xhtml+xml', fo: 'application/xml' };

/**
 * A result as a list of lines, without what a serializer is free to choose: the order of attributes, namespace
 * declarations, how characters are escaped, and in HTML the white space outside `pre`.
 */
export function outline(fileName, bytes) {
  const contentType = CONTENT_TYPES[fileName.split('.').pop()];
  if (contentType === undefined) return bytes.toString().split('\n');
  return linesOf(new JSDOM(bytes, { contentType }).window.document.documentElement, contentType === 'text/html');
}

function linesOf(node, isHTML) {
  if (node.nodeType !== node.ELEMENT_NODE) {
    const isIndentable = isHTML && node.parentElement.closest('pre') === null;
    const text = isIndentable ? node.data.replace(/[ \t\n]+/g, ' ').replace(/^ | $/g, '') : node.data;
    return text === '' ? [] : [`${node.nodeName} ${text}`];
  }
  const attributes = [...node.attributes]
    .filter(({ name }) => !/^xmlns(:|$)/.test(name))
    .map(({ name, value }) => `${name}="${value}"`);
  const children = [...node.childNodes].flatMap((child) => linesOf(child, isHTML));
  return [`<{${node.namespaceURI}}${node.localName} ${attributes.sort().join(' ')}>`, ...children, `</${node.localName}>`];
}
