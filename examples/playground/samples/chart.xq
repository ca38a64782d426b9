<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 460 220" font-size="13">{
  (: Within this element, a plain name would be one of SVG. :)
  for $book in /*/*:book
  let $sold := sum(/*/*:sale[@book = $book/@id]/@copies)
  order by $sold descending
  count $row
  return
    <g transform="translate(180 {$row * 30})">
      <text x="-8" y="15" text-anchor="end">{string($book/*:title)}</text>
      <rect width="{$sold * 14}" height="22" fill="royalblue"/>
      <text x="{$sold * 14 + 6}" y="15">{$sold}</text>
    </g>
}</svg>
