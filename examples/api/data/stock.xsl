<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xpath-default-namespace="urn:stock" expand-text="yes">
  <xsl:import-schema namespace="urn:stock" schema-location="stock.xsd"/>
  <xsl:output method="text"/>

  <xsl:template match="schema-element(stock)">
    <xsl:apply-templates select="item">
      <xsl:sort select="price"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="schema-element(item)">
    <xsl:value-of select="@sku"/>
    <xsl:apply-templates/>
    <xsl:text>&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="element(*, xs:decimal)"> at {format-number(., '0.00')}</xsl:template>
  <xsl:template match="element(*, xs:date)">, until {format-date(., '[MNn] [Y]')}</xsl:template>
</xsl:stylesheet>
