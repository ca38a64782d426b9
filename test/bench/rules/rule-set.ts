import { PATTERNS, type Rule } from './patterns.ts';
import { NAMESPACES } from './vocabulary.ts';

const escaped = (text: string) => text.replaceAll('<', '&lt;').replaceAll('"', '&quot;');

function assertion(test: string, id: string): string {
  return `
    <xsl:choose>
      <xsl:when test="${escaped(test)}"/>
      <xsl:otherwise>
        <svrl:failed-assert xmlns:svrl="http://purl.oclc.org/dsdl/svrl" test="${escaped(test)}">
          <xsl:attribute name="id">${id}</xsl:attribute>
          <xsl:attribute name="flag">${test.startsWith('not(') ? 'warning' : 'fatal'}</xsl:attribute>
          <xsl:attribute name="location">
            <xsl:apply-templates select="." mode="full-path"/>
          </xsl:attribute>
          <svrl:text>[${id}] An invoice that is exchanged under this agreement shall meet the condition given in the test of this assertion, unless both parties have agreed otherwise in writing.</svrl:text>
        </svrl:failed-assert>
      </xsl:otherwise>
    </xsl:choose>`;
}

function template({ context, tests }: Rule, mode: string, index: number): string {
  return `
  <xsl:template match="${escaped(context)}" priority="${2000 - index}" mode="${mode}">
    <svrl:fired-rule context="${escaped(context)}"/>${tests.map((test, n) => assertion(test, `${mode}-${index}-${n}`)).join('')}
    <xsl:apply-templates select="@*|*" mode="${mode}"/>
  </xsl:template>`;
}

function pattern(mode: string, rules: Rule[]): string {
  return `${rules.map((rule, index) => template(rule, mode, index)).join('')}
  <xsl:template match="text()" priority="-1" mode="${mode}"/>
  <xsl:template match="@*|node()" priority="-2" mode="${mode}">
    <xsl:apply-templates select="@*|*" mode="${mode}"/>
  </xsl:template>`;
}

/** Business rules for invoices, in the form that Schematron takes once it is compiled to XSLT 2.0. */
export function generateRuleSet(): string {
  const walks = Object.keys(PATTERNS).map(
    (mode) => `<svrl:active-pattern id="${mode}"/><xsl:apply-templates select="/" mode="${mode}"/>`,
  );
  const patterns = Object.entries(PATTERNS).map(([mode, rules]) => pattern(mode, rules));
  return `<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:svrl="http://purl.oclc.org/dsdl/svrl" ${NAMESPACES}>
  <xsl:output method="xml" indent="yes"/>
  <xsl:template match="/">
    <svrl:schematron-output title="Invoice rules">${walks.join('')}</svrl:schematron-output>
  </xsl:template>
  <xsl:template match="*" mode="full-path">
    <xsl:apply-templates select="parent::*" mode="full-path"/>
    <xsl:variable name="before" select="count(preceding-sibling::*[local-name() = local-name(current())])"/>
    <xsl:value-of select="concat('/', name(), '[', $before + 1, ']')"/>
  </xsl:template>
  <xsl:template match="@*" mode="full-path">
    <xsl:apply-templates select="parent::*" mode="full-path"/>
    <xsl:value-of select="concat('/@', name())"/>
  </xsl:template>${patterns.join('')}
</xsl:stylesheet>
`;
}
