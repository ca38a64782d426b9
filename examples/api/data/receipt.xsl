<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output omit-xml-declaration="yes"/>
  <xsl:param name="currency" select="'EUR'"/>
  <xsl:template match="order">
    <receipt total="{sum(line/(@price * @quantity))} {$currency}"/>
  </xsl:template>
</xsl:stylesheet>
