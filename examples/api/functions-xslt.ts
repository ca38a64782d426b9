import { StreamResult, XFactory } from 'xjit';

const factory = XFactory.newInstance();
const statics = factory.newStaticContext();
statics.declareFunction('Q{urn:example:bank}grow', 'xs:double', ['xs:double', 'xs:integer']);

// With override="no", the stylesheet's own function serves only where no external one is declared.
const forecast = factory.prepareXSLT(
  `<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:bank="urn:example:bank">
     <xsl:output method="text"/>
     <xsl:function name="bank:grow" override="no">
       <xsl:param name="rate"/>
       <xsl:param name="years"/>
       <xsl:sequence select="1 + $rate * $years"/>
     </xsl:function>
     <xsl:template match="account">
       <xsl:variable name="account" select="."/>
       <xsl:for-each select="1 to 3">
         <xsl:value-of select="concat('year ', ., ': ', $account/@balance * bank:grow($account/@rate, .), '&#10;')"/>
       </xsl:for-each>
     </xsl:template>
   </xsl:stylesheet>`,
  statics,
);

const dynamics = factory.newDynamicContext();
dynamics.bindFunction('Q{urn:example:bank}grow', (rate: number, years: number) => (1 + rate) ** years);
const result = forecast.execute('<account balance="800" rate="0.5"/>', dynamics);
result?.exportItem(new StreamResult(process.stdout), forecast.getOutputParameters());

// Prints:
// year 1: 1200
// year 2: 1800
// year 3: 2700
