import { expect } from 'chai';
import fc from 'fast-check';
import { parseXML, XFactory, XProcessException } from '../../src/index.ts';
import { DOCUMENT, XPATH, XQUERY } from './expressions.ts';
import { runs } from './runs.ts';

const factory = XFactory.newInstance();
const PATH_OF = factory.prepareXPath('if (root() instance of document-node()) then path() else serialize(.)');

function outcome(prepare, text, document, { optimises, isCompatible }) {
  const statics = factory.newStaticContext();
  factory.setOptimising(optimises);
  statics.setXPathCompatibilityMode(isCompatible);
  const executable = factory[prepare](text, statics);
  try {
    return executable
      .executeToList(document)
      .map((item) =>
        item.isNode() ? PATH_OF.execute(item).getStringValue() : `${item.getValueTypeName()} ${item.getStringValue()}`,
      );
  } catch (error) {
    if (error instanceof XProcessException) return null;
    throw error;
  }
}

describe('optimised and plain code agree', () => {
  const languages = [
    ['in XQuery', 'prepareXQuery', XQUERY, false],
    ['in XPath 1.0 compatibility mode', 'prepareXPath', XPATH, true],
  ];
  for (const [title, prepare, expressions, isCompatible] of languages) {
    it(title, () => {
      let [compared, tried] = [0, 0];
      const agree = (text, xml) => {
        const document = parseXML(xml);
        const plain = outcome(prepare, text, document, { optimises: false, isCompatible });
        const optimised = outcome(prepare, text, document, { optimises: true, isCompatible });
        tried++;
        // An optimiser may skip an error.
        if (plain === null) return;
        compared++;
        expect(optimised).to.deep.equal(plain);
      };
      fc.assert(fc.property(expressions, DOCUMENT, agree), runs(300));
      expect(compared / tried).to.be.above(0.8);
    }).timeout(0);
  }
});
