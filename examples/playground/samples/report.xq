declare namespace output = "http://www.w3.org/2010/xslt-xquery-serialization";
declare option output:indent "yes";

<takings>{
  for $book in /shop/book
  for $sale in /shop/sale[@book = $book/@id]
  let $amount := xs:decimal($book/@price) * xs:integer($sale/@copies)
  group by $shelf := $book/@shelf
  order by sum($amount) descending
  return <shelf name="{$shelf}" sales="{count($sale)}">{sum($amount)}</shelf>
}</takings>
