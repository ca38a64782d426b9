import { expect } from 'chai';
import { errorOf, runBody, runRules } from './stylesheets.ts';

const CITIES = `<all><city name="Lyon" country="FR" size="520"/><city name="bonn" country="DE" size="330"/><city name="Nice" country="FR" size="340"/><city name="Ulm" country="DE" size="90"/></all>`;

const codeOf = (body) => errorOf(() => runBody(body, CITIES)).code;

describe('xsl:sort', () => {
  const sorted = (sorts) => runBody(`<xsl:for-each select="//city">${sorts}{@name};</xsl:for-each>`, CITIES);

  it('compares untyped keys as strings, and as numbers when asked', () => {
    expect(sorted('<xsl:sort select="@size"/>')).to.equal('bonn;Nice;Lyon;Ulm;');
    expect(sorted('<xsl:sort select="@size" data-type="number"/>')).to.equal('Ulm;bonn;Nice;Lyon;');
  });

  it('is stable, and uses later keys for ties', () => {
    expect(sorted('<xsl:sort select="@country"/>')).to.equal('bonn;Ulm;Lyon;Nice;');
    expect(sorted(`<xsl:sort select="@country"/><xsl:sort select="position()" order="{'descending'}"/>`)).to.equal(
      'Ulm;bonn;Nice;Lyon;',
    );
  });

  it('goes by code points unless it has a language', () => {
    expect(sorted('<xsl:sort select="@name"/>')).to.equal('Lyon;Nice;Ulm;bonn;');
    expect(sorted('<xsl:sort select="@name" lang="en"/>')).to.equal('bonn;Lyon;Nice;Ulm;');
  });

  it('takes the first item of a key in XSLT 1.0', () => {
    expect(sorted('<xsl:sort select="@country | @size" version="1.0"/>')).to.equal('bonn;Ulm;Lyon;Nice;');
  });

  it('rejects bad keys and attributes', () => {
    const sorting = (sort) => `<xsl:perform-sort select="1, 'a'">${sort}</xsl:perform-sort>`;
    expect(codeOf(sorting('<xsl:sort/>'))).to.equal('XTDE1030');
    expect(codeOf(sorting('<xsl:sort select="1, 2"/>'))).to.equal('XTTE1020');
    expect(codeOf(sorting(`<xsl:sort order="{'up'}"/>`))).to.equal('XTDE0030');
    expect(codeOf(sorting('<xsl:sort collation="urn:none"/>'))).to.equal('XTDE1035');
  });
});

describe('xsl:for-each-group', () => {
  const grouped = (select, how, content = '[{current-group()}]') =>
    runBody(`<xsl:for-each-group select="${select}" ${how}>${content}</xsl:for-each-group>`, CITIES);

  it('puts an item in one group for each distinct key', () => {
    expect(grouped('1 to 4', 'group-by="(. mod 2, . mod 2, 9)"')).to.equal('[1 3][1 2 3 4][2 4]');
  });

  it('takes a composite key as a whole', () => {
    expect(grouped('1 to 7', 'group-by="(. mod 2, . idiv 4)" composite="yes"')).to.equal('[1 3][2][4 6][5 7]');
  });

  it('groups neighbours by key and by pattern', () => {
    expect(grouped('1, 1e0, 2, 1', 'group-adjacent="."')).to.equal('[1 1][2][1]');
    expect(grouped('1 to 5', 'group-starting-with=".[. mod 2 = 0]"')).to.equal('[1][2 3][4 5]');
    expect(grouped('1 to 5', 'group-ending-with=".[. mod 2 = 0]"')).to.equal('[1 2][3 4][5]');
  });

  it('sorts the groups, with each as the current group', () => {
    const content = '<xsl:sort select="sum(current-group()/@size)"/>{position()}{current-grouping-key()}';
    expect(grouped('//city', 'group-by="@country"', content)).to.equal('1DE2FR');
  });

  it('passes the group to templates, but not to functions', () => {
    const rules = (use) => `
      <xsl:template match="/"><xsl:for-each-group select="1 to 2" group-by="0">${use}</xsl:for-each-group></xsl:template>
      <xsl:template name="t">{current-group()}</xsl:template>
      <xsl:function name="f:f"><xsl:sequence select="current-group()"/></xsl:function>`;
    expect(runRules(rules('<xsl:call-template name="t"/>'))).to.equal('1 2');
    expect(errorOf(() => runRules(rules('{f:f()}'))).code).to.equal('XTDE1061');
  });
});

describe('xsl:merge', () => {
  const merging = (first, attributes = '') => `<xsl:merge>
    <xsl:merge-source name="a" select="${first}" ${attributes}><xsl:merge-key select="."/></xsl:merge-source>
    <xsl:merge-source name="b" select="2, 3"><xsl:merge-key select="."/></xsl:merge-source>
    <xsl:merge-action>[{current-merge-key()}:{count(current-merge-group())}:{current-merge-group('b')}]</xsl:merge-action>
  </xsl:merge>`;

  it('groups equal keys across its sources', () => {
    expect(runBody(merging('1, 3'))).to.equal('[1:1:][2:1:2][3:2:3]');
  });

  it('requires ordered input unless it may sort', () => {
    expect(codeOf(merging('3, 1'))).to.equal('XTDE2220');
    expect(runBody(merging('3, 1', 'sort-before-merge="yes"'))).to.equal('[1:1:][2:1:2][3:2:3]');
  });
});
