<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <notice><xsl:value-of select="upper-case('closed on mondays')"/></notice>
  </xsl:template>
</xsl:stylesheet>
