import { inspect } from 'node:util';
import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import xpath from 'xpath';
import { parseDocument } from '../../src/xml/parse.ts';

const SAMPLE = '<r xmlns:p="v" xml:lang="en"><a xml:id="i" n="1">x<p:b p:c="2"/>y</a><!--c--><?t d?><a n="3"/></r>';

describe('our tree as a DOM', () => {
  const ours = parseDocument(SAMPLE);
  const all = (node) => [node, ...Array.from(node.attributes ?? []), ...Array.from(node.childNodes).flatMap(all)];
  const facts = (node) => [node.nodeType, node.nodeName, node.nodeValue, node.textContent];

  it("answers as jsdom's does", () => {
    const answers = (document) => {
      const nodes = all(document);
      const links = ['parentNode', 'firstChild', 'lastChild', 'previousSibling', 'nextSibling', 'ownerDocument'];
      const children = nodes.filter((node) => node.nodeType !== 2);
      return nodes.map((node) => [
        ...facts(node),
        ...['localName', 'prefix', 'namespaceURI', 'tagName', 'data', 'target'].map((key) => node[key] ?? null),
        ...links.map((key) => nodes.indexOf(node[key])),
        node.lookupNamespaceURI('p'),
        node.nodeType === 2 ? node.value : children.map((other) => node.compareDocumentPosition(other)),
      ]);
    };
    expect(answers(ours)).to.eql(answers(new JSDOM(SAMPLE, { contentType: 'text/xml' }).window.document));
  });

  it('finds elements and attributes', () => {
    expect(ours.getElementsByTagName('a').map((element) => element.getAttribute('n'))).to.eql(['1', '3']);
    expect(ours.getElementsByTagNameNS('v', '*').item(0).getAttributeNS('v', 'c')).to.equal('2');
    expect(ours.getElementById('i').nextElementSibling.getAttributeNames()).to.eql(['n']);
    expect(ours.documentElement.getAttribute('xmlns:p')).to.equal('v');
  });

  it('shows briefly in the console', () => {
    const small = parseDocument('<r><a n="1">x</a></r>');
    const element = small.documentElement.firstChild;
    expect(inspect([small, element, element.firstChild])).to.equal('[ #document <r>…</r>, <a n="1">x</a>, #text "x" ]');
  });

  for (const path of [
    '//a[@n > 1] | //q:b/@q:c | //comment()',
    '//text()[last()]/preceding::node()',
    '//a[lang("en")]/following-sibling::processing-instruction("t")',
    '//q:b/ancestor::*[string(.) = "xy"][count(namespace::*) = 2]',
  ]) {
    it(`lets the xpath package evaluate ${path}`, () => {
      const select = (document) => xpath.useNamespaces({ q: 'v' })(path, document).map(facts);
      expect(select(ours))
        .to.eql(select(new DOMParser().parseFromString(SAMPLE, 'text/xml')))
        .and.not.to.eql([]);
    });
  }
});
