import { expect } from 'chai';
import { errorOf, prepare, run, runRules, stylesheet } from './stylesheets.ts';

describe('template rules', () => {
  it('ranks named rules and wildcards together', () => {
    const rules = `<xsl:template match="a">a</xsl:template>
      <xsl:template match="*[@x]">x</xsl:template>
      <xsl:template match="b[@y]" priority="2">y</xsl:template>
      <xsl:template match="doc"><xsl:apply-templates/></xsl:template>
      <xsl:template match="*">*</xsl:template>`;
    expect(runRules(rules, '<doc><a/><a x=""/><b x="" y=""/><b x=""/><b/></doc>')).to.equal('axyx*');
  });

  it('passes down the ranks with xsl:next-match, as far as the built-in rule', () => {
    const rules = `<xsl:template match="*">*<xsl:next-match/></xsl:template>
      <xsl:template match="doc">d<xsl:call-template name="on"/></xsl:template>
      <xsl:template match="/*" priority="3">3<xsl:next-match/></xsl:template>
      <xsl:template name="on"><xsl:next-match/></xsl:template>`;
    expect(runRules(rules, '<doc>t</doc>')).to.equal('3d*t');
  });

  it('limits xsl:apply-imports to what the module imports', () => {
    const modules = {
      'one.xsl': stylesheet('<xsl:template match="doc">1</xsl:template>'),
      'two.xsl': stylesheet('<xsl:template match="doc">2<xsl:apply-imports/></xsl:template>'),
    };
    const rules = `<xsl:import href="one.xsl"/><xsl:import href="two.xsl"/>
      <xsl:template match="*">0<xsl:apply-imports/></xsl:template>`;
    expect(runRules(rules, '<doc>t</doc>', { modules })).to.equal('02t');
  });

  it('has no current rule inside xsl:for-each', () => {
    const rules = '<xsl:template match="/"><xsl:for-each select="*"><xsl:next-match/></xsl:for-each></xsl:template>';
    expect(errorOf(() => runRules(rules)).code).to.equal('XTDE0560');
  });

  it('keeps the current mode, the focus and tunnel parameters through named templates and built-in rules', () => {
    const rules = `<xsl:template match="/">
        <xsl:apply-templates mode="m"><xsl:with-param name="t" select="7" tunnel="yes"/></xsl:apply-templates>
      </xsl:template>
      <xsl:template match="a" mode="m n"><xsl:call-template name="down"/></xsl:template>
      <xsl:template name="down">{position()}/{last()}<xsl:apply-templates mode="#current"/></xsl:template>
      <xsl:template match="b" mode="m"><xsl:param name="t" tunnel="yes"/>:{$t};</xsl:template>`;
    expect(runRules(rules, '<doc><a><b/></a><a/></doc>')).to.equal('1/2:7;2/2');
  });

  const builtIn = {
    'shallow-copy': '<doc k="v">t!</doc>',
    'deep-copy': '<doc k="v">t<a/></doc>',
    'shallow-skip': '!',
    'deep-skip': '',
    'text-only-copy': 't!',
  };
  for (const [action, result] of Object.entries(builtIn)) {
    it(`has the built-in rules of on-no-match="${action}"`, () => {
      const rules = `<xsl:mode on-no-match="${action}"/><xsl:template match="a">!</xsl:template>`;
      expect(runRules(rules, '<doc k="v">t<a/></doc>')).to.equal(result);
    });
  }

  it('fails on a conflict if the mode says so', () => {
    const rules = '<xsl:template match="doc[1]">1</xsl:template><xsl:template match="/doc">2</xsl:template>';
    expect(runRules(rules)).to.equal('2');
    expect(errorOf(() => runRules(`<xsl:mode on-multiple-match="fail"/>${rules}`)).code).to.equal('XTDE0540');
  });
});

describe('named templates', () => {
  it('evaluates a default with the earlier parameters and the focus', () => {
    const rules = `<xsl:template match="doc"><xsl:call-template name="t"><xsl:with-param name="a" select="2"/></xsl:call-template></xsl:template>
      <xsl:template name="t"><xsl:param name="a"/><xsl:param name="b" select="$a || name()"/>{$b}</xsl:template>`;
    expect(runRules(rules)).to.equal('2doc');
  });

  it('insists on a required parameter that nothing reads', () => {
    const rules = '<xsl:template match="doc"><xsl:param name="p" required="yes"/></xsl:template>';
    expect(errorOf(() => runRules(rules)).code).to.equal('XTDE0700');
  });

  it('recurses a million deep in tail position', () => {
    const rules = `<xsl:template match="/" name="count"><xsl:param name="n" select="0"/>
      <xsl:choose><xsl:when test="$n = 1000000">{$n}</xsl:when>
      <xsl:otherwise><xsl:call-template name="count"><xsl:with-param name="n" select="$n + 1"/></xsl:call-template></xsl:otherwise>
      </xsl:choose></xsl:template>`;
    expect(runRules(rules)).to.equal('1000000');
  });

  it('gives a dynamic error its module, its line and the chain of templates', () => {
    const modules = {
      'lib.xsl': stylesheet('<xsl:template name="t">\n<p><xsl:value-of select="1 idiv count(x)"/></p></xsl:template>'),
    };
    const rules =
      '<xsl:include href="lib.xsl"/><xsl:template match="doc"><o><xsl:call-template name="t"/></o></xsl:template>';
    const { code, location, callChain } = errorOf(() => runRules(rules, '<doc/>', { modules }));
    expect([code, location.systemId, location.line]).to.deep.equal(['FOAR0001', 'memory:/lib.xsl', 3]);
    expect(callChain.map(({ description }) => description)).to.deep.equal([
      'template name="t"',
      'template match="doc"',
    ]);
  });

  it('threads no state that nothing reads', () => {
    const source = prepare(
      stylesheet('<xsl:template match="a"><b><xsl:apply-templates/></b></xsl:template>'),
    ).getGeneratedSource();
    expect(source).not.to.match(/tunnel|parameters/);
  });
});

describe('entry points', () => {
  const text = stylesheet(
    `<xsl:template name="xsl:initial-template">initial</xsl:template>
     <xsl:template name="t"><xsl:param name="p" as="xs:double" select="0"/><xsl:value-of select="$p + 1"/></xsl:template>
     <xsl:template match="." mode="m">[<xsl:value-of select="."/>]</xsl:template>
     <xsl:function name="f:twice" visibility="public"><xsl:param name="x"/><xsl:sequence select="2 * $x"/></xsl:function>`,
  );

  it('starts at xsl:initial-template without an input', () => expect(run(text, null)).to.equal('initial'));

  it('starts at a named template, with or without parameters', () => {
    expect(run(text, null, { context: (context) => context.setXSLTInitialTemplate('t') })).to.equal('1');
    const parameters = new Map([['p', 4]]);
    expect(run(text, null, { context: (context) => context.setXSLTInitialTemplate('t', { parameters }) })).to.equal(
      '5',
    );
  });

  it('starts in a mode with a selection', () => {
    expect(run(text, null, { context: (context) => context.setXSLTInitialMode('m', { select: ['a', 'b'] }) })).to.equal(
      '[a][b]',
    );
  });

  it('starts at a public function', () => {
    expect(run(text, null, { context: (context) => context.setXSLTInitialFunction('Q{urn:f}twice', [21]) })).to.equal(
      '42',
    );
  });

  it('names an entry point that does not exist', () => {
    const { code, message } = errorOf(() =>
      run(text, null, { context: (context) => context.setXSLTInitialTemplate('nope') }),
    );
    expect([code, message.includes('nope')]).to.deep.equal(['XTDE0040', true]);
  });
});
