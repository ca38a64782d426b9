<?xml version="1.0" encoding="UTF-8"?>
<invoice number="2041" currency="EUR" issued="2025-03-03" due="2025-04-02">
  <line item="Notebook, A5" quantity="3" price="19.99" vat="19" amount="59.97"/>
  <line item="Copper wire, per metre" quantity="0.5" price="2.01" vat="19" amount="1.01"/>
  <line item="Field guide" quantity="7" price="4.35" vat="7" amount="30.45"/>
  <line item="Postcard" quantity="3" price="0.10" vat="7" amount="0.30"/>
  <vat rate="19" base="60.98" amount="11.59"/>
  <vat rate="7" base="30.75" amount="2.16"/>
  <total net="91.73" payable="105.48"/>
</invoice>
