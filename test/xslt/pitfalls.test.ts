import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import { evaluate, StreamSource, transform } from '../../src/index.ts';
import { run, runRules, stylesheet } from './stylesheets.ts';

const XSLT_1 = (declarations) => stylesheet(declarations, 'version="1.0"');
const TEXT = '<xsl:output method="text"/>';

describe('what stylesheets often trip over', () => {
  it('has entities in the stylesheet and in the source', () => {
    const text = `<!DOCTYPE xsl:stylesheet [<!ENTITY cell "td|th">]>${XSLT_1('<xsl:template match="&cell;">(<xsl:apply-templates/>)</xsl:template>')}`;
    expect(run(text, '<!DOCTYPE tr [<!ENTITY sum "Σ">]><tr><th>&sum;</th><td>9</td></tr>')).to.equal('(Σ)(9)');
  });

  it('has a static variable that holds a node', () => {
    const rules = `<xsl:variable name="units" static="yes" select="parse-xml('&lt;u base=&quot;m&quot;/>')/u"/>
      <xsl:template match="/" use-when="$units/@base = 'm'">{$units/@base}</xsl:template>`;
    expect(runRules(rules)).to.equal('m');
  });

  it('reads files whose paths have spaces', () => {
    const folder = mkdtempSync(join(tmpdir(), 'two words '));
    try {
      writeFileSync(join(folder, 'first part.xml'), '<a href="second part.xml"/>');
      writeFileSync(join(folder, 'second part.xml'), '<b>found</b>');
      const text = XSLT_1(`${TEXT}<xsl:template match="a"><xsl:value-of select="document(@href)"/></xsl:template>`);
      expect(transform(text, new StreamSource(join(folder, 'first part.xml')))).to.equal('found');
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('writes deeply nested output', () => {
    const nested = (name) => `${`<${name}>`.repeat(1000)}x${`</${name}>`.repeat(1000)}`;
    expect(run(XSLT_1('<xsl:template match="i"><o><xsl:apply-templates/></o></xsl:template>'), nested('i'))).to.equal(
      nested('o'),
    );
  });

  it('keeps mixed content in order', () => {
    const rules = '<xsl:template match="em"><i><xsl:apply-templates/></i></xsl:template>';
    expect(run(XSLT_1(rules), '<p>a <em>b <em>c</em> d</em> e</p>')).to.equal('a <i>b <i>c</i> d</i> e');
  });

  it('passes parameters through xsl:apply-templates and built-in rules', () => {
    const rules = `<xsl:template match="/"><xsl:apply-templates><xsl:with-param name="sign" select="'€'"/></xsl:apply-templates></xsl:template>
      <xsl:template match="cost"><xsl:param name="sign"/><xsl:value-of select="concat($sign, .)"/></xsl:template>`;
    expect(run(XSLT_1(rules), '<bill><cost>4</cost><cost>6</cost></bill>')).to.equal('€4€6');
  });

  it('reaches a pattern that starts with //', () => {
    expect(run(XSLT_1('<xsl:template match="//z">hit</xsl:template>'), '<x><y><z/></y><z/></x>')).to.equal('hithit');
  });

  it('escapes nothing in text output', () => {
    expect(run(XSLT_1(TEXT), '<t>a &amp; b &lt; c&#9;d</t>')).to.equal('a & b < c\td');
  });

  it("has itself as document(''), even when it is a string", () => {
    const text = XSLT_1(`${TEXT}<f:days><day>Mon</day></f:days>
      <xsl:template match="/"><xsl:value-of select="document('')/*/f:days/day"/></xsl:template>`);
    expect(transform(text, '<doc/>')).to.equal('Mon');
  });

  it('never evaluates a string parameter', () => {
    const text = XSLT_1(
      `${TEXT}<xsl:param name="p"/><xsl:template match="/"><xsl:value-of select="$p"/></xsl:template>`,
    );
    const p = `1 + "one's" [2]`;
    expect(transform(text, '<doc/>', { parameters: { p } })).to.equal(p);
  });
});

describe('what expressions often trip over', () => {
  const VALUES = {
    'string(9007199254740993 * 10 mod 7)': '1',
    'string(1.1 * 1.1 - 0.21)': '1',
    "substring(format-time(xs:time('07:05:00-03:00'), '[H01][m01] [ZN]'), 1, 5)": '0705 ',
    "string(matches('A' || codepoints-to-string(10) || 'b', '^ B $', 'mix'))": 'true',
    "replace('7 8', '(\\d) (\\d)', '\\$$2&amp;$1')": '$8&amp;7',
    "string-join((4, 5, 6)[. = (6, 4)], '+')": '4+6',
  };
  for (const [expression, expected] of Object.entries(VALUES)) {
    it(`gives ${expected} for ${expression}`, () => expect(evaluate(expression)).to.eql([expected]));
  }

  it('has CDATA as part of the text around it, in a foreign DOM too', () => {
    const text = '<t>1<![CDATA[<]]>2</t>';
    for (const input of [text, new DOMParser().parseFromString(text, 'text/xml')]) {
      expect(evaluate('/t/text() ! string()', input)).to.eql(['1<2']);
    }
  });

  it('orders the nodes of a very wide tree', () => {
    expect(evaluate('count(//b | //a)', `<r>${'<p><a/><b/></p>'.repeat(50_000)}</r>`)).to.eql([100_000]);
  });
});
