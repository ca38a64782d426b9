import { examples } from './examples.ts';

describe('map functions', () =>
  examples({
    "map:keys(map { 'b': 1, 'a': 2, 'c': 3 } => map:remove('b') => map:put('b', 4) => map:put('a', 5))": 'a|c|b',
    "('use-first', 'use-last', 'combine') ! map:merge((map { 1: 'a' }, map { 1: 'b' }), map { 'duplicates': . })(1)":
      'a|b|a|b',
    "map:merge((map:merge((1 to 20) ! map:entry(., .)), map { 1: 0 }), map { 'duplicates': 'combine' })(1)": '1|0',
    "map:merge((map { 1: 1 }, map { 1: 1 }), map { 'duplicates': 'reject' })": 'FOJS0003',
    "map:merge((), map { 'duplicates': 'other' })": 'FOJS0005',
    "map:find([map { 'k': 1, 'm': map { 'k': 2 } }, [map { 'k': 3 }]], 'k')?*": '1|2|3',
    'map:size(fold-left(1 to 50000, map {}, function($map, $n) { map:put($map, $n, $n) }))': '50000',
  }));

describe('array functions', () =>
  examples({
    "([1, 2, 3] => array:put(2, 'b') => array:insert-before(4, 'd') => array:remove((1, 3, 1)))?*": 'b|d',
    'array:size(array:subarray([1, 2], 3)), array:subarray([1, 2, 3], 2, 1)?*': '0|2',
    'array:subarray([1, 2], 2, 2)': 'FOAY0001',
    'array:subarray([1, 2], 1, -1)': 'FOAY0002',
    'array:tail([])': 'FOAY0001',
    'array:flatten((1, [2, [(3, 4), []]], 5))': '1|2|3|4|5',
    'let $a := [1] return (array:append($a, 2)?*, array:append($a, 3)?*)': '1|2|1|3',
    'fold-left(1 to 50000, [], array:append#2)(31234)': '31234',
  }));
