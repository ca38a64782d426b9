import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parseXML, StreamSource, XFactory } from '../../../dist/index.js';
import { parseWithXmldom } from './peer.js';

const factory = XFactory.newInstance();
factory.setMessageHandler(() => {});

export function parse(bytes, { input, dom }) {
  return dom === 'xmldom' ? parseWithXmldom(bytes) : parseXML(bytes, input && { baseURI: pathToFileURL(input).href });
}

export function validator(schema) {
  const validating = XFactory.newInstance();
  validating.registerSchema(new StreamSource(schema));
  validating.setValidating(true);
  return (bytes) => validating.getItemFactory().item(StreamSource.from(bytes));
}

export function prepare({ language, program }, text = undefined) {
  if (language === 'xpath') {
    const path = factory.prepareXPath(text ?? readFileSync(program, 'utf8'));
    return (node) => path.execute(node).getStringValue();
  }
  const source = new StreamSource(program);
  const executable = language === 'xslt' ? factory.prepareXSLT(source) : factory.prepareXQuery(source);
  return (tree, outputParameters) => {
    if (outputParameters === undefined) return executable.executeToString(tree);
    const dynamics = factory.newDynamicContext();
    dynamics.setOutputParameters(outputParameters);
    return executable.executeToString(tree, dynamics);
  };
}
