import { expect } from 'chai';
import fc from 'fast-check';
import { add, divide, integerDivide, modulo, multiply, subtract } from '../../src/runtime/values/arithmetic.ts';
import { integerOf } from '../../src/runtime/values/integer.ts';
import { outcomeOf, run, show, value } from './fixtures.ts';

const SUMS = [
  ['decimal 0.7', add, 'decimal 0.1', 'decimal 0.8'],
  ['byte 127', add, 'byte 1', 'integer 128'],
  ['untypedAtomic 1', add, 'integer 1', 'double 2'],
  ['float 0.1', add, 'decimal 0.2', 'float 0.3'],
  ['string 1', add, 'integer 1', 'XPTY0004'],
  ['integer 1', divide, 'integer 8', 'decimal 0.125'],
  ['integer 1', divide, 'decimal 0.0', 'FOAR0001'],
  ['integer -1', divide, 'double 0', 'double -INF'],
  ['double INF', integerDivide, 'integer 1', 'FOAR0002'],
  ['decimal -7.5', modulo, 'integer 2', 'decimal -1.5'],
  ['date 2024-01-31', add, 'yearMonthDuration P1M', 'date 2024-02-29'],
  ['date 0001-01-01', subtract, 'dayTimeDuration PT1S', 'date -0001-12-31'],
  ['time 23:30:00Z', add, 'dayTimeDuration P9DT45M0.5S', 'time 00:15:00.5Z'],
  ['time 00:00:00', add, 'yearMonthDuration P1M', 'XPTY0004'],
  ['date 2000-01-01', add, 'duration P1D', 'XPTY0004'],
  ['date 999999999-12-31', add, 'dayTimeDuration P1D', 'FODT0001'],
  ['dateTime 2000-01-01T00:00:00', subtract, 'dateTime 2000-01-01T00:00:00Z', 'dayTimeDuration PT5H'],
  ['double 2.3', multiply, 'yearMonthDuration P2Y11M', 'yearMonthDuration P6Y9M'],
  ['dayTimeDuration PT1S', multiply, 'double NaN', 'FOCA0005'],
  ['dayTimeDuration PT1S', divide, 'integer 0', 'FODT0002'],
  ['dayTimeDuration P1D', divide, 'dayTimeDuration PT16H', 'decimal 1.5'],
];

describe('arithmetic', () => {
  for (const [left, operator, right, expected] of SUMS) {
    it(`${operator.name}(${left}, ${right}) gives ${expected}`, () => {
      expect(outcomeOf(() => show(operator(value(left), value(right), run)))).to.equal(expected);
    });
  }

  it('on integers is exact on both sides of 2^53, and never gives -0', () => {
    const around = (centre) => fc.bigInt({ min: centre - 9n, max: centre + 9n });
    const integers = fc.oneof(around(0n), around(2n ** 53n), around(-(2n ** 53n)), around(94906266n), fc.bigInt());
    const property = fc.property(integers, integers, (left, right) => {
      const check = (operator, exact) =>
        expect(operator(integerOf(left), integerOf(right), run)).to.eql(integerOf(exact));
      check(add, left + right);
      check(subtract, left - right);
      check(multiply, left * right);
      if (right === 0n) return;
      check(integerDivide, left / right);
      check(modulo, left % right);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
