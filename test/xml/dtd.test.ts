import { expect } from 'chai';
import fc from 'fast-check';
import { XProcessException } from '../../src/runtime/errors.ts';
import { baseURIOf } from '../../src/runtime/tree/base-uri.ts';
import { parseDocument } from '../../src/xml/parse.ts';
import { errorOf, reparse, show, withFiles } from './parsing.ts';

describe('the DTD', () => {
  it('expands entities in text and attributes, the first declaration winning', () => {
    const dtd = '<!ENTITY a "1\n&b;"><!ENTITY b "&#38;#60;&amp;"><!ENTITY b "no">';
    expect(reparse(`<!DOCTYPE r [${dtd}]><r x="&a;">&a;</r>`)).to.equal('<r x="1 &lt;&amp;">1\n&lt;&amp;</r>');
  });

  it('parses the markup of an entity in the namespaces of its use', () => {
    const text = '<!DOCTYPE r [<!ENTITY e "(<p:b>&t;</p:b>)"><!ENTITY t "x">]><r xmlns:p="u">a&e;b&e;</r>';
    expect(reparse(text)).to.equal('<r xmlns:p="u">a(<p:b>x</p:b>)b(<p:b>x</p:b>)</r>');
  });

  it('supplies defaults, namespaces among them, and knows the types', () => {
    const dtd = '<!ATTLIST r xmlns CDATA #FIXED "u" i ID #IMPLIED to IDREFS " a  b " k (x|y) "x" c CDATA " 1 ">';
    const root = parseDocument(`<!DOCTYPE r [${dtd}]><r i=" n " k="y"/>`).first;
    expect(show(root)).to.equal('<r xmlns="u" i="n" k="y" to="a b" c=" 1 "/>');
    expect(root.attributeNodes().map((node) => node.attributeList.idType)).to.eql(['ID', null, 'IDREF', null]);
  });

  it('drops white space in element content', () => {
    const dtd = '<!ELEMENT r ((a|b)+, c?)><!ELEMENT a (#PCDATA|b)*>';
    expect(reparse(`<!DOCTYPE r [${dtd}]><r> <a> </a> </r>`)).to.equal('<r><a> </a></r>');
  });

  it('keeps unparsed entities', () => {
    const dtd = '<!NOTATION gif PUBLIC "g"><!ENTITY logo PUBLIC "p" "i/l.gif" NDATA gif>';
    const { tree } = parseDocument(`<!DOCTYPE r [${dtd}]><r/>`, withFiles({}));
    expect([...tree.unparsedEntities]).to.eql([['logo', { systemId: 'file:///book/i/l.gif', publicId: 'p' }]]);
  });

  it('reads the external subset after the internal, with parameter entities and conditional sections', () => {
    const files = {
      'dtd/r.dtd': `<?xml encoding="UTF-8"?><!ENTITY % draft "IGNORE"><!ENTITY % more SYSTEM "more.ent">%more;
        <![%draft;[<!ENTITY state "draft">]]><![ IGNORE [<![INCLUDE[ junk ]]>]]><!ENTITY state "final">
        <!ATTLIST r %common;><!ENTITY by "by %who;">`,
      'dtd/more.ent': `<!-- ' --><?pi ? > ?><!ENTITY % common 'v CDATA "1"'><!ENTITY % who "me">`,
    };
    const text = '<!DOCTYPE r SYSTEM "dtd/r.dtd" [<!ENTITY % draft "INCLUDE">]><r>&state; &by;</r>';
    expect(reparse(text, withFiles(files))).to.equal('<r v="1">draft by me</r>');
  });

  it('gives the nodes of an external entity its base URI and its errors their place', () => {
    const text = '<?xml version="1.0"?><!DOCTYPE r [<!ENTITY c SYSTEM "part/c.xml">]><r>&c;<after/></r>';
    const chapter = Buffer.from('<?xml encoding="ISO-8859-1"?><c>é</c>', 'latin1');
    const root = parseDocument(text, withFiles({ 'part/c.xml': chapter })).first;
    expect(root.stringValue).to.equal('é');
    expect([root.first, root.first.next].map(baseURIOf)).to.eql(['file:///book/part/c.xml', 'file:///book/main.xml']);
    const { location } = errorOf(() => parseDocument(text, withFiles({ 'part/c.xml': '\n</r>' })));
    expect(location).to.eql({ systemId: 'file:///book/part/c.xml', line: 2, column: 1 });
  });

  it('passes over a DTD that it may not load, and says so when that matters', () => {
    const doctype = '<!DOCTYPE r PUBLIC "-//X//EN" "http://example.org/r.dtd">';
    expect(reparse(`${doctype}<r/>`)).to.equal('<r/>');
    expect(errorOf(() => parseDocument(`${doctype}<r>&nbsp;</r>`)).message).to.contain('r.dtd, which was not loaded');
    const external = '<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml">]><r>&e;</r>';
    expect(errorOf(() => parseDocument(external)).message).to.contain('allowLocalEntities');
  });

  for (const [dtd, body, cause] of [
    ['<!ENTITY a "&b;"><!ENTITY b "<x>&a;</x>">', '<r>&a;</r>', 'refers to itself'],
    ['<!ENTITY a "&a;">', '<r x="&a;"/>', 'refers to itself'],
    ['<!ENTITY a "<x>">', '<r>&a;</x></r>', '</x>'],
    ['<!ENTITY a "<x/>">', '<r x="&a;"/>', 'cannot hold "<"'],
    ['<!ENTITY a SYSTEM "a" NDATA n>', '<r>&a;</r>', 'unparsed'],
    ['%missing;', '<r/>', 'not declared'],
    ['<!ELEMENT r (a,,b)>', '<r/>', 'out of place'],
    ['<!ATTLIST r a TEXT "">', '<r/>', 'an attribute type'],
  ]) {
    it(`refuses ${dtd}${body}`, () => {
      expect(errorOf(() => parseDocument(`<!DOCTYPE r [${dtd}]>${body}`)).message).to.contain(cause);
    });
  }

  it('gives a tree or an XProcessException for any damage', () => {
    const text = `<?xml version="1.0"?><!DOCTYPE r SYSTEM "r" [<!ENTITY % p "<!ENTITY e '<a>&#38;#x41;</a>'>">%p;<!--c-->
      <!ELEMENT r (a|b)*><!ATTLIST r x (y|z) "y" xmlns:q CDATA "u"><!NOTATION n SYSTEM "s">]><r q:a="&lt;">&e;<![CDATA[]]></r>`;
    const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom('', ...'<>&%;"\'[]()#:- \0', '&e;', '%p;'));
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const damaged = edits.reduce((now, [at, length, put]) => now.slice(0, at) + put + now.slice(at + length), text);
      try {
        expect(parseDocument(damaged).firstElement).not.to.equal(null);
      } catch (error) {
        expect(error).to.be.instanceOf(XProcessException);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe('the limits of a document', () => {
  const bomb = (leaf, use) => {
    const levels = Array.from({ length: 12 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
    return `<!DOCTYPE r [<!ENTITY e0 "${leaf}">${levels.join('')}]>${use}`;
  };
  const prefixes = Array.from({ length: 3000 }, (_, index) => `<a xmlns:p${index}="u">`).join('');
  const chain = Array.from({ length: 99 }, (_, index) => `<!ENTITY e${index} "&e${index + 1};">`).join('');

  for (const [what, text, limit, limits] of [
    ['text', bomb('ha', '<r>&e12;</r>'), 'maxEntityExpansion'],
    ['an attribute', bomb('ha', '<r a="&e12;"/>'), 'maxEntityExpansion'],
    ['markup', bomb('<a/>', '<r>&e12;</r>'), 'maxEntityExpansion'],
    ['many uses', bomb('ha', `<r>${'&e5;'.repeat(100)}</r>`), 'maxEntityExpansion'],
    ['a chain of entities', `<!DOCTYPE r [${chain}]><r>&e0;</r>`, 'maxEntityDepth'],
    ['namespaces', prefixes, 'maxNamespaceBindings'],
    [
      'defaults',
      `<!DOCTYPE r [<!ATTLIST a b CDATA "${'x'.repeat(1e5)}">]><r>${'<a/>'.repeat(200)}`,
      'maxEntityExpansion',
    ],
    ['a long namespace', `<a xmlns="${'u'.repeat(2000)}"/>`, 'maxNamespaceLength'],
    ['depth', '<a><a><a/></a></a>', 'maxDocumentDepth', { maxDocumentDepth: 2 }],
    ['size', '<abc/>', 'maxDocumentSize', { maxDocumentSize: 5 }],
  ]) {
    it(`stop ${what}`, () => {
      const error = errorOf(() => parseDocument(text, { limits }));
      expect(error.code).to.equal('XPDY0130');
      expect(error.message).to.contain(`setLimits({ ${limit}`);
    });
  }

  it('allow a larger document more', () => {
    const text = bomb('ha', `<r>&e6;&e6;&e6;&e6;&e6;&e6;${' '.repeat(7e6)}</r>`);
    expect(parseDocument(text).stringValue.length).to.equal(19e6);
  });

  it('can be raised', () => {
    const document = parseDocument(bomb('ha', '<r>&e7;</r>'), { limits: { maxEntityExpansion: 3e7 } });
    expect(document.stringValue.length).to.equal(2e7);
  });
});
