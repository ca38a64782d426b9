<xsl:stylesheet version="3.0" expand-text="yes"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:output indent="yes"/>
  <xsl:strip-space elements="*"/>
  <xsl:mode on-no-match="shallow-copy"/>

  <!-- A fifth off whatever has not sold. -->
  <xsl:template match="book[not(@id = ../sale/@book)]/@price">
    <xsl:message>{../title} is now cheaper</xsl:message>
    <xsl:attribute name="price" select="format-number(. * 0.8, '0.00')"/>
  </xsl:template>

  <xsl:template match="sale"/>

</xsl:stylesheet>
