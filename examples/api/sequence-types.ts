import { QName, XFactory, XSequenceType, XTypeConstants } from 'xjit';

const types = XFactory.newInstance().getSequenceTypeFactory();
const { ONE, ZERO_OR_ONE, ZERO_OR_MORE, ONE_OR_MORE } = XSequenceType.OccurrenceIndicator;

const examples: XSequenceType[] = [
  types.atomic(XTypeConstants.DATE_QNAME, ZERO_OR_MORE),
  types.node(ONE),
  types.documentNodeWithElement(new QName('order'), null, false, ZERO_OR_ONE),
  types.element(null, XTypeConstants.UNTYPED_QNAME, true, ONE_OR_MORE),
  types.attribute('sku', XTypeConstants.STRING_QNAME, ZERO_OR_ONE),
];
for (const type of examples) console.log(type.toString());

// Prints:
// xs:date*
// node()
// document-node(element(order))?
// element(*, xs:untyped?)+
// attribute(sku, xs:string)?
