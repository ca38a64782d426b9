// Typed data: the input is validated against the schema that a query and a stylesheet import.
import { StreamSource, XFactory } from 'xjit';

const factory = XFactory.newInstance();
factory.setValidating(true);
const stock = new StreamSource('data/stock.xml');

// The prices are decimals, so the sum is exact. The second item has its count from the schema.
const worth = factory.prepareXQuery(new StreamSource('data/stock.xq')).execute(stock);
console.log(worth?.getStringValue(), worth?.getValueTypeName()?.localName);

// The prices sort as numbers, and the templates match by type.
console.log(factory.prepareXSLT(new StreamSource('data/stock.xsl')).executeToString(stock).trim());

// Prints:
// 39.5 decimal
// CUP-07 at 9.20
// TEA-01 at 10.10, until May 2031
