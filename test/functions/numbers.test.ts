import { examples } from './examples.ts';

describe('rounding', () =>
  examples({
    'round(2.5), round(-2.5), round(-0.4e0)': '3|-2|-0',
    'round(35.425e0, 2), round(35.425, 2), round(1250, -2)': '35.42|35.43|1300',
    'round-half-to-even(1250, -2), round-half-to-even(xs:float(150.015), 2)': '1200|150.01',
    'round(1.5, -99999999999), round(1.5, 99999999999)': '0|1.5',
    'floor(-0.5), ceiling(-0.5), abs(-0e0), abs(xs:byte(-128))': '-1|0|0|128',
  }));

describe('fn:number and math', () =>
  examples({
    "number(' 1e2 '), number(true()), number(xs:anyURI('1')), number(())": '100|1|NaN|NaN',
    "math:pow(1, xs:double('NaN')), math:pow(-1, xs:double('INF')), math:exp10(-5)": '1|1|0.00001',
  }));

describe('aggregates', () =>
  examples({
    "sum((0.1, 0.2)), sum(()), sum((), 'none'), avg((1, 2))": '0.3|0|none|1.5',
    "sum((xs:dayTimeDuration('PT1H'), xs:dayTimeDuration('P1D')))": 'P1DT1H',
    "sum((1, xs:dayTimeDuration('PT1H')))": 'FORG0006',
    "sum('1')": 'FORG0006',
    "max((3, 1e0)) instance of xs:double, min((1, xs:float('NaN'), 0))": 'true|NaN',
    "max((xs:anyURI('b'), 'a')) instance of xs:string": 'true',
    "max(xs:QName('a'))": 'FORG0006',
  }));

describe('fn:random-number-generator', () =>
  examples({
    'random-number-generator()?number = random-number-generator()?number': 'true',
    'count(distinct-values((1 to 50) ! random-number-generator(.) ! (?number, ?next()?number)[. ge 0 and . lt 1]))':
      '100',
    'let $all := random-number-generator(1)?permute(1 to 20) return (deep-equal($all, 1 to 20), deep-equal(sort($all), 1 to 20))':
      'false|true',
  }));

describe('fn:format-number', () =>
  examples({
    "format-number(1234567.895, '#,##0.00'), format-number(1234567, '#,##,##0')": '1,234,567.90|12,34,567',
    "format-number(0.14, '01%'), format-number(-6, '0;(0)'), format-number(-0e0, '0')": '14%|(6)|-0',
    "format-number(0.23, '#'), format-number(0, '#.#'), format-number(0.12345, '.00,0#')": '0|.0|.12,34',
    "format-number(1234.5678, '00.000e0'), format-number(0.234, '#.00e00'), format-number(1, '0 eels')":
      '12.346e2|0.23e00|1 eels',
    "format-number(1e21, '0'), format-number(1 div 0e0, '$0'), format-number((), '$0')":
      '1000000000000000000000|$Infinity|NaN',
    "format-number(1, '0#')": 'FODF1310',
    "format-number(1, '0', 'unknown')": 'FODF1280',
  }));

describe('fn:format-integer', () =>
  examples({
    "(26, 27, 0) ! format-integer(., 'A'), format-integer(1994, 'i')": 'Z|AA|0|mcmxciv',
    "format-integer(2021, 'Ww'), format-integer(112, 'w;o'), format-integer(-112, '1;o')":
      'Two Thousand and Twenty-One|one hundred and twelfth|-112th',
    "format-integer(1234567, '#,##0'), format-integer(1234567, '0-00,000')": '1,234,567|12-34,567',
    "format-integer(42, '١'), format-integer(42, '𝟙'), format-integer(21, '①'), format-integer(2025, '一')":
      '٤٢|𝟜𝟚|㉑|二千二十五',
    "(1, 17, 2021, 1000001) ! format-integer(., 'Ww', 'de')":
      'Eins|Siebzehn|Zweitausendeinundzwanzig|Eine Million Eins',
    "(1, 4, 8, 20, 107, 2000000) ! format-integer(., 'w;o(-er)', 'de-AT')":
      'erster|vierter|achter|zwanzigster|einhundertsiebter|zweimillionster',
    "(15, 401) ! format-integer(., 'א;t')": 'טו|תא',
    "format-integer(1, '1,')": 'FODF1310',
  }));
