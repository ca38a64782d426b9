<xsl:stylesheet version="3.0" expand-text="yes"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:template match="shop">
    <html>
      <body style="font: 16px/1.5 serif; margin: 2em">
        <h1>{count(book)} books in stock</h1>
        <xsl:for-each-group select="book" group-by="@shelf">
          <h2>{current-grouping-key()}</h2>
          <ul>
            <xsl:apply-templates select="current-group()">
              <xsl:sort select="@year"/>
            </xsl:apply-templates>
          </ul>
        </xsl:for-each-group>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="book">
    <li><cite>{title}</cite> by {author}, {@year}</li>
  </xsl:template>

</xsl:stylesheet>
