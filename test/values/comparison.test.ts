import { expect } from 'chai';
import { codepointCollation as collation } from '../../src/runtime/collation/collation.ts';
import { AtomicTable } from '../../src/runtime/values/atomic-table.ts';
import { generalEquals, valueEquals, valueOrder } from '../../src/runtime/values/comparison.ts';
import { compatibleCompare } from '../../src/runtime/values/compatible-comparison.ts';
import { sortKeyComparator } from '../../src/runtime/values/sorting.ts';
import { outcomeOf, run, value } from './fixtures.ts';

const compare = (operation, left, right) => outcomeOf(() => operation(value(left), value(right), collation, run));

describe('comparison', () => {
  it('promotes numbers only as far as needed', () => {
    expect(compare(valueEquals, 'decimal 1.2', 'float 1.2')).to.equal(true);
    expect(compare(valueEquals, 'double 1.2', 'float 1.2')).to.equal(false);
    expect(compare(valueOrder, 'integer 9007199254740993', 'decimal 9007199254740992.5')).to.be.above(0);
    expect(compare(valueOrder, 'double NaN', 'double NaN')).to.be.NaN;
  });

  it('applies the implicit timezone', () => {
    expect(compare(valueEquals, 'time 07:00:00', 'time 12:00:00Z')).to.equal(true);
  });

  it('refuses an order for types that only have equality', () => {
    expect(compare(valueEquals, 'duration P1Y', 'yearMonthDuration P12M')).to.equal(true);
    expect(compare(valueOrder, 'duration P1Y', 'duration P1Y')).to.equal('XPTY0004');
    expect(compare(valueOrder, 'gYear 2000', 'gYear 2001')).to.equal('XPTY0004');
  });

  it('casts an untyped value in a general comparison only', () => {
    expect(compare(generalEquals, 'untypedAtomic 1.0', 'byte 1')).to.equal(true);
    expect(compare(generalEquals, 'date 2000-01-01', 'untypedAtomic soon')).to.equal('FORG0001');
    expect(compare(valueEquals, 'untypedAtomic 1', 'integer 1')).to.equal('XPTY0004');
  });

  it('follows XPath 1.0 in compatibility mode', () => {
    expect(compatibleCompare('lt', ['9'], ['10'], collation, run)).to.equal(true);
    expect(compatibleCompare('eq', [], [false], collation, run)).to.equal(true);
    expect(compatibleCompare('ne', ['x'], [1], collation, run)).to.equal(true);
    expect(compatibleCompare('eq', ['1.0', '2'], ['1'], collation, run)).to.equal(false);
  });
});

describe('AtomicTable', () => {
  function isShared(first, second, by = collation) {
    const table = new AtomicTable(by, run);
    table.set(value(first), 'found');
    return table.get(value(second)) === 'found';
  }

  it('finds equal values of different types, whichever came first', () => {
    const pairs = [
      ['string a', 'untypedAtomic a'],
      ['integer 0', 'double -0'],
      ['float NaN', 'double NaN'],
      ['decimal 1.2', 'float 1.2'],
      ['dayTimeDuration PT0S', 'yearMonthDuration P0M'],
      ['dateTime 2000-01-01T19:00:00', 'dateTime 2000-01-02T00:00:00Z'],
    ];
    for (const [left, right] of pairs)
      expect([isShared(left, right), isShared(right, left)], left).to.eql([true, true]);
  });

  it('keeps apart values that only look alike', () => {
    expect(isShared('string 1', 'integer 1')).to.equal(false);
    expect(isShared('integer 9007199254740992', 'integer 9007199254740993')).to.equal(false);
    expect(isShared('hexBinary 00', 'base64Binary AA==')).to.equal(false);
  });

  it('works under a collation without keys', () => {
    const caseless = { key: () => null, equals: (left, right) => left.toLowerCase() === right.toLowerCase() };
    expect([isShared('string a', 'string A', caseless), isShared('string a', 'string b', caseless)]).to.eql([
      true,
      false,
    ]);
  });
});

describe('sortKeyComparator', () => {
  const order = (keys, options = {}) =>
    [...keys.keys()].sort(sortKeyComparator(keys, { collation, errorCode: 'XTDE1030', ...options }, run));
  const column = [2, null, value('double NaN'), value('decimal 1.5')];

  it('puts NaN between the absent keys and the others', () => {
    expect(order(column)).to.eql([1, 2, 3, 0]);
    expect(order(column, { emptyGreatest: true })).to.eql([3, 0, 2, 1]);
  });

  it('keeps ties in order when descending', () => {
    expect(order(['a', 'b', 'a'], { descending: true })).to.eql([1, 0, 2]);
  });

  it('raises the given code for keys without an order', () => {
    expect(outcomeOf(() => order([1, 'a']))).to.equal('XTDE1030');
  });
});
