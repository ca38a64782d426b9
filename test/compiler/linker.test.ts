import { expect } from 'chai';
import { XFactory } from '../../src/index.ts';
import { failure, stylesheet } from '../api/support.ts';

const RULES = Array.from(
  { length: 600 },
  (_, at) => `<xsl:template match="e${at}"><r${at} n="{$count}"><xsl:apply-templates/></r${at}></xsl:template>`,
);

const LIBRARY = stylesheet(`<xsl:variable name="count" select="count(//*)"/>${RULES.join('')}
<xsl:template match="down"><xsl:call-template name="even"><xsl:with-param name="n" select="+@n"/></xsl:call-template></xsl:template>
<xsl:template name="even"><xsl:param name="n"/><xsl:if test="$n = 0">even</xsl:if><xsl:if test="$n > 0">
  <xsl:call-template name="odd"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if></xsl:template>
<xsl:template name="odd"><xsl:param name="n"/><xsl:if test="$n = 0">odd</xsl:if><xsl:if test="$n > 0">
  <xsl:call-template name="even"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if></xsl:template>
<xsl:template match="bad"><x><xsl:apply-templates select="@*"/></x></xsl:template>
<xsl:template match="bad/@*"><xsl:apply-templates select="../*"/><xsl:value-of select="xs:integer(.)"/></xsl:template>
<xsl:template match="deep"><x><xsl:apply-templates select="., *"/></x></xsl:template>`);

describe('a program of many routines, which is loaded a unit at a time,', () => {
  let executable = null;
  before(() => {
    executable = XFactory.newInstance().prepareXSLT(LIBRARY);
  });

  it('runs rules that earlier runs did not reach, with globals of their own run', () => {
    expect(executable.executeToString('<e1><e599/></e1>')).to.contain('<r1 n="2"><r599 n="2"/></r1>');
    expect(executable.executeToString('<e2><e1/><e3/></e2>')).to.contain('<r2 n="3"><r1 n="3"/><r3 n="3"/></r2>');
  });

  it('makes tail calls between units without the stack', () => {
    expect(executable.executeToString('<down n="100001"/>')).to.match(/odd$/);
  });

  it('places an error, and traces its calls through the units', () => {
    const { location, callChain, stack } = failure('FORG0001', () => executable.execute('<e7><bad a="x"/></e7>'));
    expect(stack).to.contain('-part-');
    expect(LIBRARY.split('\n')[location.line - 1].slice(location.column - 1)).to.match(/^xs:integer\(\.\)/);
    expect(callChain.map(({ description }) => description)).to.eql(
      ['bad/@*', 'bad', 'e7'].map((pattern) => `template match="${pattern}"`),
    );
  });

  it('works after the stack has run out', () => {
    failure('XPDY0130', () => executable.execute('<deep/>'));
    expect(executable.executeToString('<e300/>')).to.contain('<r300 n="1"/>');
  });

  it('shows all of its code, whatever has run', () => {
    const source = executable.getGeneratedSource();
    expect(source).to.contain('"r444"').and.not.contain('linker');
    expect(source).to.equal(XFactory.newInstance().prepareXSLT(LIBRARY).getGeneratedSource());
  });
});
