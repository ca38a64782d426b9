import { DOMSource, parseXML, StreamResult, StreamSource, XFactory } from 'xjit';

const factory = XFactory.newInstance();
const order = new StreamSource(new URL('data/order.xml', import.meta.url));

const receipt = factory.prepareXSLT(new StreamSource(new URL('data/receipt.xsl', import.meta.url)));
receipt.execute(order, new StreamResult(process.stdout));
console.log();

// One prepared expression takes any kind of source.
const price = factory.prepareXPath(`/order/line[@sku = 'cup']/@price`);
const dom = parseXML('<order><line sku="cup" price="8"/></order>');
console.log(price.execute(order)?.getStringValue(), price.execute(new DOMSource(dom))?.getStringValue());

// Exporting an item is the identity transformation: here from a DOM to text.
const text = new StreamResult();
factory.getItemFactory().item(dom).exportItem(text, { omitXmlDeclaration: true });
console.log(text.toString());

// Prints:
// <receipt total="30 EUR"/>
// 7 8
// <order><line sku="cup" price="8"/></order>
