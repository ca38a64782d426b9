import { examples } from './examples.ts';

const MOMENT = "xs:dateTime('2021-01-03T15:04:05.678+05:30')";

describe('components and timezones', () =>
  examples({
    [`${MOMENT} ! (year-from-dateTime(.), seconds-from-dateTime(.), timezone-from-dateTime(.))`]: '2021|5.678|PT5H30M',
    "xs:duration('-P14MT90M') ! (years-from-duration(.), months-from-duration(.), hours-from-duration(.))": '-1|-2|-1',
    [`adjust-dateTime-to-timezone(${MOMENT}, xs:dayTimeDuration('-PT10H'))`]: '2021-01-02T23:34:05.678-10:00',
    [`adjust-dateTime-to-timezone(${MOMENT}, ())`]: '2021-01-03T15:04:05.678',
    [`adjust-dateTime-to-timezone(${MOMENT}, xs:dayTimeDuration('PT1S'))`]: 'FODT0003',
    "dateTime(xs:date('2000-01-01Z'), xs:time('24:00:00'))": '2000-01-01T00:00:00Z',
    "dateTime(xs:date('2000-01-01Z'), xs:time('01:00:00+01:00'))": 'FORG0008',
    'dateTime(current-date(), current-time()) eq current-dateTime()': 'true',
  }));

describe('fn:parse-ietf-date', () =>
  examples({
    "parse-ietf-date('Sunday, 06-Nov-94 08:49:37 EST')": '1994-11-06T08:49:37-05:00',
    "parse-ietf-date('aug 20 9:36 +530 (GMT) 2014')": '2014-08-20T09:36:00+05:30',
    "parse-ietf-date('31 Feb 2014 10:00')": 'FORG0010',
  }));

describe('the date formatting functions', () => {
  const format = (picture, rest = '(), (), ()') => `format-dateTime(${MOMENT}, '${picture}', ${rest})`;
  examples({
    [format('[FNn], [D1o] [MNn,*-3] [Y01] [[[h]:[m][PN]]]')]: 'Sunday, 3rd Jan 21 [3:04PM]',
    [format('[W] [w] [d,3] [YI] [Dwo]')]: '53 5 003 MMXXI third',
    [format('[f] [f01] [f,5]')]: '678 67 67800',
    [format('[Z] [Z0000] [z0] [ZZ]')]: '+05:30 +0530 GMT+5:30 +05:30',
    [format('[H]:[m] [ZN]', "(), (), 'America/New_York'")]: '4:34 EST',
    [format('[FNn] [MNn]', "'de', (), ()")]: 'Sonntag Januar',
    [format('[Dwo] [D1o]', "'de', (), ()")]: 'dritte 3.',
    [format('[Dw]', "'fi', (), ()")]: '[Language: en]three',
    [format('[H]', "(), (), 'Nowhere/Land'")]: '15',
    "('01', '07') ! format-date(xs:date('2020-' || . || '-15-05:00'), '[ZN]', (), (), 'us')": 'EST|CDT',
    "format-date(xs:date('2006-01-30+01:00'), '[w] [z,2-2] [z]')": '5 GMT+01 GMT+01:00',
    [format('[Y]', "(), 'AH', ()")]: '[Calendar: AD]2021',
    [format('[Y]', "(), 'lunar', ()")]: 'FOFD1340',
    [format('[Y')]: 'FOFD1340',
    "format-date(xs:date('2000-01-01'), '[H]')": 'FOFD1350',
  });
});
