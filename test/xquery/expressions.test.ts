import { expect } from 'chai';
import { query } from '../../src/index.ts';
import { errorOf, itGives } from './cases.ts';

describe('an expression', () => {
  describe('branches', () =>
    itGives([
      ['(1, "a", 3) ! (switch (.) case 1e0 case "a" return "hit" default return "miss")', 'hit hit miss'],
      ['switch (()) case 1 return 1 case () return 2 default return 3', '2'],
      ['typeswitch (<a/>) case xs:string | text() return 1 case $e as element() return name($e) default return 3', 'a'],
      ['every $a in (1, 2), $b in (3, 4) satisfies $a < $b', 'true'],
    ]));

  describe('catches errors', () =>
    itGives([
      ['try { 1 div 0 } catch err:XPTY0004 { 1 } catch *:FOAR0001 { $err:code, $err:line-number }', 'err:FOAR0001 1'],
      ['try { error(xs:QName("local:e"), "why", 7) } catch local:* { $err:description, $err:value }', 'why 7'],
      ['try { 1 div 0 } catch local:* { 1 }', 'FOAR0001'],
      ['<a>{ try { <b/>, error() } catch * { <c/> } }</a>', '<a><c/></a>'],
    ]));

  describe('makes and calls functions', () =>
    itGives([
      ['let $add := function($a as xs:double, $b) { $a + $b } return $add(?, 1)(<a>2</a>)', '3'],
      ['function() { . }()', 'XPDY0002'],
      ['(("a", "b") ! position#0) ! .()', '1 2'],
      ['abs#1(1, 2)', 'XPTY0004'],
      ['concat#4(1, (), 2, "c")', '12c'],
      ['function-lookup(xs:QName("xs:integer"), 1)("5") + 1', '6'],
      ['("upper-case", "none") ! function-lookup(xs:QName("fn:" || .), 1) ! .("a")', 'A'],
      ['function-lookup(xs:QName("fn:function-lookup"), 2)(xs:QName("fn:concat"), 3)(1, 2, 3)', '123'],
    ]));

  describe('looks into maps and arrays', () =>
    itGives([
      ['map { "a": [1, (2, 3)], 2: 4 } ! (?a?2, ?2, ?none)', '2 3 4'],
      ['array { 1 to 3 }?(3, 1), [[1], [2]]?*?*', '3 1 1 2'],
      ['map { 1: 1, 1.0: 2 }', 'XQDY0137'],
      ['1?a', 'XPTY0004'],
      ['[1]?2', 'FOAY0001'],
    ]));

  describe('constructs nodes', () =>
    itGives([
      ['<a b="{1, 2}{3} x"> {1, 2} {3}{()}{4} </a>', '<a b="1 23 x">1 234</a>'],
      [`let $made := <b/>, $read := parse-xml('<a/>')/a return ($made | $read) ! name()`, 'a b'],
      ['<a> &#32; <![CDATA[]]></a>', '<a>   </a>'],
      ['declare boundary-space preserve; <a> {1} </a>', '<a> 1 </a>'],
      ['<a xmlns:p="u">{ element { "p:b" } { attribute { "p:c" } { 1 } } }</a>', '<a xmlns:p="u"><p:b p:c="1"/></a>'],
      ['<a xmlns="u">{ element { QName("v", "b") } {} }</a>', '<a xmlns="u"><b xmlns="v"/></a>'],
      ['declare copy-namespaces no-preserve, inherit; <a>{ <b xmlns:p="u"/> }</a>', '<a><b/></a>'],
      ['in-scope-prefixes(<a xsi:nil="true"><b/></a>/b)', 'xml'],
      ['<a xsi:nil="true"><b>{ attribute xsi:nil { 1 } }</b></a>/b/@*/name()', 'xsi:nil'],
      [
        'declare copy-namespaces preserve, no-inherit; <c/> ! <b xmlns:p="u">{ . }</b> ! <a>{ . }</a>//c/in-scope-prefixes(.)',
        'xml',
      ],
      ['count(text { () }), count(text { "" })', '0 1'],
      [
        'element a { namespace p { "u" }, comment { 1 }, processing-instruction p { " x" } }',
        '<a xmlns:p="u"><!--1--><?p x?></a>',
      ],
      ['comment { "--" }', 'XQDY0072'],
      ['attribute xmlns {}', 'XQDY0044'],
      ['element { "p:a" } {}', 'XQDY0074'],
      ['<a b="" b=""/>', 'XQST0040'],
      ['<a xmlns:p="{1}"/>', 'XQST0022'],
    ]));

  it('has all its static errors reported, each with its place and a hint', () => {
    const { errors } = errorOf(() => query('let $total := 1\nreturn ($totl, substrng("a", 1), abs(), size([]))'));
    expect(errors.map(({ code, location }) => `${code} ${location.line}:${location.column}`)).to.deep.equal([
      'XPST0008 2:9',
      'XPST0017 2:16',
      'XPST0017 2:34',
      'XPST0017 2:41',
    ]);
    const advice = [/\$total\?$/, /substring\?$/, /takes 1 argument, not 0$/, /(map|array):size\?$/];
    for (const [index, pattern] of advice.entries()) expect(errors[index].message).to.match(pattern);
  });
});
