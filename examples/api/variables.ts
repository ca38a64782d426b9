import { QName, StreamSource, XFactory, XSequenceType, XTypeConstants } from 'xjit';

const factory = XFactory.newInstance();
const menu = factory.getItemFactory().item(
  StreamSource.from(`<menu>
    <dish number="1" name="soup" price="6"/>
    <dish number="2" name="stew" price="14"/>
    <dish number="3" name="tart" price="4"/>
  </menu>`),
);

const { ZERO_OR_MORE } = XSequenceType.OccurrenceIndicator;
const statics = factory.newStaticContext();
statics.declareVariable(new QName('tip'), XTypeConstants.FLOAT_QNAME);
statics.declareVariable('ordered', factory.getSequenceTypeFactory().atomic(XTypeConstants.INTEGER_QNAME, ZERO_OR_MORE));
statics.declareVariable('name', XTypeConstants.STRING_QNAME);

// $guests is not declared, so it has the type item()*.
const share = factory.prepareXPath(
  'sum(for $n in $ordered return /menu/dish[@number = $n]/@price) * (1 + $tip) div $guests',
  statics,
);
const dynamics = factory.newDynamicContext();
dynamics.bind('tip', 0.25);
dynamics.bind('guests', 2);
dynamics.bindSequence('ordered', [1, 2, 2, 1]);
console.log(share.execute(menu, dynamics)?.getDoubleValue());

// The document is parsed once and the expression compiled once, for any number of values.
const lookUp = factory.prepareXPath('/menu/dish[@name eq $name]/@price', statics);
for (const name of ['stew', 'tart']) {
  dynamics.bind('name', name);
  console.log(name, lookUp.execute(menu, dynamics)?.getIntValue());
}

// Prints:
// 25
// stew 14
// tart 4
