import { readFileSync } from 'node:fs';
import { parseWithXmldom, requirePeer } from './peer.js';

const xpath = requirePeer('xpath');

export const parse = parseWithXmldom;

export function prepare({ program }, text = readFileSync(program, 'utf8')) {
  const expression = xpath.parse(text);
  return (node) => expression.evaluateString({ node });
}
