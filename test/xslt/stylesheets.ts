import { expect } from 'chai';
import { StreamSource, XFactory, XProcessException } from '../../src/index.ts';

const NAMESPACES =
  'xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f"';

/** A module around some declarations, which start on line 2. */
export function stylesheet(declarations, attributes = 'version="3.0"', root = 'stylesheet') {
  return `<xsl:${root} ${NAMESPACES} exclude-result-prefixes="xs f" ${attributes}>\n${declarations}</xsl:${root}>`;
}

export function library(name, declarations, version = '1') {
  return stylesheet(declarations, `version="3.0" name="${name}" package-version="${version}"`, 'package');
}

/** `modules` are by file name. `packages` are the texts among which `xsl:use-package` chooses. */
export function prepare(text, { modules = {}, packages = [], statics: setUp = (_statics) => {} } = {}) {
  const factory = XFactory.newInstance();
  const statics = factory.newStaticContext();
  const sourceOf = (name, content) => StreamSource.from(content, `memory:/${name}`);
  statics.setSourceResolver((href) => (href in modules ? sourceOf(href, modules[href]) : null));
  statics.setPackageResolver((name) => packages.filter((each) => each.includes(`name="${name}" package-version`)));
  setUp(statics);
  return factory.prepareXSLT(sourceOf('main.xsl', text), statics);
}

/** The serialized result, without an XML declaration. */
export function run(text, input = '<doc/>', { context: setUp = (_context) => {}, ...options } = {}) {
  const context = XFactory.newInstance().newDynamicContext();
  setUp(context);
  const executable = prepare(text, options);
  const result = input === null ? executable.executeToString(context) : executable.executeToString(input, context);
  return result.replace(/^<\?xml[^>]*>/, '');
}

export function runRules(declarations, input = '<doc/>', options = {}) {
  return run(stylesheet(declarations, 'version="3.0" expand-text="yes"'), input, options);
}

/** Runs one sequence constructor on the document node. */
export function runBody(body, input = '<doc/>') {
  return runRules(`<xsl:template match="/">${body}</xsl:template>`, input);
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    expect(error, error.stack).to.be.instanceOf(XProcessException);
    return error;
  }
  return expect.fail('There was no error');
}
