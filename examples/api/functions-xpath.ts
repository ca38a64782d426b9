import { QName, StreamResult, XFactory, XTypeConstants } from 'xjit';

const { DOUBLE_QNAME } = XTypeConstants;
const factory = XFactory.newInstance();
const hypotenuse = new QName('urn:example:geometry', 'hypotenuse');

const statics = factory.newStaticContext();
statics.declareNamespace('geo', hypotenuse.namespaceURI);
statics.declareFunction(hypotenuse, DOUBLE_QNAME, [DOUBLE_QNAME, DOUBLE_QNAME]);
const distance = factory.prepareXPath('sum(/walk/leg/geo:hypotenuse(@east, @north))', statics);

// The attributes are atomized and cast to the declared type, so the function gets two numbers.
const dynamics = factory.newDynamicContext();
dynamics.bindFunction(hypotenuse, Math.hypot);
const walk = '<walk><leg east="3" north="4"/><leg east="-5" north="12"/></walk>';
distance.execute(walk, dynamics)?.exportItem(new StreamResult(process.stdout));
console.log();

// Prints:
// 18
