import { JSDOM } from 'jsdom';

const CONTENT_TYPES = { html: 'text/html', xhtml: 'application/xhtml+xml', fo: 'application/xml' };

/**
 * A result as a list of lines, without what a serializer is free to choose: the order of attributes, namespace
 * declarations, how characters are escaped, and in HTML the white space outside `pre`.
 */
export function outline(fileName, bytes) {
  const contentType = CONTENT_TYPES[fileName.split('.').pop()];
  if (contentType === undefined) return bytes.toString().split('\n');
  const { documentElement } = new JSDOM(bytes, { contentType }).window.document;
  return renumberIds(linesOf(documentElement, contentType === 'text/html'));
}

/** Replaces the results of `generate-id()`, in libxslt's form or ours, by their order of first appearance. */
function renumberIds(lines) {
  const numbers = new Map();
  const renumber = (id) => {
    if (!numbers.has(id)) numbers.set(id, numbers.size);
    return `generated${numbers.get(id)}`;
  };
  return lines.map((line) => line.replace(/\b(id[mp]?\d+|d\d+e\d+)\b/g, renumber));
}

/** libxslt writes 15 digits of a number, where XPath asks for as many as tell it from its neighbours. */
function withRoundedNumbers(text) {
  return text.replace(/\d+\.\d{10,}/g, (number) => String(Number(Number(number).toPrecision(12))));
}

function linesOf(node, isHTML) {
  if (node.nodeType !== node.ELEMENT_NODE) {
    const isIndentable = isHTML && node.parentElement.closest('pre') === null;
    const text = isIndentable ? node.data.replace(/[ \t\n]+/g, ' ').replace(/^ | $/g, '') : node.data;
    return text === '' ? [] : [`${node.nodeName} ${text}`];
  }
  const attributes = [...node.attributes]
    .filter(({ name }) => !/^xmlns(:|$)/.test(name))
    .map(({ name, value }) => `${name}="${withRoundedNumbers(value)}"`);
  const children = [...node.childNodes].flatMap((child) => linesOf(child, isHTML));
  return [
    `<{${node.namespaceURI}}${node.localName} ${attributes.sort().join(' ')}>`,
    ...children,
    `</${node.localName}>`,
  ];
}
