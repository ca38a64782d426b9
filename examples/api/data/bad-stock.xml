<stock xmlns="urn:stock">
  <item sku="TEA-1"><price>ten</price></item>
  <item sku="CUP-07"><expires>2031-05-01</expires></item>
</stock>
