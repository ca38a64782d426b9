import { expect } from 'chai';
import { analyse } from '../../src/compiler/analyse/analyse.ts';
import { optimise } from '../../src/compiler/optimise/optimise.ts';
import { REWRITES } from '../../src/compiler/optimise/simplify.ts';
import { DEFAULT_OPTIONS } from '../../src/compiler/options.ts';
import { lowerXPath, lowerXQuery } from '../../src/compiler/xquery/index.ts';
import { lowerStylesheet } from '../../src/compiler/xslt/lower.ts';
import { XFactory } from '../../src/index.ts';
import { parseDocument } from '../../src/xml/parse.ts';

const INPUT = `<r>
  <a id="1" n="5"><b>x</b><b>y</b><a id="2" n="20"><b>z</b></a></a>
  <c ref="2"/><c ref="1"/><c ref="9"/>
</r>`;

// The rewrite, an expression that it applies to, and the answer.
// `1.0:` asks for XPath 1.0 compatibility mode, and `XSLT` starts the body of a template for the root.
const CASES = [
  ['drop-check', 'let $n := name(/*) return string-length($n)', '1'],
  [
    'trust-result-type',
    'declare function local:f($n) as xs:int { if ($n = 0) then xs:int(7) else local:f($n - 1) }; local:f(3)',
    '7',
  ],
  [
    'check-branches',
    'declare function local:f($n) as xs:double { if ($n = 0) then 1 else local:f($n - 1) }; local:f(3) instance of xs:double',
    'true',
  ],
  ['drop-atomize', 'let $n := count(//a) return $n + 1', '3'],
  ['atomize-parts', 'sum(/r/c/@ref)', '12'],
  ['atomize-constructor', 'data(document { <e>1</e>, <e>2</e> }) + 1', '13'],
  ['drop-cast', 'xs:string(name(/*))', 'r'],
  ['decide-instance-of', '(1 instance of xs:decimal, "a" instance of node())', 'true false'],
  ['fold-arithmetic', '0.1 + 0.2', '0.3'],
  ['fold-sign', '-(0e0)', '-0'],
  ['fold-cast', 'xs:date("2024-02-29") + xs:dayTimeDuration("P1D")', '2024-03-01'],
  ['fold-conversion', 'substring(name(/*) || "abc", 2, 2)', 'ab'],
  ['fold-equality', '("a" = "b", 1 ne 2)', 'false true'],
  ['fold-number', 'number("x")', 'NaN'],
  ['fold-string', 'string(1.50)', '1.5'],
  ['fold-boolean', 'not("a")', 'false'],
  ['fold-concat', 'concat("a", 1, name(/*))', 'a1r'],
  ['flatten-sequence', '(1, (), (2, 3))', '1 2 3'],
  ['drop-let', 'let $x := 1 div 0 return 2', '2'],
  ['let-identity', 'let $x := //c return $x', '  '],
  ['decide-if', 'if (1) then "yes" else 1 div 0', 'yes'],
  ['decide-logical', '(true() and //a, false() and 1 div 0)', 'true false'],
  ['drop-try', 'try { 1 } catch * { 2 }', '1'],
  ['empty-loop', 'count(for $x in () return 1 div 0)', '0'],
  ['loop-identity', 'for $x in (1, 2) return $x', '1 2'],
  ['single-iteration', 'for $x at $i in 5 return $x + $i', '6'],
  ['boolean-literal', 'true()', 'true'],
  ['data', 'data(/r/a/@id)', '1'],
  ['cardinality-check', 'string(exactly-one(/r/a)/@id)', '1'],
  ['identity-call', 'string(name(/*))', 'r'],
  ['select-from-single', 'head(name(/*))', 'r'],
  ['end-of-reverse', 'string(head(reverse(/r/c))/@ref)', '9'],
  ['double-reverse', 'reverse(reverse(/r/c/string(@ref)))', '2 1 9'],
  ['string-of-first', '1.0: string(/r/c/@ref)', '2'],
  ['first-argument', '1.0: substring(//b, "1")', 'x'],
  ['numeric-operand', '1.0: /r/c/@ref + "1"', '3'],
  ['count-to-exists', '(count(//b) > 0, count(//z) ge 1)', 'true false'],
  [
    'compare-identity',
    '(generate-id(/r/a) = generate-id((//a)[1]), generate-id(/r/z) != generate-id(/r))',
    'true true',
  ],
  ['resolve-compatible', '1.0: (//z = false(), "10" > "9", //b = 0)', 'true true false'],
  ['cast-untyped-operand', 'for $i in (4, 5) return /r/a/@n > $i', 'true false'],
  ['last-item', 'string((//b)[last()])', 'z'],
  ['item-at', '(string((//b)[2]), count((//b)[1.5e0]), string((//b)[position() = 1]))', 'y 0 x'],
  ['item-at', 'for $n in (1, 2e0) return string(/r/c[$n]/@ref)', '2 1'],
  ['decide-predicate', 'count(//b["a"])', '3'],
  ['where-to-predicate', 'for $c in //c where $c/@ref = "1" return string($c/@ref)', '1'],
  ['fuse-double-slash', '(//b[1]/string(), //b[. != "x"]/string(), count(//@id))', 'x z y z 2'],
  ['lift-predicate', 'for $t in ("y", "z") return count(/r/a/b[. = $t])', '1 0'],
  ['union-of-steps', '/r/a/(a | @n | b | @id)/name()', 'id n b b a'],
  [
    'count-siblings',
    '<e>{ (1 to 40) ! (<f/>, <g/>) }</e>/g[position() = (1, 39)] ! (count(preceding-sibling::f), count(following-sibling::*))',
    '1 78 39 2',
  ],
  ['decide-step', '(count(/r/a/@id/b), count(/r/self::*))', '0 1'],
  ['drop-sort', '(//b)[last()]/ancestor::*/name()', 'r a a'],
  ['sort-once', '//a/b/text()/string()', 'x y z'],
  ['unordered-argument', '(count(//a/b), count(//b/..))', '3 2'],
  ['unordered-boolean', 'not(//b/..)', 'false'],
  ['unordered-if', 'if (//b/..) then 1 else 2', '1'],
  ['unordered-predicate', 'count(//a[.//b/..])', '2'],
  ['unordered-logical', '//b/.. and //c/..', 'true'],
  ['unordered-comparison', '//b/.. = "z"', 'true'],
  [
    'skip-ignored-children',
    'XSLT <xsl:apply-templates/></xsl:template><xsl:template match="text()"/><xsl:template match="b">b',
    'bbb',
  ],
  ['join-text', 'XSLT <e><xsl:text>a</xsl:text><xsl:text>b</xsl:text></e>', 'ab'],
  ['simple-content', 'XSLT <xsl:value-of select="count(//b)"/>', '3'],
  ['inline-routine', 'declare function local:twice($n) { 2 * $n }; (local:twice(2), local:twice(0.25))', '4 0.5'],
  ['share-repeat', 'for $a in //a return count($a/b) * count($a/b)', '4 1'],
  [
    'split-sequence',
    `for $a in //a return <e>{ ${Array(400).fill('<f>{ $a/@id + 1 }</f>')} }</e>`,
    `${'2'.repeat(400)} ${'3'.repeat(400)}`,
  ],
  ['copy-variable', 'let $x := 2 return $x * $x', '4'],
  ['inline-variable', 'let $x := count(//b) return $x + 1', '4'],
  ['sink-variable', 'let $x := xs:integer(name(/*)) return if (//z) then $x * $x else 0', '0'],
  ['defer-variable', 'let $d := xs:date(name(/*)) return (if (//z) then $d else 1, if (//y) then $d else 2)', '1 2'],
  [
    'defer-variable',
    'let $e := <e>{ xs:int(/r/a/@n) }</e> return for $c in //c return (if ($c/@ref) then $e else ()) is $c/$e',
    'true true true',
  ],
  ['text-variable', 'let $d := document { <e>4</e> } return $d * $d', '16'],
  [
    'drop-parameter',
    'declare function local:f($n, $m) { if ($n = 0) then 0 else local:f($n - 1, $m) }; local:f(2, 5)',
    '0',
  ],
  ['keep-invariant', 'for $c in //c return count(//b) + $c/@ref', '5 4 12'],
  ['tabulate', 'for $c in //c return count(//a[count(b) >= $c/@ref])', '1 2 0'],
  ['hash-join', 'for $c in //c return count(//a[@id = $c/@ref][@n > 10])', '1 0 0'],
];

function stylesheetOf(written) {
  return `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:template match="/">${written.slice(5)}</xsl:template></xsl:stylesheet>`;
}

function lower(written) {
  if (written.startsWith('XSLT')) return lowerStylesheet(parseDocument(stylesheetOf(written)), DEFAULT_OPTIONS);
  if (written.startsWith('1.0:')) return lowerXPath(written.slice(4), { ...DEFAULT_OPTIONS, compatibilityMode: true });
  return lowerXQuery(written, DEFAULT_OPTIONS);
}

function prepare(written) {
  const factory = XFactory.newInstance();
  if (written.startsWith('XSLT')) return factory.prepareXSLT(stylesheetOf(written));
  if (!written.startsWith('1.0:')) return factory.prepareXQuery(written);
  const statics = factory.newStaticContext();
  statics.setXPathCompatibilityMode(true);
  return factory.prepareXPath(written.slice(4), statics);
}

function rewritesFiredBy(written) {
  const program = lower(written);
  const fired = new Set();
  optimise(program, analyse(program), (name) => fired.add(name));
  return [...fired];
}

function answerTo(written) {
  return prepare(written)
    .executeToList(INPUT)
    .map((item) => item.getStringValue())
    .join(' ');
}

describe('the optimiser', () => {
  for (const [name, written, answer] of CASES) {
    it(name, () => {
      expect(rewritesFiredBy(written)).to.include(name);
      expect(answerTo(written)).to.equal(answer);
    });
  }

  it('has a case for every rewrite', () => {
    expect(CASES.map(([name]) => name)).to.include.members(REWRITES.map(({ name }) => name));
  });

  it('leaves an error in a constant for run time', () => {
    expect(answerTo('if (//z) then 1 div 0 else xs:integer("1")')).to.equal('1');
    expect(() => answerTo('1 div 0'))
      .to.throw()
      .with.property('code', 'FOAR0001');
  });

  it('keeps a value for one tree only', () => {
    const text = 'for $d in (document { <b/> }, /, document { <b/>, <b/> }) return $d/count(//b)';
    expect(answerTo(text)).to.equal('1 3 2');
  });

  it('keeps a value for one parent only', () => {
    expect(rewritesFiredBy('//b/count(../b)')).to.include('keep-invariant');
    expect(answerTo('//b/count(../b[. != "x"])')).to.equal('1 1 1');
    expect(answerTo('//b/count(../b)')).to.equal('2 2 1');
  });

  it('makes new nodes in each iteration', () => {
    expect(answerTo('count((for $i in 1 to 3 return <e/>)/.)')).to.equal('3');
  });
});
