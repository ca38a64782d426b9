import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { parseXmlDocument } from 'slimdom';
import { DOMResult, DOMSource, evaluate, transform, XFactory } from '../../src/index.ts';
import { template, valuesOf } from './support.ts';

const factory = XFactory.newInstance();

const PARSERS = {
  xmldom: (text: string) => new DOMParser().parseFromString(text, 'text/xml'),
  slimdom: parseXmlDocument,
  jsdom: (text: string) => new JSDOM(text, { contentType: 'text/xml' }).window.document,
};

for (const [name, parse] of Object.entries(PARSERS)) {
  describe(`${name} through the API`, () => {
    it('is an input, a context node and a variable, and its nodes come back as themselves', () => {
      const document = parse('<a><b x="1"/><b/></a>');
      const [first, second] = Array.from(document.documentElement.childNodes);
      expect(evaluate('//b', new DOMSource(document))).to.have.ordered.members([first, second]);
      expect(evaluate('../b/@x', second)[0]).to.equal(first.getAttributeNode('x'));
      expect(evaluate('$list[2] is .', second, { variables: { list: document.getElementsByTagName('b') } })).to.eql([
        true,
      ]);
    });

    it('has one text node for adjacent text, no xmlns attributes, and fragments as documents', () => {
      const document = parse('<a xmlns:p="urn:p">x<![CDATA[y]]>z</a>');
      expect(evaluate('count(a/text()), string(a/text()), count(a/@*)', document)).to.eql([1, 'xyz', 0]);
      const fragment = document.createDocumentFragment();
      fragment.appendChild(document.createElement('b'));
      expect(evaluate('. instance of document-node(), name(/*)', fragment)).to.eql([true, 'b']);
    });

    it('is seen to change between executions, even through an item of an earlier one', () => {
      const document = parse('<a/>');
      const count = factory.prepareXPath('count(*), count($a/*)');
      const item = factory.prepareXPath('a').execute(document);
      const dynamics = factory.newDynamicContext();
      dynamics.bindItem('a', item);
      expect(valuesOf(count.execute(item, dynamics))).to.eql([0, 0]);
      document.documentElement.appendChild(document.createElement('b'));
      expect(valuesOf(count.execute(item, dynamics))).to.eql([1, 1]);
    });

    it('has its order kept between the views of two executions', () => {
      const document = parse('<a><b/><c/></a>');
      const [b, c] = ['//b', '//c'].map((path) => factory.prepareXPath(path).execute(document));
      expect([b.relativePosition(c), c.relativePosition(b), b.isSameDocument(c)]).to.eql([-1, 1, true]);
    });

    it('is a stylesheet, and takes a result even where it is the input', () => {
      const document = parse('<a><b>1</b></a>');
      const executable = factory.prepareXSLT(
        parse(template('<f:c n="2"><xsl:copy-of select="//b"/></f:c><xsl:copy-of select="//b"/>')),
      );
      executable.execute(document, new DOMResult(document.documentElement));
      expect(transform(template('<xsl:copy-of select="."/>'), document)).to.equal(
        '<a><b>1</b><f:c xmlns:f="urn:f" n="2"><b>1</b></f:c><b>1</b></a>',
      );
    });
  });
}

describe('an HTML document through the API', () => {
  it('has its elements in the XHTML namespace, which evaluate takes as the default', () => {
    const { document } = new JSDOM('<P class=x>one<br>two').window;
    expect(evaluate('//p[@class = "x"]', document)).to.eql([document.querySelector('p')]);
    expect(evaluate('namespace-uri(.//br)', document.body)).to.eql(['http://www.w3.org/1999/xhtml']);
  });

  it('takes a result as HTML elements', () => {
    const { document, HTMLLIElement } = new JSDOM('<ul></ul>').window;
    factory
      .prepareXQuery('<li xmlns="http://www.w3.org/1999/xhtml">a</li>')
      .execute(new DOMResult(document.querySelector('ul')));
    expect(document.querySelector('li')).to.be.instanceOf(HTMLLIElement);
  });
});
