import { itGives } from './cases.ts';

describe('a FLWOR expression', () => {
  describe('binds', () =>
    itGives([
      ['for $a at $i in ("x", "y"), $b in 1 to $i return $a || $b', 'x1 y1 y2'],
      ['for $a allowing empty at $i in () return ($i, count($a))', '0 0'],
      ['for $a as xs:string in (1, 2) return 0', 'XPTY0004'],
      ['for $a at $a in 1 return $a', 'XQST0089'],
      ['let $a := 1 let $a := $a + 1 where $a = 2 return $a', '2'],
    ]));

  describe('orders and counts', () =>
    itGives([
      ['for $a in (2, 3, 1) let $b := -$a order by $b return $a', '3 2 1'],
      ['for $a in 1 to 4 order by $a mod 2 descending, $a descending return $a', '3 1 4 2'],
      ['for $a in 1 to 3 order by $a[. != 2] empty greatest return $a', '1 3 2'],
      ['for $a in (1, "b") order by $a return $a', 'XPTY0004'],
      ['for $a in (1, 2) order by $a collation "urn:none" return $a', 'XQST0076'],
      ['for $a in (3, 1, 2) count $i order by $a count $j where $j > 1 return $i || $j', '32 13'],
      ['for $a in (2, 1) order by $a return function() { $a }()', '1 2'],
    ]));

  describe('groups', () =>
    itGives([
      ['for $a in 1 to 5 group by $k := $a mod 2 return $k || ":" || sum($a)', '1:9 0:6'],
      ['for $a in (1, 1.0, "1", <a>1</a>) let $b := 1 group by $a return count($b)', '2 2'],
      ['for $a in 1 to 4 group by $k := $a[. > 2], $l := 0 order by $k descending return count($a)', '1 1 2'],
      ['let $a := 1 return for $b in 1 group by $a return $b', 'XQST0094'],
      ['for $a in 1 group by $k := (1, 2) return $a', 'XPTY0004'],
    ]));

  describe('makes windows', () =>
    itGives([
      ['for tumbling window $w in 1 to 7 start $s when $s mod 3 = 2 return sum($w)', '9 18'],
      ['for sliding window $w in 1 to 4 start at $s when true() only end at $e when $e - $s = 2 return sum($w)', '6 9'],
      [
        'for tumbling window $w in (1, 1, 2) start previous $p when true() end $e next $n when $e != $n return $p || "/" || count($w)',
        '/2 1/1',
      ],
      ['for tumbling window $w in 1 start $w when true() return 1', 'XQST0103'],
    ]));
});
