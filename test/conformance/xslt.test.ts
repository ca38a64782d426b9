import { expect } from 'chai';
import { SampleSuite } from './sample-suite.ts';

const STYLESHEET = `
  <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f" exclude-result-prefixes="f">
    <xsl:param name="p" select="0"/>
    <xsl:param name="s" select="0" static="yes"/>
    <xsl:template match="/"><out p="{$p}" s="{$s}"><xsl:value-of select="."/></out></xsl:template>
    <xsl:template match="." mode="m"><xsl:param name="t" tunnel="yes"/><xsl:sequence select=". + $t"/></xsl:template>
    <xsl:template name="effects">
      <xsl:message><m>hello</m></xsl:message>
      <xsl:result-document href="side.txt" method="text">aside</xsl:result-document>
    </xsl:template>
    <xsl:template name="stop"><xsl:message terminate="yes">stop</xsl:message></xsl:template>
    <xsl:function name="f:twice" visibility="public"><xsl:param name="n"/><xsl:sequence select="2 * $n"/></xsl:function>
  </xsl:stylesheet>`;

const EFFECTS = '<initial-template name="effects"/>';
const STOP = '<initial-template name="stop"/>';
const RAW = '<output tree="no"/>';
const serialization = (text: string) => `<assert-serialization><![CDATA[${text}]]></assert-serialization>`;
const message = (text: string) => `<assert-message><assert>m = '${text}'</assert></assert-message>`;
const resultDocument = (uri: string, text: string) =>
  `<assert-result-document uri="${uri}">${serialization(text)}</assert-result-document>`;

/** How the stylesheet is invoked, the assertion, and the due outcome. */
const CASES = [
  ['', '<assert>/out = "text"</assert>', 'pass'],
  ['', '<assert>/out = "other"</assert>', 'fail'],
  [
    '<param name="p" select="1"/><param name="s" select="2" static="yes"/>',
    '<assert>out[@p = 1][@s = 2]</assert>',
    'pass',
  ],
  ['', serialization("<out s='0' p='0'>text</out>"), 'pass'],
  ['', serialization('<out p="0" s="0">text </out>'), 'fail'],
  ['', serialization('<!DOCTYPE out><out p="0" s="0">text</out>'), 'fail'],
  ['', '<assert-warning/>', 'fail'],
  ['', message('hello'), 'fail'],
  [EFFECTS, message('hello'), 'pass'],
  [EFFECTS, message('goodbye'), 'fail'],
  [EFFECTS, resultDocument('side.txt', 'aside'), 'pass'],
  [EFFECTS, resultDocument('side.txt', 'astray'), 'fail'],
  [EFFECTS, resultDocument('other.txt', 'aside'), 'fail'],
  [STOP, '<error code="XTMM9000"/>', 'pass'],
  [STOP, '<error code="XTDE0040"/>', 'wrong-code'],
  [
    `<initial-mode name="m" select="1"><param name="t" select="2" tunnel="yes"/></initial-mode>${RAW}`,
    '<assert-eq>3</assert-eq>',
    'pass',
  ],
  [
    `<initial-function xmlns:g="urn:f" name="g:twice"><param select="4"/></initial-function>${RAW}`,
    '<assert-type>xs:integer</assert-type>',
    'pass',
  ],
];

describe('the conformance runner on an XSLT catalog', () => {
  let outcomes: Record<string, string>;
  before(() => {
    const environment = '<environment><source role="."><content>&lt;a>text&lt;/a></content></source></environment>';
    const cases = CASES.map(
      ([invocation, assertion]) =>
        `${environment}<test><stylesheet file="a.xsl"/>${invocation}</test><result>${assertion}</result>`,
    );
    const suite = new SampleSuite('xslt', { ...cases }, { 'a.xsl': STYLESHEET });
    ({ outcomes } = suite.run());
    suite.remove();
  });

  for (const [index, [invocation, assertion, outcome]] of CASES.entries()) {
    it(`gives ${outcome} for ${invocation} ${assertion}`, () => expect(outcomes[index]).to.equal(outcome));
  }
});
