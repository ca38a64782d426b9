import { expect } from 'chai';
import { serializeSequence } from '../../src/runtime/serialize/serializer.ts';
import { arrayOf } from '../../src/runtime/values/array.ts';
import { boxDouble } from '../../src/runtime/values/item.ts';
import { mapOf } from '../../src/runtime/values/map.ts';
import { parseDocument } from '../../src/xml/parse.ts';
import { errorOf } from '../xml/parsing.ts';

const element = parseDocument('<a b="&lt;"/>').first;
const [attribute] = element.attributeNodes();

describe('sequence normalization', () => {
  const xml = { method: 'xml', omitXmlDeclaration: true };

  it('puts spaces between atomic values, or the separator between all items', () => {
    const items = [1, arrayOf([['<', 2], []]), element, 3];
    expect(serializeSequence(items, xml)).to.equal('1 &lt; 2<a b="&lt;"/>3');
    expect(serializeSequence(items, { ...xml, itemSeparator: '|' })).to.equal('1|&lt;|2|<a b="&lt;"/>|3');
  });

  it('refuses attributes, maps and characters that XML lacks', () => {
    const codes = [attribute, mapOf([]), '\u0001'].map((item) => errorOf(() => serializeSequence([item], xml)).code);
    expect(codes).to.eql(['SENR0001', 'SENR0001', 'SERE0006']);
  });
});

describe('the json output method', () => {
  const json = (items, parameters?) => serializeSequence(items, { method: 'json', ...parameters });

  it('writes each kind of value', () => {
    const array = arrayOf([[1], [boxDouble(1e21)], [true], [], ['"/\n😀'], [element]]);
    expect(json([array], { encoding: 'US-ASCII' })).to.equal(
      String.raw`[1,1.0E21,true,null,"\"\/\n\uD83D\uDE00","<a b=\"&lt;\"\/>"]`,
    );
  });

  it('indents', () => {
    const map = mapOf([['a', [arrayOf([[1], [mapOf([])]])]]]);
    expect(json([map], { indent: true })).to.equal(JSON.stringify({ a: [1, {}] }, null, 2));
  });

  it('refuses what JSON cannot say', () => {
    const twice = mapOf([1, '1'].map((key) => [key, []]));
    const codes = [[boxDouble(Number.NaN)], [twice], [1, 2]].map((items) => errorOf(() => json(items)).code);
    expect(codes).to.eql(['SERE0020', 'SERE0022', 'SERE0023']);
    expect(json([twice], { allowDuplicateNames: true })).to.equal('{"1":null,"1":null}');
  });

  it('takes any depth', () => {
    let array = arrayOf([]);
    for (let depth = 1; depth < 50_000; depth++) array = arrayOf([[array]]);
    expect(json([array])).to.have.length(100_000);
  });
});

describe('the adaptive output method', () => {
  it('never fails for want of a character', () => {
    const items = ['é', parseDocument('<!--é--><a/>').first];
    expect(serializeSequence(items, { method: 'adaptive', encoding: 'US-ASCII' })).to.equal('"&#xE9;"\n<!--&#xE9;-->');
  });

  it('writes each item as an expression', () => {
    const items = ['a"', boxDouble(1200), attribute, mapOf([[1, [true, arrayOf([[], [element]])]]])];
    expect(serializeSequence(items, { method: 'adaptive' }).split('\n')).to.eql([
      '"a"""',
      '1.2e3',
      'b="&lt;"',
      'map{1:(true(),[(),<a b="&lt;"/>])}',
    ]);
  });
});
