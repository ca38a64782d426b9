import { readFileSync } from 'node:fs';
import { requirePeer } from './peer.js';

const { evaluateXPath, evaluateXPathToNodes, evaluateXPathToString } = requirePeer('fontoxpath');
const slimdom = requirePeer('slimdom');

export const parse = (bytes) => slimdom.parseXmlDocument(bytes.toString());

export function prepare({ language, program }) {
  const text = readFileSync(program, 'utf8');
  if (language === 'xpath') return (node) => evaluateXPathToString(text, node);
  const options = { language: evaluateXPath.XQUERY_3_1_LANGUAGE };
  return (tree) => {
    const nodes = evaluateXPathToNodes(text, tree, null, null, options);
    return nodes.map((node) => slimdom.serializeToWellFormedString(node)).join('');
  };
}

/** It compiles at the first run and caches the outcome, so the warm runs leave compiling out. */
export const hasPreparedForm = () => false;
