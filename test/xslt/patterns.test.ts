import { expect } from 'chai';
import { evaluate } from '../../src/index.ts';
import { errorOf, runRules } from './stylesheets.ts';

const INPUT = `<r id="r"><a id="a1" k="x"><b id="b1"/><c id="c1"><b id="b2"/></c><b id="b3" k="y"/></a><a id="a2"><b id="b4" k="z"/></a></r>`;

function matched(pattern) {
  return runRules(
    `<xsl:template match="/"><xsl:apply-templates select="//*" mode="m"/></xsl:template>
     <xsl:template match="${pattern}" mode="m" priority="1">{@id} </xsl:template>
     <xsl:template match="*" mode="m"/>`,
    INPUT,
  ).trim();
}

describe('patterns', () => {
  const patterns = [
    'b',
    'a/b',
    'a//b',
    '/r/a',
    '//c/b',
    'b[1]',
    'b[2]',
    'b[last()]',
    'b[@k][1]',
    'b[1][@k]',
    '*[position() = last() - 1]',
    'b[count(../b)]',
    '*[position() mod 2 = 1]',
    '*[3]',
    'a[@k]/b | c',
    'a/(b | c)',
    'b except c/b',
    '* except b',
    '*[@k] intersect b',
    '(a/b)[2]',
    'a/descendant::b[2]',
    'a/descendant-or-self::*[@k]',
    'b/self::*[@k]',
    'root()/r',
  ];
  for (const pattern of patterns) {
    it(`matches with "${pattern}" what root(.)//(${pattern}) selects`, () => {
      expect(matched(pattern)).to.equal(evaluate(`string-join(//(${pattern})/@id, ' ')`, INPUT)[0]);
    });
  }

  it('makes current() the node that is being matched', () => {
    expect(matched('a[*[last()] is current()]/b')).to.equal('b3 b4');
  });

  it('treats a dynamic error as no match', () => {
    expect(matched('b[xs:integer(@k) = 1] | c')).to.equal('c1');
  });

  it('matches atomic values with predicate patterns', () => {
    const rules = `<xsl:template match="/"><xsl:apply-templates select="1, 'a', 20"/></xsl:template>
      <xsl:template match=".[. instance of xs:integer][. gt 9]">big</xsl:template>`;
    expect(runRules(rules)).to.equal('1abig');
  });

  it('matches an element that has no parent', () => {
    const rules = `<xsl:variable name="e" as="element()"><e/></xsl:variable>
      <xsl:template match="/"><xsl:apply-templates select="$e"/></xsl:template>
      <xsl:template match="e[1]">yes</xsl:template>`;
    expect(runRules(rules)).to.equal('yes');
  });

  for (const text of ['a + b', '..', 'a/following::b', 'count(a)', 'a/$v', 'a[']) {
    it(`rejects "${text}"`, () => expect(errorOf(() => matched(text)).code).to.equal('XTSE0340'));
  }
});
