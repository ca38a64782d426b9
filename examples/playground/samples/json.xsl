<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:output method="json" indent="yes"/>

  <xsl:template match="shop">
    <xsl:map>
      <xsl:apply-templates select="book"/>
    </xsl:map>
  </xsl:template>

  <xsl:template match="book">
    <xsl:map-entry key="string(title)" select="map {
      'price': number(@price),
      'sales': array { //sale[@book = current()/@id]/number(@copies) }
    }"/>
  </xsl:template>

</xsl:stylesheet>
