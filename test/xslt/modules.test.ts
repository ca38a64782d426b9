import { expect } from 'chai';
import { errorOf, prepare, run, runRules, stylesheet } from './stylesheets.ts';

describe('stylesheet modules', () => {
  it('runs a simplified stylesheet', () => {
    const text =
      '<out xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="name(*)"/></out>';
    expect(run(text)).to.equal('<out>doc</out>');
  });

  it('finds an embedded module by a processing instruction, and by a fragment', () => {
    const embedded = stylesheet('<xsl:template match="/">inside</xsl:template>', 'version="3.0" id="s"');
    const text = `<?xml-stylesheet type="application/xslt+xml" href="#s"?><page><head>${embedded}</head></page>`;
    expect(run(text)).to.equal('inside');
    expect(runRules('<xsl:include href="page.xml#s"/>', '<doc/>', { modules: { 'page.xml': text } })).to.equal(
      'inside',
    );
  });

  it('lets the later import win, and the importer over both', () => {
    const variables = (value, ...names) =>
      names.map((name) => `<xsl:variable name="${name}" select="${value}"/>`).join('');
    const modules = {
      'one.xsl': stylesheet(variables(1, 'a', 'b', 'c')),
      'two.xsl': stylesheet(variables(2, 'b', 'c')),
    };
    const rules = `${variables(3, 'c')}<xsl:import href="one.xsl"/><xsl:import href="two.xsl"/>
      <xsl:template match="/">{$a, $b, $c}</xsl:template>`;
    expect(runRules(rules, '<doc/>', { modules })).to.equal('1 2 3');
  });

  it('steers use-when and shadow attributes by a static parameter', () => {
    const rules = `<xsl:param name="s" static="yes" select="'a'"/>
      <xsl:template match="/" use-when="$s = 'a'">first</xsl:template>
      <xsl:template match="/" use-when="$s != 'a'"><xsl:value-of _select="{$s}(*)"/></xsl:template>`;
    expect(runRules(rules)).to.equal('first');
    expect(runRules(rules, '<doc/>', { statics: (statics) => statics.bindStaticParameter('s', 'name') })).to.equal(
      'doc',
    );
  });

  it('passes over what a later version may bring', () => {
    const rules = `<xsl:future/><xsl:template match="/" novel="yes"><xsl:later><xsl:fallback>old</xsl:fallback></xsl:later></xsl:template>`;
    expect(run(stylesheet(rules, 'version="9.0"'))).to.equal('old');
    expect(errorOf(() => run(stylesheet(rules))).code).to.equal('XTSE0010');
  });
});

describe('static errors', () => {
  const inTemplate = (body) => `<xsl:template name="t">${body}</xsl:template>`;
  const cases = [
    ['XTSE0010', inTemplate('<xsl:if/>')],
    ['XTSE0010', inTemplate('<xsl:choose><xsl:otherwise/></xsl:choose>')],
    ['XTSE0010', inTemplate('<a/><xsl:param name="p"/>')],
    ['XTSE0020', inTemplate('<xsl:copy copy-namespaces="maybe"/>')],
    ['XTSE0080', '<xsl:variable name="xs:v"/>'],
    ['XTSE0090', inTemplate('<xsl:value-of selct="."/>')],
    ['XTSE0120', 'text'],
    ['XTSE0130', '<data/>'],
    ['XTSE0165', '<xsl:include href="missing.xsl"/>'],
    ['XTSE0180', '<xsl:include href="main.xsl"/>'],
    ['XTSE0280', '<xsl:template name="p:t"/>'],
    ['XTSE0350', inTemplate('<a b="{1"/>')],
    ['XTSE0370', inTemplate('<a b="1}"/>')],
    ['XTSE0500', '<xsl:template/>'],
    ['XTSE0550', '<xsl:template match="a" mode="#all m"/>'],
    ['XTSE0620', '<xsl:variable name="v" select="1">1</xsl:variable>'],
    ['XTSE0630', '<xsl:variable name="v"/><xsl:param name="v"/>'],
    ['XTSE0650', inTemplate('<xsl:call-template name="u"/>')],
    ['XTSE0680', inTemplate('<xsl:call-template name="t"><xsl:with-param name="p"/></xsl:call-template>')],
    ['XTSE0720', '<xsl:attribute-set name="s" use-attribute-sets="s"/>'],
    ['XTSE0808', inTemplate('<a xsl:exclude-result-prefixes="p"/>')],
    ['XTSE1520', inTemplate('<a xsl:type="absent"/>')],
    ['XPST0008', '<xsl:variable name="v" select="$v"/>'],
  ];
  for (const [code, declarations] of cases) {
    it(`gives ${code} for ${declarations}`, () => {
      expect(errorOf(() => prepare(stylesheet(declarations))).code).to.equal(code);
    });
  }

  it('reports them all, each with its line', () => {
    const body =
      '<xsl:value-of selct="."/>\n<xsl:sequence select="1 +"/>\n<xsl:sequence select="$v"/>\n<xsl:call-template name="u"/>';
    const { errors } = errorOf(() => prepare(stylesheet(inTemplate(body))));
    const found = errors.map(({ code, location }) => `${code} ${location.line}`);
    expect(found).to.deep.equal(['XTSE0090 2', 'XPST0003 3', 'XPST0008 4', 'XTSE0650 5']);
    expect(errors[0].message).to.contain('did you mean select?');
  });
});

describe('an attribute that an instruction does not have', () => {
  const rules = '<xsl:template match="/"><xsl:if test="doc" mode="m">ran</xsl:if></xsl:template>';

  it('is a warning in XSLT 1.0', () => {
    const heard = [];
    const statics = (context) => context.setMessageHandler((level, message) => void heard.push([level, message]));
    expect(run(stylesheet(rules, 'version="1.0"'), '<doc/>', { statics })).to.equal('ran');
    expect(heard).to.eql([['WARNING', 'xsl:if has no attribute "mode"']]);
  });

  it('is an error in later versions', () => {
    expect(errorOf(() => run(stylesheet(rules, 'version="2.0"'))).code).to.equal('XTSE0090');
  });
});

describe('an XSLT 1.0 stylesheet that names what does not exist', () => {
  const body = '<e xsl:use-attribute-sets="none"><xsl:if test="doc/@go"><xsl:call-template name="none"/></xsl:if></e>';
  const text = stylesheet(`<xsl:template match="/">${body}</xsl:template>`, 'version="1.0"');

  it('runs with warnings, and fails only if it reaches the call', () => {
    const heard = [];
    const statics = (context) => context.setMessageHandler((_level, message) => void heard.push(message));
    expect(run(text, '<doc/>', { statics })).to.equal('<e/>');
    expect(heard).to.have.members(['There is no attribute set named none', 'There is no template named none']);
    expect(errorOf(() => run(text, '<doc go="1"/>', { statics })).code).to.equal('XTSE0650');
  });
});
