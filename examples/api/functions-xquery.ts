import { QName, StreamResult, XFactory, XTypeConstants } from 'xjit';

const NAMESPACE = 'urn:example:sound';
const factory = XFactory.newInstance();

// Two functions are declared in the prolog, and a third in the static context.
const statics = factory.newStaticContext();
statics.declareFunction(new QName(NAMESPACE, 'label'), XTypeConstants.STRING_QNAME, [XTypeConstants.DOUBLE_QNAME]);
const intervals = factory.prepareXQuery(
  `declare namespace sound = '${NAMESPACE}';
   declare function sound:octaves($ratio as xs:double) as xs:double external;
   declare function sound:nearest($value as xs:double) as xs:integer external;
   <intervals>{
     for $pair in /pairs/pair
     let $octaves := sound:octaves($pair/@high div $pair/@low)
     return <interval semitones="{sound:nearest(12 * $octaves)}">{sound:label($octaves)}</interval>
   }</intervals>`,
  statics,
);

const labeller = {
  unit: 'octaves',
  label(value: number): string {
    return `${value.toFixed(2)} ${this.unit}`;
  },
};
const dynamics = factory.newDynamicContext();
dynamics.bindFunction(new QName(NAMESPACE, 'octaves'), Math.log2);
dynamics.bindFunction(new QName(NAMESPACE, 'nearest'), Math.round);
dynamics.bindFunction(new QName(NAMESPACE, 'label'), labeller.label, labeller);

const pairs = '<pairs><pair low="220" high="330"/><pair low="110" high="440"/></pairs>';
const text = new StreamResult();
intervals.execute(pairs, dynamics)?.exportItem(text, { indent: true, indentSpaces: 2 });
console.log(text.toString().trimEnd());

// Prints:
// <intervals>
//   <interval semitones="7">0.58 octaves</interval>
//   <interval semitones="24">2.00 octaves</interval>
// </intervals>
