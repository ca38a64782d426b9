import { parseXML, XFactory, type XItemView, XNodeView, XTypeConstants } from 'xjit';

const factory = XFactory.newInstance();
const order = parseXML(new URL('data/order.xml', import.meta.url));

// A result is a cursor, which is iterable, or a list.
const amounts = factory.prepareXPath('/order/line/(@price * @quantity)');
for (const amount of amounts.execute(order) ?? []) console.log(amount.getDoubleValue());
console.log(amounts.executeToList(order).length, 'lines');

function describeNumber(item: XItemView): string {
  switch (item.getValueType()) {
    case XTypeConstants.Type.DOUBLE:
      return `about ${item.getDoubleValue()}`;
    case XTypeConstants.Type.FLOAT:
      return `roughly ${item.getFloatValue()}`;
    case XTypeConstants.Type.INTEGER:
      return `a count of ${item.getLongValue()}`;
    case XTypeConstants.Type.DECIMAL:
      return `exactly ${item.getDecimalValue().toString()}`;
    default:
      return `no number, but ${item.getValueTypeName()?.lexicalName}`;
  }
}

function describeNode(item: XItemView): string {
  switch (item.getKind()) {
    case XNodeView.Kind.ELEMENT:
      return `the element ${item.getNodeQName()}`;
    case XNodeView.Kind.ATTRIBUTE:
      return `the attribute ${item.getNodeQName()}`;
    default:
      return `a node of kind ${item.getKind()}`;
  }
}

const mixture = factory.prepareXPath(`sum(//@price), count(//line), 0.1 + 0.2, 'none', (//* | //@*)[. = 'cup'], /`);
for (const item of mixture.executeToList(order))
  console.log(item.isAtomic() ? describeNumber(item) : describeNode(item));

// Prints:
// 9
// 21
// 2 lines
// about 11.5
// a count of 2
// exactly 0.3
// no number, but xs:string
// the attribute sku
// a node of kind DOCUMENT
