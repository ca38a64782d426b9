import { expect } from 'chai';
import fc from 'fast-check';
import { parseXML, XFactory, XProcessException } from '../../src/index.ts';
import { DOCUMENT, XPATH, XQUERY } from './expressions.ts';
import { runs } from './runs.ts';
import { stylesheetOfVersion } from './stylesheets.ts';

const factory = XFactory.newInstance();
const PATH_OF = factory.prepareXPath('if (root() instance of document-node()) then path() else serialize(.)');

/** Null for an error. */
function outcome(language, text, document, optimises) {
  const statics = factory.newStaticContext();
  factory.setOptimising(optimises);
  statics.setXPathCompatibilityMode(language === 'XPath');
  const executable = factory[`prepare${language}`](text, statics);
  try {
    return language === 'XSLT'
      ? executable.executeToString(document)
      : executable.executeToList(document).map(identify);
  } catch (error) {
    if (error instanceof XProcessException) return null;
    throw error;
  }
}

function identify(item) {
  return item.isNode() ? PATH_OF.execute(item).getStringValue() : `${item.getValueTypeName()} ${item.getStringValue()}`;
}

describe('optimised and plain code agree', () => {
  const languages = [
    ['in XQuery', 'XQuery', XQUERY, 300],
    ['in XPath 1.0 compatibility mode', 'XPath', XPATH, 300],
    ['in XSLT 1.0', 'XSLT', stylesheetOfVersion('1.0'), 60],
    ['in XSLT 3.0', 'XSLT', stylesheetOfVersion('3.0'), 60],
  ];
  for (const [title, language, programs, count] of languages) {
    it(title, () => {
      let [compared, tried] = [0, 0];
      const agree = (text, xml) => {
        const document = parseXML(xml);
        const plain = outcome(language, text, document, false);
        const optimised = outcome(language, text, document, true);
        tried++;
        // An optimiser may skip an error.
        if (plain === null) return;
        compared++;
        expect(optimised).to.deep.equal(plain);
      };
      fc.assert(fc.property(programs, DOCUMENT, agree), runs(count));
      expect(compared / tried).to.be.above(0.8);
    }).timeout(0);
  }
});
