import { expect } from 'chai';
import { errorOf, runBody, runRules } from './stylesheets.ts';

const codeOf = (body) => errorOf(() => runBody(body)).code;

describe('xsl:iterate', () => {
  const fibonacci = (limit) => `<xsl:iterate select="1 to 6">
    <xsl:param name="a" select="0"/><xsl:param name="b" select="$a + 1"/>
    <xsl:on-completion>end {$a}</xsl:on-completion>
    <xsl:choose>
      <xsl:when test="$a gt ${limit}"><xsl:break>stop</xsl:break></xsl:when>
      <xsl:otherwise>{$a},<xsl:next-iteration>
        <xsl:with-param name="a" select="$b"/><xsl:with-param name="b" select="$a + $b"/>
      </xsl:next-iteration></xsl:otherwise>
    </xsl:choose>
  </xsl:iterate>`;

  it('sets its parameters all at once, and completes unless it breaks', () => {
    expect(runBody(fibonacci(9))).to.equal('0,1,1,2,3,5,end 8');
    expect(runBody(fibonacci(1))).to.equal('0,1,1,stop');
  });

  it('allows a break only in a tail position', () => {
    expect(codeOf('<xsl:iterate select="1"><xsl:break/>x</xsl:iterate>')).to.equal('XTSE3120');
  });
});

describe('xsl:try', () => {
  const attempt = (errors) => `<r><xsl:try><lost/>{1 idiv count(none)}
    <xsl:catch errors="${errors}" xmlns:err="http://www.w3.org/2005/xqt-errors">{$err:code}</xsl:catch></xsl:try></r>`;

  it('discards what the body wrote, and binds the error', () => {
    expect(runBody(attempt('err:*'))).to.equal('<r>err:FOAR0001</r>');
  });

  it('lets other errors pass', () => {
    expect(codeOf(attempt('*:XPTY0004'))).to.equal('FOAR0001');
  });
});

describe('xsl:analyze-string', () => {
  const analyze = (regex) => `<xsl:analyze-string select="'a1b22'" regex="${regex}">
    <xsl:matching-substring>[{regex-group(1)} {position()}/{last()}]</xsl:matching-substring>
    <xsl:non-matching-substring>{.}{regex-group(0)}</xsl:non-matching-substring>
  </xsl:analyze-string>`;

  it('visits the matches and the text between them', () => {
    expect(runBody(analyze('(\\d)\\d*'))).to.equal('a[1 2/4]b[2 4/4]');
  });

  it('reports a bad regular expression under its own code', () => {
    expect(codeOf(analyze('('))).to.equal('XTDE1140');
  });
});

describe('conditional content', () => {
  it('drops what is not populated', () => {
    expect(runBody('<xsl:where-populated><a b="c"/><d>e</d></xsl:where-populated>')).to.equal('<d>e</d>');
  });

  it('chooses between xsl:on-empty and xsl:on-non-empty', () => {
    const body = '<xsl:on-non-empty>has </xsl:on-non-empty>{doc}<xsl:on-empty>none</xsl:on-empty>';
    expect(runBody(body, '<doc>x</doc>')).to.equal('has x');
    expect(runBody(body, '<doc/>')).to.equal('none');
  });
});

describe('xsl:map', () => {
  const map = (key) => `<xsl:variable name="m" as="map(*)"><xsl:map>
    <xsl:map-entry key="1" select="'a'"/><xsl:map-entry key="${key}">b</xsl:map-entry>
  </xsl:map></xsl:variable>{$m(1)}{$m(2)}`;

  it('joins entries whose keys differ', () => {
    expect(runBody(map(2))).to.equal('ab');
    expect(codeOf(map('1.0'))).to.equal('XTDE3365');
  });
});

describe('xsl:evaluate', () => {
  const evaluated = (xpath) =>
    runRules(
      `<xsl:template match="/">
         <xsl:evaluate xpath="string(doc)" context-item="doc" with-params="map { xs:QName('b'): 3 }">
           <xsl:with-param name="a" select="2"/>
         </xsl:evaluate>
       </xsl:template>
       <xsl:function name="f:twice" visibility="public"><xsl:param name="n"/><xsl:sequence select="2 * $n"/></xsl:function>
       <xsl:function name="f:private">1</xsl:function>`,
      `<doc n="4">${xpath}</doc>`,
    );

  it('sees its parameters, its context item and the public functions', () => {
    expect(evaluated('f:twice($a + $b) + @n')).to.equal('14');
  });

  it('sees no private function and none that XSLT adds', () => {
    for (const xpath of ['f:private()', 'current()', '1 +']) {
      expect(errorOf(() => evaluated(xpath)).code, xpath).to.equal('XTDE3160');
    }
  });
});

describe('messages', () => {
  function messagesOf(body) {
    const messages = [];
    const context = (dynamics) => dynamics.setMessageHandler((_level, message) => void messages.push(message));
    runRules(`<xsl:template match="/">${body}</xsl:template>`, '<doc a="1"/>', { context });
    return messages;
  }

  it('reach the handler as text or markup, in order', () => {
    expect(messagesOf('<xsl:message select="1, 2"/><xsl:message><b>&lt;</b></xsl:message>')).to.eql([
      '1 2',
      '<b>&lt;</b>',
    ]);
  });

  it('do not fail for their content', () => {
    const [attribute, error] = messagesOf('<xsl:message select="doc/@a"/><xsl:message select="error()"/>');
    expect(attribute).to.equal('a="1"');
    expect(error).to.include('FOER0000');
  });

  it('end the run with their own code and text', () => {
    const error = errorOf(() => messagesOf('<xsl:message terminate="yes" error-code="f:late">Too late</xsl:message>'));
    expect([error.codeName.eqName, error.message]).to.eql(['Q{urn:f}late', 'Too late']);
  });

  it('come from assertions only where those are enabled', () => {
    const rules = '<xsl:template match="/"><xsl:assert test="doc/@b"/>went on</xsl:template>';
    expect(runRules(rules, '<doc/>')).to.include('went on');
    const context = (dynamics) => dynamics.setXSLTAssertions(true);
    expect(errorOf(() => runRules(rules, '<doc/>', { context })).code).to.equal('XTMM9001');
  });
});
