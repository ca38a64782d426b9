import { examples } from './examples.ts';

describe('sequence functions', () =>
  examples({
    'insert-before((1, 2), 0, 9), insert-before((1, 2), 99999999999999999999, 9)': '9|1|2|1|2|9',
    'remove((1, 2, 3), 2), remove(4, 2)': '1|3|4',
    'subsequence(1 to 5, 0, 2.5), subsequence(1 to 5, 4.5), subsequence(1 to 5, 2, -3)': '1|2|5',
    "distinct-values((1, 1.0, 1e0, '1', xs:untypedAtomic('1'), 0e0 div 0, 0e0 div 0))": '1|1|NaN',
    "index-of((1, 'a', 1e0), 1), index-of(0e0 div 0, 0e0 div 0)": '1|3',
    'exactly-one((1, 2))': 'FORG0005',
    "error(QName('urn:x', 'mine'), 'why')": 'mine',
  }));

describe('fn:deep-equal', () =>
  examples({
    "deep-equal(map { 1: [2, ()], 'a': 3 }, map { 'a': 3e0, 1.0: [2, ()] }), deep-equal([(1, 2)], [1, 2])":
      'true|false',
    "deep-equal(parse-xml(\"<a x='1' y='2'><!--c-->t</a>\"), parse-xml(\"<a y='2' x='1'>t</a>\"))": 'true',
    "deep-equal(parse-xml('<a>t<!--c-->u</a>'), parse-xml('<a>tu</a>'))": 'false',
    'deep-equal(true#0, true#0)': 'FOTY0015',
    "let $deep := string-join(((1 to 30000) ! '[', (1 to 30000) ! ']')) return deep-equal(parse-json($deep), parse-json($deep))":
      'true',
  }));

describe('higher-order functions', () =>
  examples({
    "fold-right(1 to 3, '', concat#2), fold-left(1 to 3, 'x', concat#2)": '123|x123',
    'filter(1 to 4, function($n) { $n mod 2 = 0 }), for-each-pair((1, 2), (3, 4, 5), concat#2)': '2|4|13|24',
    'filter(1, function($n) { $n })': 'XPTY0004',
    'apply(concat#2, [1, 2, 3])': 'FOAP0001',
    'sort((3, 0e0 div 0, -1)), sort((-2, 1, 2, -1), (), abs#1)': 'NaN|-1|3|1|-1|-2|2',
    "array:sort([(1, 2), (), (1, 0e0 div 0), 1]) => array:for-each(string-join(?, '-')) => array:flatten()":
      '|1|1-NaN|1-2',
    "sort((1, 'a'))": 'XPTY0004',
  }));
