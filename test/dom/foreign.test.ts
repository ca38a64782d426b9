import * as xmldom from '@xmldom/xmldom';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import * as slimdom from 'slimdom';
import { DomWriter } from '../../src/runtime/dom/dom-writer.ts';
import { ForeignScope, isForeignNode, unwrapNode } from '../../src/runtime/dom/foreign.ts';
import { nextDescendant } from '../../src/runtime/tree/navigation.ts';
import { compareDocumentOrder, inDocumentOrder } from '../../src/runtime/tree/order.ts';
import { parseInto } from '../../src/xml/parse.ts';
import { errorOf, reparse, show } from '../xml/parsing.ts';

const SAMPLE = `<?xml version="1.0"?>
<!DOCTYPE r>
<r xmlns="u" xmlns:p="v" p:a="1" b="2">x<![CDATA[y]]>z<p:e><e xmlns="">in</e></p:e><!--c--><?t d?>${'<e/>'.repeat(20)}</r>`;

const PARSERS = {
  xmldom: (text) => new xmldom.DOMParser().parseFromString(text, 'text/xml'),
  slimdom: (text) => slimdom.parseXmlDocument(text),
  jsdom: (text) => new JSDOM(text, { contentType: 'text/xml' }).window.document,
};

const wrap = (node) => new ForeignScope().wrap(node);

for (const [library, parse] of Object.entries(PARSERS)) {
  describe(`a DOM from ${library}`, () => {
    it('is the same document as our parser makes', () => {
      const document = parse(SAMPLE);
      expect(isForeignNode(document)).to.equal(true);
      expect(show(wrap(document))).to.equal(reparse(SAMPLE));
      expect(wrap(document).stringValue).to.equal('xyzin');
    });

    it('has one text node for adjacent text, and no attributes for declarations', () => {
      const element = parse(SAMPLE).documentElement;
      const scope = new ForeignScope();
      const root = scope.wrap(element);
      expect(root.first.stringValue).to.equal('xyz');
      expect(scope.wrap(element.childNodes[2]) === root.first && root.first.next.previous === root.first).to.equal(
        true,
      );
      expect(['b', 'Q{v}a', 'a', 'xmlns'].map((name) => root.attributeValue(name))).to.eql(['2', '1', null, null]);
      expect(root.attributeNodes().map((node) => node.eqName)).to.eql(['Q{v}a', 'b']);
      expect(scope.wrap(element.getAttributeNode('b')) === root.attributeNamed('b')).to.equal(true);
      expect(unwrapNode(root.attributeNamed('b')) === element.getAttributeNode('b')).to.equal(true);
    });

    it('finds descendants by name, and sees a change in the next scope', () => {
      const document = parse(SAMPLE);
      const counts = () => ['e', 'Q{u}e', 'Q{v}e'].map((name) => wrap(document).descendantsNamed(name).length);
      expect(counts()).to.eql([1, 20, 1]);
      document.documentElement.appendChild(document.createElementNS(null, 'e'));
      expect(counts()).to.eql([2, 20, 1]);
    });

    it('sorts into document order', () => {
      const nodes = [];
      for (let node = wrap(parse(SAMPLE)); node !== null; node = nextDescendant(node, null)) {
        nodes.push(node, ...node.namespaceNodes(), ...node.attributeNodes());
      }
      const shuffled = nodes.map((_, index) => nodes[(index * 1009 + 50) % nodes.length]);
      expect(inDocumentOrder(shuffled).map((node) => nodes.indexOf(node))).to.eql([...nodes.keys()]);
    });

    it('takes a result, and a fragment of it is a document', () => {
      const fragment = parse('<r/>').createDocumentFragment();
      parseInto(new DomWriter(fragment), SAMPLE);
      expect(wrap(fragment).kind).to.equal(9);
      expect(show(wrap(fragment))).to.equal(reparse(SAMPLE));
      expect(fragment.firstChild.getAttribute('xmlns:p')).to.equal('v');
      expect(errorOf(() => parseInto(new DomWriter(parse('<r/>')), '<s/>')).message).to.contain('a second element');
    });
  });
}

describe('a foreign DOM', () => {
  it('may be built by code, without declarations', () => {
    const document = PARSERS.xmldom('<r xmlns:q="w"/>');
    const element = document.documentElement.appendChild(document.createElementNS('u', 'p:e'));
    element.setAttribute('xml:lang', 'en');
    element.appendChild(document.createTextNode(''));
    element.appendChild(document.createElement('q:f'));
    expect(show(wrap(element))).to.equal('<p:e xmlns:q="w" xmlns:p="u" xml:lang="en"><q:f/></p:e>');
    expect(wrap(element).first.eqName).to.equal('Q{w}f');
  });

  it('is read only near the nodes in use', () => {
    const document = PARSERS.xmldom(`<r><head/>${'<e><a/></e>'.repeat(1000)}</r>`);
    const children = Array.from(document.documentElement.childNodes);
    for (const far of [children[100], children[900]]) {
      Object.defineProperty(far, 'nodeType', { get: () => expect.fail('A distant node was read') });
    }
    const scope = new ForeignScope();
    const [head, near, here] = [0, 480, 500].map((index) => scope.wrap(children[index]));
    expect(compareDocumentOrder(head, here.first)).to.be.below(0);
    expect(compareDocumentOrder(here.first, near)).to.be.above(0);
  });

  it('may be HTML, to read and to write', () => {
    const { document } = new JSDOM('<p id="a">x</p>').window;
    const paragraph = document.getElementById('a');
    expect(wrap(paragraph).eqName).to.equal('Q{http://www.w3.org/1999/xhtml}p');
    expect(wrap(paragraph).attributeList.idType).to.equal('ID');
    parseInto(new DomWriter(document.body, paragraph), '<a href="h"><template><br/></template></a>');
    expect(document.body.innerHTML).to.equal('<a href="h"><template><br></template></a><p id="a">x</p>');
    expect(document.links).to.have.length(1);
  });
});
