import { expect } from 'chai';
import { errorOf, run, runBody, runRules, stylesheet } from './stylesheets.ts';

describe('node construction', () => {
  it('expands value templates', () => {
    expect(runBody('<a b="{{{1 to 3}}}{}{(: none :)}{map{1:\'}\'}(1)}"/>')).to.equal('<a b="{1 2 3}}"/>');
  });

  it('takes the first item under version 1.0', () => {
    const rules = '<xsl:template match="/"><a b="{//i}"><xsl:value-of select="//i"/></a></xsl:template>';
    const input = '<d><i>1</i><i>2</i></d>';
    expect(run(stylesheet(rules, 'version="1.0"'), input)).to.equal('<a b="1">1</a>');
    expect(run(stylesheet(rules, 'version="2.0"'), input)).to.equal('<a b="1 2">1 2</a>');
  });

  it('computes names', () => {
    const body =
      '<xsl:element name="p:{name(*)}" namespace="urn:{1}"><xsl:attribute name="f:{\'k\'}" select="1, 2" separator="-"/></xsl:element>';
    expect(runBody(body)).to.equal('<p:doc xmlns:p="urn:1" xmlns:f="urn:f" f:k="1-2"/>');
  });

  it('raises the error of a bad name only if the instruction runs', () => {
    const body = (test) => `<xsl:if test="${test}"><xsl:element name="1a"/></xsl:if>`;
    expect(runBody(body('x'))).to.equal('');
    expect(errorOf(() => runBody(body('doc'))).code).to.equal('XTDE0820');
  });

  it('repairs comments and processing instructions', () => {
    const body =
      '<xsl:comment>a--b-</xsl:comment><xsl:processing-instruction name="p"> x?>y</xsl:processing-instruction>';
    expect(runBody(body)).to.equal('<!--a- -b- --><?p x? >y?>');
  });

  it('has current() inside an inline function, but not through current#0', () => {
    const body = (callee) => `<xsl:for-each select="*">{name((${callee})())}</xsl:for-each>`;
    expect(runBody(body('function() { current() }'))).to.equal('doc');
    expect(errorOf(() => runBody(body('current#0'))).code).to.equal('XTDE1360');
  });

  it('normalizes xml:id', () => {
    expect(runBody(`<a xml:id="{' x '}"><b><xsl:attribute name="xml:id"> y</xsl:attribute></b></a>`)).to.equal(
      '<a xml:id="x"><b xml:id="y"/></a>',
    );
  });

  it('chooses among thousands of branches, and tests none after the first that holds', () => {
    const branches = Array.from({ length: 3000 }, (_, index) => `<xsl:when test="*/@n = ${index}">${index}</xsl:when>`);
    const body = `<xsl:choose>${branches.join('')}<xsl:when test="error()"/></xsl:choose>`;
    expect(runBody(body, '<doc n="2999"/>')).to.equal('2999');
  });

  it('merges attribute sets, the later attribute winning', () => {
    const rules = `<xsl:attribute-set name="base"><xsl:attribute name="a">1</xsl:attribute><xsl:attribute name="b">1</xsl:attribute></xsl:attribute-set>
      <xsl:attribute-set name="s" use-attribute-sets="base"><xsl:attribute name="b" select="name()"/></xsl:attribute-set>
      <xsl:template match="doc"><o xsl:use-attribute-sets="s" a="2"/></xsl:template>`;
    expect(runRules(rules)).to.equal('<o a="2" b="doc"/>');
  });

  it('writes a stylesheet through a namespace alias', () => {
    const rules = `<xsl:namespace-alias stylesheet-prefix="out" result-prefix="xsl" xmlns:out="urn:out"/>
      <xsl:template match="/"><out:text xmlns:out="urn:out"/></xsl:template>`;
    expect(runRules(rules)).to.equal('<xsl:text xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>');
  });

  it('copies with and without namespaces', () => {
    const body = '<xsl:copy-of select="*"/><xsl:copy select="*" copy-namespaces="no">{name()}</xsl:copy>';
    expect(runBody(body, '<doc xmlns:u="urn:u" k="v"/>')).to.equal('<doc xmlns:u="urn:u" k="v"/><doc>doc</doc>');
  });

  it('keeps one result for the same arguments of a function with new-each-time="no"', () => {
    const rules = (
      setting,
    ) => `<xsl:function name="f:e" new-each-time="${setting}"><xsl:param name="n"/><e/></xsl:function>
      <xsl:template match="/">{f:e(1) is f:e(1)} {f:e(1) is f:e(1.0)}</xsl:template>`;
    expect(runRules(rules('no'))).to.equal('true false');
    expect(runRules(rules('yes'))).to.equal('false false');
  });
});
