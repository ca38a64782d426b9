import { expect } from 'chai';
import { errorOf, library, runRules } from './stylesheets.ts';

const GREETER = library(
  'urn:greeter',
  `<xsl:function name="f:greet" visibility="final"><xsl:sequence select="f:word() || $mark"/></xsl:function>
   <xsl:function name="f:word" visibility="public"><xsl:sequence select="'hello'"/></xsl:function>
   <xsl:variable name="mark" select="'!'"/>
   <xsl:mode name="m" visibility="public"/>
   <xsl:template match="doc" mode="m" priority="9">library</xsl:template>`,
);

function using(manifest, body, packages = [GREETER], range = '*') {
  const use = `<xsl:use-package name="urn:greeter" package-version="${range}">${manifest}</xsl:use-package>`;
  return runRules(`${use}<xsl:template match="/">${body}</xsl:template>`, '<doc/>', { packages });
}

describe('packages', () => {
  it('shows only what is public or final', () => {
    expect(using('', '{f:greet()}')).to.equal('hello!');
    expect(errorOf(() => using('', '{$mark}')).code).to.equal('XPST0008');
  });

  it('hides what xsl:accept hides', () => {
    const manifest = '<xsl:accept component="function" names="f:*" visibility="hidden"/>';
    expect(errorOf(() => using(manifest, '{f:greet()}')).code).to.equal('XPST0017');
  });

  it("rebinds the library's own calls to an override, which reaches xsl:original", () => {
    const manifest = `<xsl:override><xsl:function name="f:word"><xsl:sequence select="upper-case(xsl:original())"/></xsl:function></xsl:override>`;
    expect(using(manifest, '{f:greet()}')).to.equal('HELLO!');
  });

  it('puts overriding rules before those of the library', () => {
    const manifest =
      '<xsl:override><xsl:template match="*" mode="m">mine <xsl:next-match/></xsl:template></xsl:override>';
    expect(using(manifest, '<xsl:apply-templates mode="m"/>')).to.equal('mine library');
  });

  it('refuses to override what is final, or with another signature', () => {
    const overriding = (attributes) => using(`<xsl:override><xsl:function ${attributes}/></xsl:override>`, '');
    expect(errorOf(() => overriding('name="f:greet"')).code).to.equal('XTSE3060');
    expect(errorOf(() => overriding('name="f:word" as="xs:string?"')).code).to.equal('XTSE3070');
  });

  const versions = ['1.0', '1.3-beta', '1.3', '1.10', '2.0'];
  const packages = versions.map((version) =>
    library('urn:greeter', `<xsl:variable name="v" visibility="public" select="'${version}'"/>`, version),
  );
  const choices = {
    '*': '2.0',
    '1': '1.0',
    '1.*': '1.10',
    'to 1.3': '1.3',
    '1.1 to 1.3-gamma': '1.3-beta',
    '1.0, 1.4+': '2.0',
  };
  for (const [range, version] of Object.entries(choices)) {
    it(`takes ${version} for the range "${range}"`, () => expect(using('', '{$v}', packages, range)).to.equal(version));
  }
});
