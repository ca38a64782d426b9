import { expect } from 'chai';
import { TreeBuilder } from '../../src/runtime/tree/builder.ts';
import { attributeLocation, parseDocument } from '../../src/xml/parse.ts';
import { Parser } from '../../src/xml/parser.ts';
import { errorOf, reparse } from './parsing.ts';

describe('parsing', () => {
  it('keeps every kind of node, and drops what is outside the data model', () => {
    const text = '<?xml version="1.0"?>\n<!--a--><?p q?>\n<r a="1&#10;\n">x&lt;<![CDATA[<]]><e/></r>\n';
    expect(reparse(text)).to.equal('<!--a--><?p q?><r a="1&#xA; ">x&lt;&lt;<e/></r>');
  });

  it('normalizes line ends', () => {
    expect(parseDocument('<r>a\r\nb\rc&#13;</r>').stringValue).to.equal('a\nb\nc\r');
  });

  it('resolves names, and shares them and their namespaces', () => {
    const root = parseDocument('<r xmlns="u"><p:e p:a="" a="" xmlns:p="v"/><p:e xmlns:p="v"/><e xmlns=""/></r>').first;
    const [first, second, third] = [root.first, root.first.next, root.first.next.next];
    expect([root.eqName, first.eqName, third.eqName]).to.eql(['Q{u}r', 'Q{v}e', 'e']);
    expect(first.attributeNodes().map((node) => node.eqName)).to.eql(['Q{v}a', 'a']);
    expect(second.qname).to.equal(first.qname);
    expect(second.namespaces).to.equal(first.namespaces);
  });

  it('makes xml:id an ID', () => {
    expect(parseDocument('<r xml:id=" a "/>').first.attributeList).to.include({ value: 'a', idType: 'ID' });
  });

  it('reads fragments', () => {
    expect(reparse('<?xml encoding="UTF-8"?>a<b/> <c/>d', { form: 'fragment' })).to.equal('a<b/> <c/>d');
    expect(reparse('', { form: 'fragment' })).to.equal('');
    for (const text of ['<!DOCTYPE a><a/>', 'a]]>b', '<a>', '<?xml version="1.0"?><a/>']) {
      expect(errorOf(() => parseDocument(text, { form: 'fragment', errorCode: 'FODC0006' })).code).to.equal('FODC0006');
    }
  });

  it('strips white space where asked, unless it is preserved or beside other text', () => {
    const text = '<r> <a xml:space="preserve"> <b> </b></a> <![CDATA[ ]]><k> </k> <![CDATA[x]]> </r>';
    const stripped = reparse(text, { stripsSpace: (name) => name.eqName !== 'k' });
    expect(stripped).to.equal('<r><a xml:space="preserve"> <b> </b></a><k> </k> x </r>');
  });

  it('keeps the places of elements and attributes', () => {
    const { tree, first } = parseDocument("<r>\n  <e\n a=\" b='\" b = '2'/></r>", {
      keepsLocations: true,
      baseURI: 'u:',
    });
    expect(tree.locations.get(first.firstElement)).to.eql({ systemId: 'u:', line: 2, column: 3 });
    expect(attributeLocation(first.firstElement, 'b')).to.eql({ systemId: 'u:', line: 3, column: 16 });
  });

  it('tells any receiver where it is', () => {
    const parser = new Parser({});
    const lines = [];
    const receiver = Object.assign(new TreeBuilder(null), { comment: () => lines.push(parser.location.line) });
    parser.parse('<r>\n<!--a-->\n\n<!--b--></r>', receiver);
    expect(lines).to.eql([2, 4]);
  });

  it('reads every form of the XML declaration, and no instruction as one', () => {
    const spaced = "<?xml\r\n\tversion = '1.0'  encoding = 'utf-8'\tstandalone = 'no' ?>";
    for (const declaration of [spaced, '<?xml version="1.0" standalone="yes"?>']) {
      expect(reparse(`${declaration}<r/>`)).to.equal('<r/>');
    }
    expect(reparse('<?xml-stylesheet href="a"?><r/>')).to.equal('<?xml-stylesheet href="a"?><r/>');
  });

  it('reads only version 1.1 by the rules of XML 1.1', () => {
    const textIn = (version: string) => parseDocument(`<?xml version="${version}"?><r>\u0085</r>`).stringValue;
    expect(['1.0', '1.1', '1.10', '1.5'].map(textIn)).to.eql(['\u0085', '\n', '\u0085', '\u0085']);
  });

  it('takes great depth and breadth', () => {
    const deep = `${'<a>'.repeat(50_000)}x${'</a>'.repeat(50_000)}`;
    expect(reparse(deep) === deep).to.equal(true);
    const broad = `<a${Array.from({ length: 50_000 }, (_, index) => ` a${index}=""`).join('')}`;
    expect(parseDocument(`${broad}/>`).first.attributeNodes()).to.have.length(50_000);
    expect(errorOf(() => parseDocument(`${broad} a7=""/>`)).message).to.contain('a7 is given twice');
  });

  for (const [text, line, column, cause] of [
    ['', 1, 1, 'empty'],
    ['{"a": 1}', 1, 1, 'JSON'],
    ['\n<?xml version="1.0"?><r/>', 2, 6, 'blank lines'],
    ['<?xml encoding="UTF-8"?><r/>', 1, 7, 'at encoding="UTF-8"?>. Its form is <?xml version='],
    ['<?xml version="2.0"?><r/>', 1, 7, 'at version="2.0"'],
    ['<?xml version=“1.0”?><r/>', 1, 7, 'at version=“1.0”'],
    ['<?xml version="1.0"encoding="UTF-8"?><r/>', 1, 20, 'at encoding='],
    ['<?xml version="1.0"\n standalone="true"?><r/>', 2, 2, 'at standalone="true"'],
    ['<?xml version="1.0" standalone="no" encoding="UTF-8"?><r/>', 1, 37, 'at encoding='],
    ['<?xml version="1.0"\n<r/>', 2, 1, 'stops short'],
    ['<?XML version="1.0"?><r/>', 1, 21, 'small letters'],
    ['<?xml version="1.0"?><?xml version="1.0"?><r/>', 1, 27, 'second XML declaration'],
    ['<r>\nR & D; more</r>', 2, 3, 'write &amp;'],
    ['<r a="?x=1&y=2"/>', 1, 11, 'write &amp;'],
    ['<r>a&nbsp;</r>', 1, 5, '&#160;'],
    ['<r>1 < 2</r>', 1, 7, '&lt;'],
    ['<r>\n<a></b></r>', 2, 4, '</a> must come first'],
    ['<r><a>', 1, 7, 'cut short'],
    ['<r/><r/>', 1, 7, 'second root'],
    ['<r>\u0001</r>', 1, 4, 'U+0001'],
    ['<r>&#0;</r>', 1, 7, '&#0;'],
    ['<r>\ud800a</r>', 1, 4, 'surrogate'],
    ['<r>\n <p:e/></r>', 2, 2, 'xmlns:p'],
    ['<r xmlns:p=""/>', 1, 1, 'cannot be empty'],
    ['<r xmlns:xml="u"/>', 1, 1, 'reserved'],
    ['<r xmlns="u" xmlns="u"/>', 1, 1, 'twice'],
    ['<r xmlns:p="u" xmlns:q="u" p:a="" q:a=""/>', 1, 1, 'twice'],
    ['<a:b:c/>', 1, 1, 'colon'],
    ['<r a=1/>', 1, 6, 'quotation marks'],
  ]) {
    it(`explains ${JSON.stringify(text)}`, () => {
      const error = errorOf(() => parseDocument(text));
      expect(error.code).to.equal('FODC0002');
      expect(error.location).to.include({ line, column });
      expect(error.message).to.contain(cause);
    });
  }
});
