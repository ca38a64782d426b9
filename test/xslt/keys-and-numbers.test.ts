import { expect } from 'chai';
import { errorOf, run, runBody, runRules, stylesheet } from './stylesheets.ts';

const BOOK =
  '<book><part><sec n="1"/><sec n="2"><sec n="01"/><note/></sec></part><part><sec n="1"/><note/></part></book>';

describe('keys', () => {
  const lookUp = (keys, expression) => runRules(`${keys}<xsl:template match="/">{${expression}}</xsl:template>`, BOOK);
  const BY_N = '<xsl:key name="k" match="sec" use="@n"/>';

  it('finds nodes in document order, each once', () => {
    expect(lookUp(BY_N, "key('k', ('2', '1', '1'))/@n")).to.equal('1 2 1');
  });

  it('joins declarations of one name, which may match attributes', () => {
    const keys = `<xsl:key name="k" match="note" use="'2'"/><xsl:key name="k" match="@n" use="."/>`;
    expect(lookUp(keys, "key('k', '2') ! name()")).to.equal('n note note');
  });

  it('compares by type, but as strings in XSLT 1.0', () => {
    expect(lookUp(BY_N, "count(key('k', 1))")).to.equal('0');
    const rules = `${BY_N}<xsl:template match="/"><xsl:value-of select="count(key('k', 1))"/></xsl:template>`;
    expect(run(stylesheet(rules, 'version="1.0"'), BOOK)).to.equal('2');
  });

  it('searches below a node, by a computed name, and by a composite value', () => {
    expect(lookUp(BY_N, "count(key(lower-case('K'), '1', //part[2]))")).to.equal('1');
    const composite = '<xsl:key name="k" match="sec" use="name(..), number(@n)" composite="yes"/>';
    expect(lookUp(composite, "key('k', ('sec', 1))/@n")).to.equal('01');
  });

  it('reports an unknown key and a circular one', () => {
    expect(errorOf(() => lookUp(BY_N, "key('other', 1)")).code).to.equal('XTDE1260');
    const circular = `<xsl:key name="k" match="sec" use="key('k', '1')"/>`;
    expect(errorOf(() => lookUp(circular, "key('k', 1)")).code).to.equal('XTDE0640');
  });
});

describe('xsl:number', () => {
  const numbered = (select, attributes) =>
    runBody(`<xsl:for-each select="${select}"><xsl:number ${attributes}/>;</xsl:for-each>`, BOOK);

  it('numbers at each level', () => {
    expect(numbered('//sec', '')).to.equal('1;2;1;1;');
    expect(numbered('//sec', 'level="multiple" count="part|sec" format="I.a"')).to.equal('I.a;I.b;I.b.a;II.a;');
    expect(numbered('//sec', 'level="any" from="part"')).to.equal('1;2;3;1;');
  });

  it('gives the same numbers in any order of asking', () => {
    expect(numbered('reverse(//sec), //note, //sec', 'level="any" count="sec"')).to.equal('4;3;2;1;3;4;1;2;3;4;');
  });

  it('counts afresh when the pattern reads a local variable', () => {
    const body = `<xsl:for-each select="1, 2"><xsl:variable name="n" select="."/>
      <xsl:number select="($doc//note)[2]" level="any" count="note | sec[@n = $n]"/>;</xsl:for-each>`;
    expect(runBody(`<xsl:variable name="doc" select="."/>${body}`, BOOK)).to.equal('5;3;');
  });

  it('numbers a very long list, backwards too', () => {
    const body = '<xsl:for-each select="reverse(r/i)"><xsl:number/>=<xsl:number level="any"/>;</xsl:for-each>';
    const numbers = runBody(body, `<r>${'<i/>'.repeat(100_000)}</r>`).split(';');
    expect([numbers[0], numbers[99_999]]).to.eql(['100000=100000', '1=1']);
  });

  it('formats supplied values', () => {
    expect(numbered('.', 'value="1, 2.5" format="(01-w)" start-at="5 1"')).to.equal('(05-three);');
    expect(numbered('.', 'value="12345678901234567890" grouping-separator="," grouping-size="10"')).to.equal(
      '1234567890,1234567890;',
    );
    expect(errorOf(() => numbered('.', 'value="-1"')).code).to.equal('XTDE0980');
    expect(numbered('.', `value="'x'" version="1.0"`)).to.equal('NaN;');
  });
});

describe('accumulators', () => {
  const accumulated = (expression, mode = '<xsl:mode use-accumulators="#all"/>') =>
    runRules(
      `${mode}<xsl:accumulator name="sections" initial-value="0">
         <xsl:accumulator-rule match="part" select="0"/>
         <xsl:accumulator-rule match="sec" select="$value + 1"/>
       </xsl:accumulator>
       <xsl:accumulator name="sizes" initial-value="()">
         <xsl:accumulator-rule match="part" phase="end" select="$value, accumulator-after('sections')"/>
       </xsl:accumulator>
       <xsl:template match="/">{${expression}}</xsl:template>`,
      BOOK,
    );

  it('have a value before and after each node, and can use one another', () => {
    expect(accumulated("//sec/accumulator-before('sections')")).to.equal('1 2 3 1');
    expect(accumulated("accumulator-after('sizes')")).to.equal('3 1');
  });

  it('keep their values in copies and snapshots', () => {
    expect(accumulated("copy-of(//sec[@n = '2'])/sec/accumulator-before('sections')")).to.equal('3');
    expect(accumulated("snapshot((//note)[1])/../../accumulator-after('sections')")).to.equal('3');
  });

  it('apply to the source only if the mode uses them', () => {
    expect(errorOf(() => accumulated("accumulator-after('sizes')", '')).code).to.equal('XTDE3362');
  });
});
