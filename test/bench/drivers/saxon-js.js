import { execFileSync } from 'node:child_process';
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

/** Its compiler is a separate command, so the time includes the start of a process. */
function compile(program, exported) {
  const command = [requirePeer.resolve('xslt3'), `-xsl:${program}`, `-export:${exported}`, '-nogo'];
  execFileSync(process.execPath, command, { stdio: 'pipe' });
  return JSON.parse(readFileSync(exported, 'utf8'));
}

export function prepare({ language, program, output }) {
  if (language === 'xpath') {
    const text = readFileSync(program, 'utf8');
    return (node) => String(SaxonJS.XPath.evaluate(text, node));
  }
  const stylesheetInternal = compile(program, `${output}.sef.json`);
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
