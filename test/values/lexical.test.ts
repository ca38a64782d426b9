import { expect } from 'chai';
import fc from 'fast-check';
import { dateOfDayNumber, dayNumberOf } from '../../src/runtime/values/calendar.ts';
import { DateTime } from '../../src/runtime/values/date-time.ts';
import { doubleToString, floatToString, numberOfString, parseDouble } from '../../src/runtime/values/lexical.ts';
import { isName, isNCName, splitQName } from '../../src/runtime/values/names.ts';
import { collapseWhitespace } from '../../src/runtime/values/whitespace.ts';
import { value } from './fixtures.ts';

const SEEDED = { seed: 1, numRuns: 500 };

describe('the text of doubles and floats', () => {
  it('has an exponent from a million up and below a millionth', () => {
    expect([999999, 1e6, 1e-6, 9e-7, -0, -Infinity].map(doubleToString)).to.eql([
      '999999',
      '1.0E6',
      '0.000001',
      '9.0E-7',
      '-0',
      '-INF',
    ]);
  });

  it('has no more digits than a float needs', () => {
    expect([0.1, 3.4028235e38].map((number) => floatToString(Math.fround(number)))).to.eql(['0.1', '3.4028235E38']);
  });

  it('reads back as the same double', () => {
    fc.assert(
      fc.property(fc.double(), (double) => Object.is(parseDouble(doubleToString(double)), double)),
      SEEDED,
    );
  });

  it('reads plain digits as JavaScript does', () => {
    const texts = fc.stringMatching(/^\d{1,9}\.\d{0,9}$/);
    fc.assert(
      fc.property(texts, (text) => numberOfString(text) === Number(text)),
      SEEDED,
    );
  });

  it('does not include the forms that only JavaScript has', () => {
    for (const text of ['', ' ', '.', '0x10', 'Infinity', '+INF', '1e', '\u00a01', '1.2.3']) {
      expect(numberOfString(text), text).to.be.NaN;
    }
    expect(() => parseDouble('ten')).to.throw('Cannot convert "ten" to xs:double');
  });
});

describe('names and whitespace', () => {
  it('follow XML', () => {
    expect(['a-1', 'é', '𐀀', '1a', 'a:b', ''].map(isNCName)).to.eql([true, true, true, false, false, false]);
    expect(isName('a:b:c')).to.equal(true);
    expect(['p:a', 'a:b:c', ':a'].map(splitQName)).to.eql([{ prefix: 'p', localName: 'a' }, null, null]);
    expect(collapseWhitespace('\n a \t b\u00a0 ')).to.equal('a b\u00a0');
  });
});

describe('the calendar', () => {
  it('agrees with Date on every day', () => {
    const property = fc.property(fc.integer({ min: -1e8, max: 1e8 }), (dayNumber) => {
      const date = new Date(dayNumber * 86_400_000);
      const year = date.getUTCFullYear();
      const expected = { year: year > 0 ? year : year - 1, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
      expect(dateOfDayNumber(dayNumber)).to.eql(expected);
      expect(dayNumberOf(expected)).to.equal(dayNumber);
    });
    fc.assert(property, SEEDED);
  });

  it('numbers 400 years of days without a gap', () => {
    let dayNumber = 0;
    while (dayNumber < 146_097 && dateOfDayNumber(dayNumber).day === new Date(dayNumber * 86_400_000).getUTCDate())
      dayNumber++;
    expect(dayNumber).to.equal(146_097);
  });

  it('converts to and from Date', () => {
    expect(`${DateTime.fromDate(new Date('1969-12-31T23:59:59.5Z'), 90)}`).to.equal('1970-01-01T01:29:59.5+01:30');
    expect(value('date 2024-02-29+02:00').value.toDate().toISOString()).to.equal('2024-02-28T22:00:00.000Z');
  });
});
