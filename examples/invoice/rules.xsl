<?xml version="1.0" encoding="UTF-8"?>
<!--
  Checks an invoice against business rules. All sums are xs:decimal, and so exact:
  0.5 × 2.01 rounds to 1.01 here, where JavaScript's Math.round(0.5 * 2.01 * 100) / 100 gives 1.
-->
<xsl:stylesheet version="3.0" expand-text="yes"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:rule="urn:example:rules">
  <xsl:output method="text"/>

  <xsl:template match="invoice">
    <xsl:variable name="invoice" select="."/>
    <xsl:variable name="checks" as="element(check)*">
      <check rule="Payment is due after the date of issue" holds="{xs:date(@due) ge xs:date(@issued)}"/>

      <xsl:for-each select="line">
        <xsl:sequence select="rule:equal(@item, @amount, round(xs:decimal(@quantity) * xs:decimal(@price), 2))"/>
      </xsl:for-each>

      <xsl:for-each-group select="line" group-by="xs:decimal(@vat)">
        <xsl:variable name="rate" select="current-grouping-key()"/>
        <xsl:variable name="stated" select="$invoice/vat[xs:decimal(@rate) eq $rate]"/>
        <xsl:variable name="base" select="rule:sum(current-group()/@amount)"/>
        <xsl:sequence select="rule:equal('Base of VAT at ' || $rate || '%', $stated/@base, $base)"/>
        <xsl:sequence select="rule:equal('VAT at ' || $rate || '%', $stated/@amount, round($base * $rate div 100, 2))"/>
      </xsl:for-each-group>

      <xsl:sequence select="rule:equal('Net total', total/@net, rule:sum(line/@amount))"/>
      <xsl:sequence select="rule:equal('Amount payable', total/@payable, rule:sum((total/@net, vat/@amount)))"/>
    </xsl:variable>

    <xsl:text>Invoice {@number}: {count($checks[@holds = 'true'])} of {count($checks)} rules hold&#10;</xsl:text>
    <xsl:for-each select="$checks">
      <xsl:text>  {if (@holds = 'true') then 'ok  ' else 'FAIL'}  {@rule}&#10;</xsl:text>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="rule:sum" as="xs:decimal">
    <xsl:param name="amounts" as="xs:decimal*"/>
    <xsl:sequence select="sum($amounts)"/>
  </xsl:function>

  <xsl:function name="rule:equal" as="element(check)">
    <xsl:param name="subject" as="xs:string"/>
    <xsl:param name="stated" as="xs:decimal?"/>
    <xsl:param name="computed" as="xs:decimal"/>
    <xsl:variable name="holds" select="$stated = $computed"/>
    <check holds="{$holds}">
      <xsl:attribute name="rule">
        <xsl:text>{$subject}: {format-number($computed, '0.00')}</xsl:text>
        <xsl:if test="not($holds)">, but the invoice has {($stated ! format-number(., '0.00'), 'none')[1]}</xsl:if>
      </xsl:attribute>
    </check>
  </xsl:function>
</xsl:stylesheet>
