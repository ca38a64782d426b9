import schema default element namespace "urn:stock" at "stock.xsd";

declare function local:worth($item as schema-element(item)) as xs:decimal {
  $item/price * $item/@count
};

sum(//item ! local:worth(.))
