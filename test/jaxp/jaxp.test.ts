import { join } from 'node:path';
import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import {
  InputSource,
  QName,
  XMLConstants,
  XPathConstants,
  XPathExpressionException,
  XPathFactory,
  XPathFactoryConfigurationException,
  XPathFunctionException,
} from '../../src/jaxp/index.ts';
import { folderWith } from '../api/support.ts';

const { NUMBER, STRING, BOOLEAN, NODE, NODESET } = XPathConstants;
const document = new DOMParser().parseFromString('<a xmlns:q="urn:p"><b>1</b><b>x</b><q:c/></a>', 'text/xml');
const bs = Array.from(document.getElementsByTagName('b'));

function newXPath(factory = XPathFactory.newInstance()) {
  const xpath = factory.newXPath();
  xpath.setNamespaceContext({ getNamespaceURI: (prefix) => ({ p: 'urn:p', '': 'urn:p' })[prefix] ?? '' });
  return xpath;
}

describe('JAXP evaluation', () => {
  const results = {
    '1 div 0': 'Infinity',
    'concat(-1 div 0, "|", 0 div 0, "|", -0)': '-Infinity|NaN|0',
    'string(1000000 * 1000000 * 1000000 * 1000000)': '1000000000000000000000000',
    'string-length(0.0000001)': '9',
    '0.1 + 0.2': '0.30000000000000004',
    '5 mod 0': 'NaN',
    'sum(//b)': 'NaN',
    'number("1e3")': 'NaN',
    '//b + 1': '2',
    '"2" < "10"': 'true',
    '//b = true()': 'true',
    'substring(12345, 1.5, 2.6)': '234',
    '1 = 2 = 0': 'true',
    '3 > 2 > 1': 'false',
    '0 = 1 < 0 + 1': 'true',
    '2 = 2 >= 1 != false() and 1': 'true',
    'substring(1 div 0, 1, 3)': 'Inf',
    'contains(1000000 * 10, "E")': 'false',
    '"1e3" * 1': 'NaN',
    'floor("+1")': 'NaN',
    '- - //b': '1',
    '//b': '1',
    '//none': '',
    'count(//p:c | //b)': '3',
  };
  for (const [expression, expected] of Object.entries(results)) {
    it(`gives XPath 1.0's result for ${expression}`, () =>
      expect(newXPath().evaluate(expression, document)).to.equal(expected));
  }

  it('converts to each return type', () => {
    const expression = newXPath().compile('//b');
    expect([NUMBER, STRING, BOOLEAN].map((type) => expression.evaluate(document, type))).to.eql([1, '1', true]);
    expect(expression.evaluate(document, NODE)).to.equal(bs[0]);
    const list = expression.evaluate(document, NODESET);
    expect([list.length, list.getLength(), list.item(2)]).to.eql([2, 2, null]);
    expect(list.item(1)).to.equal(bs[1]);
    expect(newXPath().evaluate('none', document, NODE)).to.equal(null);
    expect(newXPath().evaluate('1 div 0', null, NUMBER)).to.equal(Infinity);
    expect(() => newXPath().evaluate('1', null, NODESET)).to.throw(XPathExpressionException, /node-set/);
  });

  it('takes null as an empty document, and a fragment as a document', () => {
    expect(newXPath().evaluate('count(/) + count(//node())', null)).to.equal('1');
    const fragment = document.createDocumentFragment();
    fragment.appendChild(document.createElement('f'));
    expect(newXPath().evaluate('name(/*)', fragment.firstChild)).to.equal('f');
  });

  it('parses an InputSource', () => {
    const [text, bytes] = [new InputSource(), new InputSource(Buffer.from('<a>é</a>', 'latin1'))];
    text.setCharacterStream('<a>é</a>');
    bytes.setEncoding('iso-8859-1');
    const located = new InputSource(join(folderWith({ 'a.xml': '<a>é</a>' }), 'a.xml'));
    expect([text, bytes, located].map((source) => newXPath().evaluate('a', source))).to.eql(['é', 'é', 'é']);
    text.setCharacterStream('<a>');
    expect(() => newXPath().evaluate('a', text)).to.throw(XPathExpressionException);
  });

  it('throws TypeError for null and unknown arguments, and XPathExpressionException for bad expressions', () => {
    const xpath = newXPath();
    for (const type of [null, new QName('NUMBER')]) expect(() => xpath.evaluate('1', null, type)).to.throw(TypeError);
    expect(() => xpath.compile(null)).to.throw(TypeError);
    for (const setter of ['setNamespaceContext', 'setXPathVariableResolver', 'setXPathFunctionResolver']) {
      expect(() => xpath[setter](null)).to.throw(TypeError);
    }
    expect(() => xpath.compile('1 +'))
      .to.throw(XPathExpressionException)
      .with.nested.property('cause.code', 'XPST0003');
    expect(() => xpath.compile('z:a')).to.throw(XPathExpressionException, /z/);
  });

  it('follows a namespace context that changes', () => {
    let uri = 'urn:other';
    const xpath = newXPath();
    xpath.setNamespaceContext(() => uri);
    expect(xpath.evaluate('count(//p:*)', document)).to.equal('0');
    uri = 'urn:p';
    expect(xpath.evaluate('count(//p:*)', document)).to.equal('1');
  });
});

describe('JAXP resolvers', () => {
  it('give variables once in each evaluation, and null is an error', () => {
    let count = 0;
    const xpath = newXPath();
    expect(() => xpath.evaluate('$v', null)).to.throw(XPathExpressionException, /\$v/);
    xpath.setXPathVariableResolver({
      resolveVariable: (name) => (name.equals(new QName('urn:p', 'v')) ? ++count : null),
    });
    const expression = xpath.compile('$p:v + $p:v');
    expect([expression.evaluate(null), expression.evaluate(null)]).to.eql(['2', '4']);
    expect(() => xpath.evaluate('$v', null)).to.throw(XPathExpressionException, /\$v/);
  });

  it("give functions that take XPath 1.0's four types, and null is an error", () => {
    let given: unknown[];
    const xpath = newXPath();
    expect(() => xpath.evaluate('p:f()', null)).to.throw(XPathExpressionException, /p:f/);
    const evaluate = (values) => {
      given = values;
      return values[3];
    };
    xpath.setXPathFunctionResolver({
      resolveFunction: (name, arity) => (name.localName === 'f' && arity === 5 ? { evaluate } : null),
    });
    expect(xpath.evaluate('p:f(1.5, "s", true(), //b, none)[2]', document)).to.equal('x');
    expect([...given.slice(0, 3), given[3].item(0) === bs[0], given[4].length]).to.eql([1.5, 's', true, true, 0]);
    expect(() => xpath.evaluate('p:f()', null)).to.throw(XPathExpressionException, /p:f#0/);
  });

  it('turn a failure of a function into XPathFunctionException', () => {
    const xpath = newXPath();
    for (const thrown of [new XPathFunctionException('own'), new Error('own')]) {
      xpath.setXPathFunctionResolver(() => () => {
        throw thrown;
      });
      expect(() => xpath.evaluate('p:f()', null)).to.throw(XPathFunctionException, /own/);
    }
  });

  it('come from the factory, stay with a compiled expression, and return at reset', () => {
    const factory = XPathFactory.newInstance();
    const original = () => 'factory';
    factory.setXPathVariableResolver(original);
    const xpath = newXPath(factory);
    const expression = xpath.compile('$v');
    xpath.setXPathVariableResolver(() => 'own');
    expect([expression.evaluate(null), xpath.evaluate('$v', null)]).to.eql(['factory', 'own']);
    xpath.reset();
    expect([xpath.getXPathVariableResolver(), xpath.getNamespaceContext()]).to.eql([original, null]);
  });
});

describe('XPathFactory', () => {
  const SECURE = XMLConstants.FEATURE_SECURE_PROCESSING;

  it('under secure processing refuses any reference to a function, without asking the resolver', () => {
    const factory = XPathFactory.newInstance();
    expect(factory.getFeature(SECURE)).to.equal(false);
    factory.setFeature(SECURE, true);
    factory.setXPathFunctionResolver(() => expect.fail('it was asked'));
    expect(() => newXPath(factory).evaluate('true() or p:f()', null)).to.throw(XPathFunctionException, /Secure/);
    expect(() => newXPath(factory).evaluate('doc("package.json")', null)).to.throw(XPathExpressionException, /Secure/);
    expect(newXPath(factory).evaluate('count(//b)', document)).to.equal('2');
  });

  it('refuses unknown features and object models, and null or empty ones with TypeError', () => {
    const factory = XPathFactory.newInstance(XPathFactory.DEFAULT_OBJECT_MODEL_URI);
    expect(() => factory.setFeature('urn:other', true)).to.throw(XPathFactoryConfigurationException);
    expect(() => factory.getFeature('urn:other')).to.throw(XPathFactoryConfigurationException);
    expect(() => XPathFactory.newInstance('urn:other')).to.throw(XPathFactoryConfigurationException);
    expect(factory.isObjectModelSupported('urn:other')).to.equal(false);
    expect(() => factory.getFeature(null)).to.throw(TypeError);
    expect(() => factory.setXPathFunctionResolver(null)).to.throw(TypeError);
    for (const wrong of [null, '']) {
      expect(() => XPathFactory.newInstance(wrong)).to.throw(TypeError);
      expect(() => factory.isObjectModelSupported(wrong)).to.throw(TypeError);
    }
  });

  it('finds registered providers by object model or by name', () => {
    class Other extends XPathFactory {
      isObjectModelSupported = (model: string) => model === 'urn:other';
    }
    const unregister = XPathFactory.register(Other);
    try {
      expect(XPathFactory.newInstance('urn:other')).to.be.instanceOf(Other);
      expect(XPathFactory.newInstance('urn:other', 'Other')).to.be.instanceOf(Other);
      expect(XPathFactory.newInstance()).not.to.be.instanceOf(Other);
      for (const provider of [Other, 'Absent', null]) {
        expect(() => XPathFactory.newInstance(XPathConstants.DOM_OBJECT_MODEL, provider)).to.throw(
          XPathFactoryConfigurationException,
        );
      }
    } finally {
      unregister();
    }
    expect(() => XPathFactory.newInstance('urn:other')).to.throw(XPathFactoryConfigurationException);
  });
});
