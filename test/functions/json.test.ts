import { expect } from 'chai';
import fc from 'fast-check';
import { evaluate } from '../../src/index.ts';
import { examples } from './examples.ts';

const fromXML = (content) =>
  `xml-to-json(parse-xml('<map xmlns="http://www.w3.org/2005/xpath-functions">${content}</map>'))`;

describe('fn:parse-json', () => {
  examples(
    Object.fromEntries([
      [
        `parse-json('{"2": 1e1, "1": [true, null], "2": 0}') ! (map:keys(.), ?2, ?('2'), array:size(?('1')))`,
        '2|1|10|2',
      ],
      [`parse-json('{"a": 1, "a": 2}', map { 'duplicates': 'reject' })`, 'FOJS0003'],
      [String.raw`parse-json('"\ud834\udd1e\ud834\u0000"')`, '𝄞\ufffd\ufffd'],
      [String.raw`parse-json('"\b\uDEAD"', map { 'fallback': upper-case#1 })`, String.raw`\B\UDEAD`],
      [String.raw`parse-json('"\u0041\u0009\\\""', map { 'escape': true() })`, String.raw`A\t\\"`],
      ["parse-json('[1,]')", 'FOJS0001'],
      ["parse-json('01')", 'FOJS0001'],
      ["parse-json('{a: [01,],}', map { 'liberal': true() })?a?*", '1'],
      ["parse-json('1', map { 'liberal': 'yes' })", 'XPTY0004'],
    ]),
  );

  it('says where the text is wrong', () => {
    expect(() => evaluate("parse-json('[1,\n 2 3]')")).to.throw('line 2, column 4: expected a comma or ]');
  });
});

describe('JSON as XML', () => {
  examples(
    Object.fromEntries([
      [
        `xml-to-json(json-to-xml('{"a": 1, "a": {"b": [2], "b": 3}, "c": 4}', map { 'duplicates': 'use-first' }))`,
        '{"a":1,"c":4}',
      ],
      [
        String.raw`json-to-xml('{"\n": "\t"}', map { 'escape': true() })//@*/name() => sort()`,
        'escaped|escaped-key|key',
      ],
      [fromXML('<null/>'), 'FOJS0006'],
      [fromXML('text'), 'FOJS0006'],
      [fromXML('<number key="a">INF</number>'), 'FOJS0006'],
      [fromXML(String.raw`<null key="a"/><null key="\u0061" escaped-key="true"/>`), 'FOJS0006'],
      [fromXML(String.raw`<string key="a" escaped="1">\x</string>`), 'FOJS0007'],
      ["string-length(xml-to-json(json-to-xml(string-join(((1 to 30000) ! '[', (1 to 30000) ! ']')))))", '60000'],
    ]),
  );

  it('comes back as the same JSON', () => {
    const roundTrip = "xml-to-json(json-to-xml($text, map { 'escape': true() }), map { 'indent': $indent })";
    const property = fc.property(fc.json({ stringUnit: 'binary' }), fc.boolean(), (text, indent) => {
      const [result] = evaluate(roundTrip, null, { variables: { text, indent } });
      expect(JSON.parse(result)).to.deep.equal(JSON.parse(text));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
