import { parse } from 'acorn';
import { expect } from 'chai';
import { query, transform, XFactory } from '../../src/index.ts';

const sourceOf = (text) => XFactory.newInstance().prepareXQuery(text).getGeneratedSource();

const stylesheet = (declarations) =>
  `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xsl:output method="text"/>
${declarations}</xsl:stylesheet>`;

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('No error was raised');
}

describe('generated code', () => {
  it('fuses a path with predicates into loops, with no array and no sort', () => {
    const source = sourceOf('count(/a/b[@id = "x"][c]/d)');
    expect(source).to.include('count1++');
    expect(source).not.to.match(/push\(|inDocumentOrder|=>/);
  });

  it('keeps known doubles unboxed through a function', () => {
    const source =
      sourceOf(`declare function local:f($x as xs:double) as xs:double { if ($x < 1) then $x else local:f($x div 2) };
      string(local:f(number(/a)))`);
    expect(source).not.to.match(/boxDouble|Boxed/);
  });

  it('grows linearly with the nesting of choices and sequences', () => {
    const nested = (depth) =>
      depth === 0 ? '*' : `(for $x in (if (@a) then ${nested(depth - 1)} else b, c) return $x/d)`;
    expect(sourceOf(nested(24)).length).to.be.below(2.5 * sourceOf(nested(12)).length);
  });

  it("holds a user's text only as literals", () => {
    const text = '"*/ </script> <!-- \u2028 `$' + '{x}` \\';
    const literal = `'${text}'`;
    const source = sourceOf(`declare variable $__proto__ := ${literal}; <constructor>{ $__proto__ }</constructor>`);
    expect(source).not.to.match(/<\/script|<!--|\u2028/);
    expect(() => parse(source, { ecmaVersion: 2022, allowReturnOutsideFunction: true })).not.to.throw();
    expect(query(literal)).to.deep.equal([text]);
  });

  it('prints the doubles that have no literal', () => {
    expect(query('(-0e0, 0e0 div 0, -1e0 div 0)')).to.deep.equal([-0, Number.NaN, Number.NEGATIVE_INFINITY]);
  });
});

describe('tail calls', () => {
  it('of a function use no stack, under a declared result type too', () => {
    const text = `declare function local:sum($n as xs:integer, $total as xs:integer) as xs:integer {
      if ($n = 0) then $total else local:sum($n - 1, $total + $n) }; local:sum(1000000, 0)`;
    expect(query(text)).to.deep.equal([500000500000]);
  });

  it('use no stack between two functions', () => {
    const text = `declare function local:even($n) { if ($n = 0) then true() else local:odd($n - 1) };
      declare function local:odd($n) { if ($n = 0) then false() else local:even($n - 1) }; local:even(1000001)`;
    expect(query(text)).to.deep.equal([false]);
  });

  it('use no stack at the end of a sequence', () => {
    const text =
      'declare function local:down($n) { if ($n = 0) then () else ($n, local:down($n - 1)) }; count(local:down(200000))';
    expect(query(text)).to.deep.equal([200000]);
  });

  it('leave the values that a closure has captured', () => {
    const text = `declare function local:f($n, $fs) { if ($n = 0) then $fs else local:f($n - 1, ($fs, function() { $n })) };
      local:f(3, ()) ! .()`;
    expect(query(text)).to.deep.equal([3, 2, 1]);
  });

  it('of a template run a million deep', () => {
    const style = stylesheet(`<xsl:template match="/" name="t"><xsl:param name="n" select="1000000"/>
      <xsl:choose><xsl:when test="$n = 0">done</xsl:when><xsl:otherwise>
        <xsl:call-template name="t"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>
      </xsl:otherwise></xsl:choose></xsl:template>`);
    expect(transform(style, '<r/>')).to.equal('done');
  });

  it('walk from sibling to sibling through a mode', () => {
    const style = stylesheet(`<xsl:template match="r"><xsl:apply-templates select="e[1]"/></xsl:template>
      <xsl:template match="e">.<xsl:apply-templates select="following-sibling::e[1]"/></xsl:template>`);
    expect(transform(style, `<r>${'<e/>'.repeat(100000)}</r>`)).to.have.length(100000);
  });
});

describe('a dynamic error', () => {
  it('has the place of the expression at fault', () => {
    const error = errorOf(() => query('for $x in (1, "a")\nreturn\n  $x + 1'));
    expect(error.code).to.equal('XPTY0004');
    expect(error.location.line).to.equal(3);
    expect(error.message).to.include('xs:string');
  });

  it('has the chain of templates, inlined ones too', () => {
    const style = stylesheet(`<xsl:template match="r"><xsl:apply-templates/>.</xsl:template>
<xsl:template match="e"><xsl:call-template name="check"/>.</xsl:template>
<xsl:template name="check"><xsl:value-of select="xs:integer(@n)"/></xsl:template>`);
    const error = errorOf(() => transform(style, '<r><e n="x"/></r>'));
    expect(error.code).to.equal('FORG0001');
    expect(error.callChain.map(({ location }) => location.line)).to.deep.equal([5, 4, 3]);
    expect(error.callChain[0].description).to.include('check');
  });
});
