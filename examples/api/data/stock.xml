<stock xmlns="urn:stock">
  <item sku="TEA-01" count="3" tags="green loose">
    <price>10.10</price>
    <expires>2031-05-01</expires>
  </item>
  <item sku="CUP-07">
    <price>9.20</price>
  </item>
</stock>
