<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="#all" expand-text="yes">
  <xsl:output method="html"/>
  <xsl:param name="since" as="xs:integer" select="0"/>

  <xsl:template match="books">
    <ul>
      <xsl:for-each select="book[@year >= $since]">
        <xsl:sort select="xs:integer(@year)"/>
        <li><cite>{.}</cite>, by {@author} ({@year})</li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
