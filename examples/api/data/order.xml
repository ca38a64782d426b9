<order>
  <line sku="tea" price="4.5" quantity="2"/>
  <line sku="cup" price="7" quantity="3"/>
</order>
