import { expect } from 'chai';
import { castAtomic, castToList, isCastable } from '../../src/runtime/values/cast.ts';
import { xs } from '../../src/runtime/values/types.ts';
import { outcomeOf, show, value } from './fixtures.ts';

const CASTS = [
  ['string  12 ', 'integer', '12'],
  ['string 1.0', 'integer', 'FORG0001'],
  ['string 128', 'byte', 'FORG0001'],
  ['string 18446744073709551615', 'unsignedLong', '18446744073709551615'],
  ['string 18446744073709551616', 'unsignedLong', 'FORG0001'],
  ['string  a  b ', 'token', 'a b'],
  ['string a:b', 'ID', 'FORG0001'],
  ['double -0.9', 'integer', '0'],
  ['double 1e21', 'integer', '1000000000000000000000'],
  ['double NaN', 'integer', 'FOCA0002'],
  ['double 0.125', 'decimal', '0.125'],
  ['double NaN', 'boolean', 'false'],
  ['boolean true', 'float', '1'],
  ['boolean true', 'date', 'XPTY0004'],
  ['string 1999-12-31T24:00:00', 'dateTime', '2000-01-01T00:00:00'],
  ['string 12:00:00.1234567890120-00:00', 'time', '12:00:00.123456789012Z'],
  ['string 1900-02-29', 'date', 'FORG0001'],
  ['string 0000-01-01', 'date', 'FORG0001'],
  ['string 2000-01-01+14:01', 'date', 'FORG0001'],
  ['string 10000000000-01-01', 'date', 'FODT0001'],
  ['string --02-29', 'gMonthDay', '--02-29'],
  ['dateTime 2000-03-04T05:06:07+01:00', 'gDay', '---04+01:00'],
  ['date 2000-03-04', 'time', 'XPTY0004'],
  ['string -P14M1DT25H0.50S', 'duration', '-P1Y2M2DT1H0.5S'],
  ['string P1DT', 'duration', 'FORG0001'],
  ['string P1Y', 'dayTimeDuration', 'FORG0001'],
  ['duration P1D', 'yearMonthDuration', 'P0M'],
  ['hexBinary 0aff', 'base64Binary', 'Cv8='],
  ['string Cv9=', 'base64Binary', 'FORG0001'],
  ['string p:a', 'QName', 'FONS0004'],
  ['string a b/%41:', 'anyURI', 'a b/%41:'],
  ['string 100%', 'anyURI', 'FORG0001'],
  ['string :/a', 'anyURI', 'FORG0001'],
  ['integer 1', 'anyURI', 'XPTY0004'],
];

describe('casting', () => {
  for (const [source, target, expected] of CASTS) {
    it(`${source} as ${target} gives ${expected}`, () => {
      const isError = /^[A-Z]{4}\d{4}$/.test(expected);
      expect(outcomeOf(() => show(castAtomic(value(source), xs[target])))).to.equal(
        isError ? expected : `${target} ${expected}`,
      );
      expect(isCastable([value(source)], xs[target], false)).to.equal(!isError);
    });
  }

  it('keeps a member of a union, and otherwise tries the members in order', () => {
    expect([value('byte 1'), '1'].map((item) => show(castAtomic(item, xs.numeric)))).to.eql(['byte 1', 'double 1']);
  });

  it('splits a list', () => {
    expect(castToList(' a\tb ', xs.IDREFS).map(show)).to.eql(['IDREF a', 'IDREF b']);
    expect(outcomeOf(() => castToList(' ', xs.IDREFS))).to.equal('FORG0001');
  });

  it('names the value, the type and the reason', () => {
    expect(() => castAtomic('2023-02-29', xs.date)).to.throw(
      'Cannot cast the xs:string "2023-02-29" to xs:date: that month has no day 29',
    );
  });
});
