import { expect } from 'chai';
import fc from 'fast-check';
import { Output } from '../../src/runtime/output/output.ts';
import { encodeOutput } from '../../src/runtime/serialize/encode.ts';
import { serializeSequence } from '../../src/runtime/serialize/serializer.ts';
import { QName } from '../../src/runtime/values/qname.ts';
import { parseDocument } from '../../src/xml/parse.ts';

const text = fc.string({ unit: fc.constantFrom(...'a <>&"\']\t\n\r\u0085\u2028é€日😀', ']]>', '<![CDATA[', '&amp;') });
const name = fc.constantFrom(
  new QName('a'),
  new QName('b'),
  new QName('u', 'a'),
  new QName('u', 'a', 'p'),
  new QName('v&"', 'b', 'p'),
);
const { element } = fc.letrec((tie) => ({
  element: fc.record({
    name,
    attributes: fc.array(fc.tuple(name, text), { maxLength: 3 }),
    children: fc.array(fc.oneof({ maxDepth: 3 }, text, tie('element')), { maxLength: 4 }),
  }),
}));

function build(out, { name, attributes, children }) {
  out.startElement(name);
  for (const [key, value] of attributes) out.attribute(key, value);
  for (const child of children) typeof child === 'string' ? out.text(child) : build(out, child);
  out.endElement();
  return out.items[0];
}

function plain(node) {
  const children = [];
  for (let child = node.first; child !== null; child = child.next) children.push(plain(child));
  return [node.eqName, node.qname?.prefix, node.stringValue, node.attributeNodes().map(plain), children];
}

describe('serializing and parsing', () => {
  it('give the same tree back, in any encoding and with CDATA sections', () => {
    const encoding = fc.constantFrom('UTF-8', 'UTF-16', 'US-ASCII', 'windows-1252', 'Shift_JIS', 'GB18030');
    const property = fc.property(element, encoding, fc.subarray(['a', 'Q{u}a']), (model, encoding, cdata) => {
      const tree = build(new Output('xslt', null), model);
      const parameters = { method: 'xml', encoding, cdataSectionElements: cdata };
      const bytes = encodeOutput(serializeSequence([tree], parameters), parameters);
      expect(plain(parseDocument(bytes).first)).to.eql(plain(tree));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
