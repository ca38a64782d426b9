import { expect } from 'chai';
import { Output } from '../../src/runtime/output/output.ts';
import { Serialization, serializeSequence } from '../../src/runtime/serialize/serializer.ts';
import { QName } from '../../src/runtime/values/qname.ts';
import { parseDocument } from '../../src/xml/parse.ts';
import { errorOf } from '../xml/parsing.ts';

const XHTML = 'http://www.w3.org/1999/xhtml';
const write = (text, parameters) => serializeSequence([parseDocument(text, { form: 'fragment' })], parameters);

/** Each case is a title, a fragment, parameters, and the output or an error code. */
function method(name, cases) {
  describe(`the ${name} output method`, () => {
    for (const [title, text, given, expected] of cases) {
      it(title, () => {
        const run = () => write(text, { method: name, omitXmlDeclaration: true, ...given });
        expect(/^SE[A-Z]{2}\d{4}$/.test(expected) ? errorOf(run).code : run()).to.equal(expected);
      });
    }
  });
}

const same = (title, text, parameters = {}) => [title, text, parameters, text];

method('xml', [
  same('escapes what a parser would change', '<a b="&#34;&#x9;&#xA;&lt;">&amp;&gt;&#xD;&#x85;&#x2028;"</a>'),
  same(
    'declares namespaces where they change',
    '<a xmlns="u" xmlns:p="v"><p:b><c xmlns=""/></p:b><p:b xmlns:p="w"/></a>',
  ),
  same('undeclares the default namespace where the tree does', '<a xmlns="u"><p:b xmlns:p="v" xmlns=""><c/></p:b></a>'),
  same('keeps the prefixes of equal names apart', '<p:a xmlns:p="u" xmlns:q="u" p:x=""><q:a q:x=""/></p:a>'),
  [
    'writes the prolog',
    '<a/>',
    { omitXmlDeclaration: false, standalone: true, doctypePublic: 'p', doctypeSystem: 's' },
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<!DOCTYPE a PUBLIC "p" "s">\n<a/>',
  ],
  ['refers to what the encoding lacks', '<a b="€">é😀</a>', { encoding: 'latin1' }, '<a b="&#x20AC;">é&#x1F600;</a>'],
  ['refuses a comment that the encoding lacks', '<!--é-->', { encoding: 'US-ASCII' }, 'SERE0008'],
  ['refuses a name that the encoding lacks', '<é/>', { encoding: 'US-ASCII' }, 'SERE0008'],
  [
    'splits CDATA sections',
    '<a>]]&gt;<b>&lt;</b>é</a>',
    { cdataSectionElements: ['a'], encoding: 'US-ASCII' },
    '<a><![CDATA[]]]]><![CDATA[>]]><b>&lt;</b>&#xE9;</a>',
  ],
  [
    'maps characters and normalizes the rest',
    '<a b="«">«e\u0301&lt;😀</a>',
    { useCharacterMaps: { '«': '<"', '😀': 'e\u0301' }, normalizationForm: 'NFC' },
    '<a b=\'<"\'><"é&lt;e\u0301</a>',
  ],
  [
    'indents where no text is near',
    '<a> <b>x<i/> <i/></b><!--c--><c> </c><d xml:space="preserve"><e/></d><s><e/></s></a>',
    { indent: true, indentSpaces: 1, suppressIndentation: ['s'] },
    '<a>\n <b>x<i/> <i/></b>\n <!--c-->\n <c> </c>\n <d xml:space="preserve"><e/></d>\n <s><e/></s>\n</a>',
  ],
  ['needs one root for a doctype', '<a/><b/>', { doctypeSystem: 's' }, 'SEPM0004'],
  ['needs the declaration for standalone', '<a/>', { standalone: false }, 'SEPM0009'],
  ['needs XML 1.1 to undeclare', '<a/>', { undeclarePrefixes: true }, 'SEPM0010'],
  ['refuses an unknown encoding', '<a/>', { encoding: 'klingon' }, 'SESU0007'],
]);

method('html', [
  [
    'writes a page',
    '<html><head><META http-equiv=" content-type"/><script>1&lt;2</script></head><body><BR/><p/>&#160;</body></html>',
    {},
    '<!DOCTYPE html>\n<html><head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8">' +
      '<script>1<2</script></head><body><BR><p></p>&nbsp;</body></html>',
  ],
  [
    'writes attributes',
    '<a href="é ?a&amp;b" title="é&lt;&amp;{x}" hidden="HIDDEN" name="name"/>',
    {},
    '<a href="%C3%A9 ?a&amp;b" title="é<&{x}" hidden name="name"></a>',
  ],
  [
    'drops the prefixes that HTML5 cannot read',
    '<p xmlns:s="http://www.w3.org/2000/svg"><s:svg><s:g/></s:svg></p>',
    {},
    '<p><svg xmlns="http://www.w3.org/2000/svg"><g/></svg></p>',
  ],
  [
    'indents blocks only',
    '<div><p><b>a</b><i>b</i></p><pre><p/></pre></div>',
    { indent: true },
    '<div>\n   <p><b>a</b><i>b</i></p>\n   <pre><p></p></pre>\n</div>',
  ],
  ['refuses control characters before version 5', '<p>&#x96;</p>', { version: '4.0' }, 'SERE0014'],
  ['refuses ">" in a processing instruction', '<?a >?>', {}, 'SERE0015'],
  ['refuses an unknown version', '<p/>', { htmlVersion: 9 }, 'SESU0013'],
]);

method('xhtml', [
  ['minimizes only empty elements', `<p xmlns="${XHTML}"><br/><b/></p>`, {}, `<p xmlns="${XHTML}"><br /><b></b></p>`],
  [
    'follows HTML5 when asked',
    `<h:html xmlns:h="${XHTML}"><h:wbr/></h:html>`,
    { htmlVersion: 5 },
    `<!DOCTYPE html>\n<html xmlns="${XHTML}"><wbr/></html>`,
  ],
]);

method('text', [
  ['writes only text', '<a b="c">&lt;<!--d-->e</a>', { useCharacterMaps: { e: 'E' } }, '<E'],
  ['refuses what the encoding lacks', 'é', { encoding: 'US-ASCII' }, 'SERE0008'],
]);

describe('a serialization', () => {
  it('chooses the method by the first element', () => {
    expect(write('<!--c--><HTML><br/></HTML>', {})).to.equal('<!--c--><!DOCTYPE html>\n<HTML><br></HTML>');
    expect(write(`<html xmlns="${XHTML}"><br/></html>`, {})).to.contain('<br />');
    expect(write(`<html xmlns="${XHTML}"><br/></html>`, { detectXhtml: false })).to.contain('<br/>');
    expect(write('<html><body/></html>', {})).to.contain('<html>\n   <body>');
    expect(write('x<html/>', { omitXmlDeclaration: true })).to.equal('x<html/>');
  });

  it('undeclares prefixes in XML 1.1', () => {
    const text = '<?xml version="1.1" encoding="UTF-8"?><a xmlns:p="u"><b xmlns:p=""/></a>';
    const parameters = { method: 'xml', version: '1.1', undeclarePrefixes: true };
    expect(serializeSequence([parseDocument(text)], parameters)).to.equal(text);
  });

  it('hands a long result over while it is being made', () => {
    const chunks = [];
    const receiver = new Serialization({ method: 'xml', omitXmlDeclaration: true }, (chunk) =>
      chunks.push(chunk),
    ).openReceiver();
    const out = new Output('xslt', receiver);
    receiver.startDocument();
    for (let count = 0; count < 50_000; count++) {
      out.startElement(new QName('a'));
      out.endElement();
    }
    expect(chunks.length).to.be.above(2);
    receiver.endDocument();
    expect(chunks.join('') === '<a/>'.repeat(50_000)).to.equal(true);
  });
});
