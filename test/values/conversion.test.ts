import { expect } from 'chai';
import { arrayOf } from '../../src/runtime/values/array.ts';
import { effectiveBooleanValue } from '../../src/runtime/values/boolean.ts';
import { applyConversionRules, convertSequence } from '../../src/runtime/values/conversion.ts';
import { Closure } from '../../src/runtime/values/function-item.ts';
import { mapOf } from '../../src/runtime/values/map.ts';
import { matchesSequenceType } from '../../src/runtime/values/matching.ts';
import { ANY_ITEMS, atomicSequenceType as atomic } from '../../src/runtime/values/sequence-type.ts';
import { xs } from '../../src/runtime/values/types.ts';
import { outcomeOf, show, value } from './fixtures.ts';

const convert = (items, type) => applyConversionRules(items, type, 'XPTY0004', 'the value');
const functionType = (parameters, result) => ({
  item: { kind: 'function', signature: { parameters, result } },
  occurrence: '',
});

describe('the function conversion rules', () => {
  it('atomize, cast and promote', () => {
    const items = [arrayOf([[1], [value('untypedAtomic 2')]]), value('float 3')];
    expect(convert(items, atomic(xs.double, '*')).map(show)).to.eql(['double 1', 'double 2', 'double 3']);
    expect(convert([value('anyURI urn:a')], atomic(xs.string))).to.eql(['urn:a']);
  });

  it('give back the same array when nothing changes', () => {
    const items = [1, value('decimal 2.5')];
    expect(convertSequence(items, atomic(xs.decimal, '+'), 'XPTY0004', 'the value')).to.equal(items);
  });

  it('say what was expected and what was found', () => {
    expect(() => convert(['a'], atomic(xs.integer, '?'))).to.throw(
      'Expected xs:integer? for the value, but found the xs:string "a"',
    );
    expect(() => convertSequence([], atomic(xs.integer), 'XPDY0002', 'the context item')).to.throw(
      'No value was given for the context item',
    );
    expect(() => convert([], atomic(xs.integer))).to.throw('found the empty sequence');
    expect(outcomeOf(() => convert([value('untypedAtomic a')], atomic(xs.QName)))).to.equal('XPTY0117');
    expect(outcomeOf(() => convert([mapOf([])], atomic(xs.string)))).to.equal('FOTY0013');
  });

  it("keep the code of a failed cast in XPath, and use the caller's in XSLT", () => {
    const attempt = (code) => () => convertSequence([value('untypedAtomic x')], atomic(xs.double), code, '$price');
    expect(['XPTY0004', 'XTTE0570'].map((code) => outcomeOf(attempt(code)))).to.eql(['FORG0001', 'XTTE0570']);
    expect(attempt('XPTY0004')).to.throw('Cannot convert "x" to xs:double for $price');
  });

  it('coerce a function, and check its result when it is called', () => {
    const identity = new Closure(null, { parameters: [ANY_ITEMS], result: ANY_ITEMS }, (items) => items);
    const [coerced] = convert([identity], functionType([ANY_ITEMS], atomic(xs.double)));
    expect(coerced.call([1]).map(show)).to.eql(['double 1']);
    expect(outcomeOf(() => coerced.call(['a']))).to.equal('XPTY0004');
    expect(outcomeOf(() => convert([identity], functionType([], ANY_ITEMS)))).to.equal('XPTY0004');
  });
});

describe('sequence type matching', () => {
  it('judges a map as a function by its values and the empty sequence', () => {
    const matches = (result) => matchesSequenceType([mapOf([['a', [1]]])], functionType([atomic(xs.string)], result));
    expect([atomic(xs.integer, '?'), atomic(xs.integer), atomic(xs.string, '?')].map(matches)).to.eql([
      true,
      false,
      false,
    ]);
  });

  it('is contravariant in the parameters of a function', () => {
    const item = new Closure(null, { parameters: [atomic(xs.decimal)], result: ANY_ITEMS }, (items) => items);
    const matches = (type) => matchesSequenceType([item], functionType([atomic(type)], ANY_ITEMS));
    expect([xs.integer, xs.numeric].map(matches)).to.eql([true, false]);
  });
});

describe('the effective boolean value', () => {
  it('exists for one string, number or boolean only', () => {
    const sequences = [
      [],
      ['false'],
      [value('decimal 0.0')],
      [value('double NaN')],
      [1, 2],
      [value('date 2000-01-01')],
    ];
    const outcomes = sequences.map((items) => outcomeOf(() => effectiveBooleanValue(items)));
    expect(outcomes).to.eql([false, true, false, false, 'FORG0006', 'FORG0006']);
  });
});
