import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { requirePeer } from './peer.js';

const SaxonJS = requirePeer('saxon-js');

export function parse(bytes, { input }) {
  const isLatin1 = /^<\?xml[^>]*iso-8859-1/i.test(bytes.toString('latin1', 0, 100));
  const document = SaxonJS.getPlatform().parseXmlFromString(bytes.toString(isLatin1 ? 'latin1' : 'utf8'));
  document._saxonBaseUri = pathToFileURL(input).href;
  return document;
}

export function prepare({ language, program }) {
  if (language === 'xpath') {
    const text = readFileSync(program, 'utf8');
    return (node) => String(SaxonJS.XPath.evaluate(text, node));
  }
  const stylesheetInternal = SaxonJS.compile(parse(readFileSync(program), { input: program }));
  return (sourceNode, outputProperties = {}) => {
    const options = {
      stylesheetInternal,
      sourceNode,
      outputProperties,
      destination: 'serialized',
      deliverMessage() {},
    };
    return SaxonJS.transform(options).principalResult ?? '';
  };
}

/** Its XPath has no prepared form, so compiling is part of each run. */
export const hasPreparedForm = (language) => language !== 'xpath';
