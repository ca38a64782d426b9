import { parseXML } from 'xjit';
import { InputSource, XPathConstants, XPathFactory } from 'xjit/jaxp';

const xpath = XPathFactory.newInstance().newXPath();
const location = new URL('data/order.xml', import.meta.url);

const lines = xpath.evaluate('/order/line', new InputSource(location), XPathConstants.NODESET);
console.log(lines.getLength(), lines.item(0)?.nodeName);

// A node that one expression finds is the context of the next.
const line = xpath.evaluate('/order/line[@quantity > 2]', parseXML(location), XPathConstants.NODE);
console.log(xpath.evaluate('@sku', line), xpath.evaluate('@price * @quantity', line, XPathConstants.NUMBER));

// Prints:
// 2 line
// cup 21
