import { expect } from 'chai';
import fc from 'fast-check';
import { Decimal, exactDecimal } from '../../src/runtime/values/decimal.ts';

const SEEDED = { seed: 1, numRuns: 300 };
const decimals = fc
  .tuple(fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }), fc.nat(25))
  .map(([unscaled, scale]) => new Decimal(unscaled, scale));
const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });

describe('Decimal', () => {
  it('prints the canonical form', () => {
    const texts = ['+001.500', '-.5', '5.', '-0.0', '100'].map((text) => new Decimal(text).toString());
    expect(texts).to.eql(['1.5', '-0.5', '5', '0', '100']);
  });

  it('takes a number for the digits that JavaScript prints', () => {
    expect([0.1, 1e21, 1.5e-7].map((number) => `${new Decimal(number)}`)).to.eql([
      '0.1',
      '1000000000000000000000',
      '0.00000015',
    ]);
  });

  it('refuses what is not a decimal number', () => {
    for (const bad of ['', '.', '1e3', ' 1', NaN, Infinity]) expect(() => new Decimal(bad)).to.throw(TypeError);
  });

  it('divides to 18 places, and keeps the digits of a tiny quotient', () => {
    expect(`${new Decimal(2).dividedBy(new Decimal(3))}`).to.equal('0.666666666666666667');
    expect(new Decimal(1).dividedBy(new Decimal(3e30)).valueOf()).to.be.closeTo(1 / 3e30, 1e-45);
  });

  it('rounds ties by each rule', () => {
    const round = (rule) => ['2.5', '-2.5', '3.5'].map((text) => new Decimal(text).rounded(0, rule).valueOf());
    expect(round('half-even')).to.eql([2, -2, 4]);
    expect(round('half-ceiling')).to.eql([3, -2, 4]);
    expect(round('floor')).to.eql([2, -3, 3]);
    expect(round('ceiling')).to.eql([3, -2, 4]);
  });

  it('reads back what it prints', () => {
    fc.assert(
      fc.property(decimals, (decimal) => new Decimal(decimal.toString()).equals(decimal)),
      SEEDED,
    );
  });

  it('splits any dividend into a whole quotient and a remainder', () => {
    const property = fc.property(decimals, decimals, (dividend, divisor) => {
      fc.pre(divisor.sign !== 0);
      return new Decimal(dividend.wholeQuotient(divisor))
        .times(divisor)
        .plus(dividend.remainder(divisor))
        .equals(dividend);
    });
    fc.assert(property, SEEDED);
  });

  it('gives back any double', () => {
    const survives = (double) => exactDecimal(double).valueOf() === double && new Decimal(double).valueOf() === double;
    fc.assert(fc.property(doubles, survives), SEEDED);
  });
});
