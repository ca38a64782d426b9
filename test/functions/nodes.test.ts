import { expect } from 'chai';
import { evaluate, XFactory } from '../../src/index.ts';
import { examples } from './examples.ts';

const BOOK = `parse-xml('<!DOCTYPE b [<!ATTLIST c n ID #IMPLIED to IDREFS #IMPLIED>]>
<b xmlns:p="urn:p" xml:lang="en-GB" xml:base="http://example.org/a/"><c n="x" to="y z"/><c xml:id="y" xml:base="b/c">t</c></b>')`;

function onBook(expectations) {
  for (const [expression, expected] of Object.entries(expectations)) {
    it(`${expression} gives ${expected}`, () =>
      expect(evaluate(`${BOOK}/(${expression})`).join('|')).to.equal(expected));
  }
}

describe('node functions', () => {
  onBook({
    "id('y x nothing') ! path()": '/Q{}b[1]/Q{}c[1]|/Q{}b[1]/Q{}c[2]',
    "idref('z') ! path()": '/Q{}b[1]/Q{}c[1]/@to',
    '//text() ! base-uri()': 'http://example.org/a/b/c',
    "//text() ! (lang('EN'), lang('e'), lang('en-gb'))": 'true|false|true',
    '(innermost(//*), outermost(//*)) ! name()': 'c|c|b',
    '//c ! has-children()': 'false|true',
    "b ! (in-scope-prefixes(.), namespace-uri-from-QName(resolve-QName('p:a', .)))": 'xml|p|urn:p',
    'count(distinct-values((., //node(), //@*) ! generate-id()))': '11',
  });
  examples({ "resolve-QName('q:a', parse-xml('<a/>')/a)": 'FONS0004' });

  it('generate the same identifiers in each run', () => {
    const expression = `${BOOK}//c ! generate-id()`;
    expect(evaluate(expression)).to.deep.equal(evaluate(expression));
  });
});

describe('external resources', () => {
  function run(expression, configure) {
    const factory = XFactory.newInstance();
    const statics = factory.newStaticContext();
    statics.setBaseURI('urn:test:/folder/');
    const context = factory.newDynamicContext();
    configure(context);
    return factory.prepareXPath(`string-join((${expression}), '|')`, statics).execute(context).getStringValue();
  }

  it('are loaded once for each absolute URI', () => {
    let loads = 0;
    const resolver = () => `<a>${++loads}</a>`;
    const expression = "doc-available('a'), doc('a') is doc('x/../a'), doc('b')";
    expect(run(expression, (context) => context.setSourceResolver(resolver))).to.equal('true|true|2');
  });

  it('stay unavailable once they have failed', () => {
    const answers = ['<a>', '<a/>'];
    const expression = "('a', './a') ! doc-available(.)";
    expect(run(expression, (context) => context.setSourceResolver(() => answers.shift()))).to.equal('false|false');
  });

  it('are split into lines at any line ending', () => {
    const configure = (context) => context.setUnparsedTextResolver(() => 'a\r\nb\r\rc\n');
    expect(run("unparsed-text-lines('t')", configure)).to.equal('a|b||c');
  });

  it('may hold characters that XML forbids only if they are JSON', () => {
    const configure = (context) => context.setUnparsedTextResolver(() => '"\uffff"');
    expect(run("unparsed-text-available('t'), json-doc('t')", configure)).to.equal('false|\ufffd');
  });
});
