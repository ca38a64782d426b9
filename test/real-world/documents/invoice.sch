<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron">
  <title>Rules for invoices</title>
  <let name="rates" value="' 0 7 19 '"/>

  <pattern abstract="true" id="positive">
    <rule context="$holder">
      <assert test="$value &gt; 0">A <name/> needs a positive quantity.</assert>
    </rule>
  </pattern>

  <pattern is-a="positive" id="quantities">
    <param name="holder" value="line"/>
    <param name="value" value="@quantity"/>
  </pattern>

  <pattern id="vat">
    <rule context="line[@vat]">
      <assert id="known-rate" test="contains($rates, concat(' ', @vat, ' '))">The rate <value-of select="@vat"/> is unknown.</assert>
      <report id="fraction" test="@quantity != floor(@quantity)" role="info"><value-of select="@item"/> is sold in part.</report>
    </rule>
    <rule context="vat">
      <let name="due" value="round(@base * @rate) div 100"/>
      <assert id="vat-amount" test="@amount = $due" diagnostics="due">The VAT at <value-of select="@rate"/>% is wrong.</assert>
    </rule>
  </pattern>

  <diagnostics>
    <diagnostic id="due">It should be <value-of select="$due"/>.</diagnostic>
  </diagnostics>
</schema>
