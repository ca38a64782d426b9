import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { evaluate, parseXML, StreamResult, StreamSource, transform } from '../../src/index.ts';
import { errorOf, library, runBody, runRules, stylesheet } from './stylesheets.ts';

describe('xsl:strip-space', () => {
  const INPUT = '<a> <b> <c xml:space="preserve"> <d> </d></c></b> <e> x </e></a>';
  const RULES = `<xsl:strip-space elements="*"/><xsl:preserve-space elements="b"/>
    <xsl:template match="/"><xsl:copy-of select="."/></xsl:template>`;
  const STRIPPED = '<a><b> <c xml:space="preserve"> <d> </d></c></b><e> x </e></a>';

  it('strips text as it is parsed', () => {
    expect(runRules(RULES, INPUT)).to.equal(STRIPPED);
  });

  it('strips a tree without changing it', () => {
    const document = parseXML(INPUT);
    expect(runRules(RULES, document)).to.equal(STRIPPED);
    expect(document.documentElement.childNodes.length).to.equal(4);
  });

  it('is local to a package', () => {
    const count = "{count(doc('memory:/a.xml')/a/node())}";
    const used = library(
      'urn:p',
      `<xsl:template name="t" visibility="public" expand-text="yes">${count}</xsl:template>`,
    );
    const rules = `<xsl:use-package name="urn:p"/><xsl:strip-space elements="*"/>
      <xsl:template match="/">${count}<xsl:call-template name="t"/></xsl:template>`;
    const context = (dynamics) => dynamics.setSourceResolver(() => INPUT);
    expect(runRules(rules, '<doc/>', { packages: [used], context })).to.equal('24');
  });

  it('rejects a name that is both stripped and preserved', () => {
    expect(errorOf(() => runRules(`${RULES}<xsl:strip-space elements="b"/>`)).code).to.equal('XTSE0270');
  });
});

describe('fn:document', () => {
  const read = (uris, version = '3.0') =>
    runRules(
      `<xsl:template match="/"><xsl:copy-of select="document(${uris})" version="${version}"/></xsl:template>`,
      '<doc/>',
      {
        context(dynamics) {
          const sources = { 'a.xml': '<a><b xml:id="x"/></a>', 'bad.xml': '<a>' };
          dynamics.setSourceResolver((href) => StreamSource.from(sources[href], `memory:/${href}`));
          dynamics.setMessageHandler(() => {});
        },
      },
    );

  it('gives each document once, and selects by ID', () => {
    expect(read("('a.xml', 'a.xml')")).to.equal('<a><b xml:id="x"/></a>');
    expect(read("'a.xml#x'")).to.equal('<b xml:id="x"/>');
  });

  it('goes on without a bad document only in XSLT 1.0', () => {
    expect(read("'bad.xml'", '1.0')).to.equal('');
    expect(errorOf(() => read("'bad.xml'")).code).to.equal('FODC0002');
  });
});

describe('a stylesheet that asks for streaming', () => {
  it('runs in memory', () => {
    const rules = `<xsl:mode streamable="yes"/><xsl:template match="/">
      <xsl:source-document href="a.xml" streamable="yes"><xsl:fork>
        <xsl:sequence select="count(//b)"/><xsl:sequence select="snapshot(a/b[2])/../@id/string()"/>
      </xsl:fork></xsl:source-document></xsl:template>`;
    const context = (dynamics) => dynamics.setSourceResolver(() => '<a id="top"><b/><b/></a>');
    expect(runRules(rules, '<doc/>', { context })).to.equal('2 top');
  });
});

describe('output definitions', () => {
  it('apply character maps, which may use others', () => {
    const rules = `<xsl:output use-character-maps="outer"/>
      <xsl:character-map name="outer" use-character-maps="inner"><xsl:output-character character="a" string="&lt;"/></xsl:character-map>
      <xsl:character-map name="inner"><xsl:output-character character="a" string="1"/><xsl:output-character character="b" string="2"/></xsl:character-map>`;
    expect(runRules(rules, '<doc>abc</doc>')).to.equal('<2c');
  });

  it('must agree at one precedence', () => {
    expect(runRules('<xsl:output indent="yes"/><xsl:output indent=" true "/>')).to.equal('');
    expect(errorOf(() => runRules('<xsl:output indent="yes"/><xsl:output indent="no"/>')).code).to.equal('XTSE1560');
  });

  it('merge decimal formats attribute by attribute', () => {
    const formats = '<xsl:decimal-format decimal-separator=","/><xsl:decimal-format grouping-separator="."/>';
    expect(runRules(`${formats}<xsl:template match="/">{format-number(1234.5, '#.##0,00')}</xsl:template>`)).to.equal(
      '1.234,50',
    );
    expect(errorOf(() => runRules('<xsl:decimal-format decimal-separator=","/>')).code).to.equal('XTSE1300');
  });
});

describe('disable-output-escaping', () => {
  const RAW = '<xsl:text disable-output-escaping="yes">&lt;</xsl:text>';
  const copied = (version) =>
    runBody(`<xsl:variable name="a">${RAW}&amp;<p>&amp;${RAW}<q/>${RAW}</p><!-- --><r/>${RAW}</xsl:variable>
      <xsl:variable name="b"><xsl:copy-of select="$a" version="${version}"/></xsl:variable>
      <xsl:copy-of select="$b" version="${version}"/>`);

  it('stays with the text of a variable only in XSLT 1.0', () => {
    expect(copied('1.0')).to.equal('<&amp;<p>&amp;<<q/><</p><r/><');
    expect(copied('2.0')).to.equal('&lt;&amp;<p>&amp;&lt;<q/>&lt;</p><r/>&lt;');
  });

  it('outlasts the instructions that hold their content back', () => {
    expect(runBody(`<xsl:try>${RAW}<p>${RAW}{1 idiv count(*)}</p><xsl:catch/></xsl:try>`)).to.equal('<<p><1</p>');
    expect(runBody(`<xsl:where-populated><p>${RAW}</p></xsl:where-populated>`)).to.equal('<p><</p>');
    expect(runBody(`${RAW}<xsl:on-non-empty>!</xsl:on-non-empty>`)).to.equal('<!');
  });
});

describe('xsl:result-document', () => {
  function resultsOf(body) {
    const results = {};
    const context = (dynamics) => {
      dynamics.setBaseOutputURI('memory:/out/main');
      dynamics.setResultResolver((href) => {
        results[href] = new StreamResult();
        return results[href];
      });
    };
    const main = runRules(
      `<xsl:output name="plain" method="text"/><xsl:template match="/">${body}</xsl:template>`,
      '<doc/>',
      { context },
    );
    return { main, ...Object.fromEntries(Object.entries(results).map(([href, result]) => [href, String(result)])) };
  }

  it('writes each result by its own format', () => {
    const body = `<xsl:result-document href="a" format="plain"><x>{current-output-uri()}</x></xsl:result-document>
      <xsl:result-document href="b" omit-xml-declaration="{1 = 1}"><x/></xsl:result-document><main/>`;
    expect(resultsOf(body)).to.eql({ main: '<main/>', a: 'memory:/out/a', b: '<x/>' });
  });

  it('never writes one URI twice', () => {
    const twice = '<xsl:result-document href="a"/><xsl:result-document href="./a"/>';
    expect(errorOf(() => resultsOf(twice)).code).to.equal('XTDE1490');
    expect(errorOf(() => resultsOf('<xsl:result-document>a</xsl:result-document>b')).code).to.equal('XTDE1490');
  });

  it('is not allowed inside a variable', () => {
    const body = '<xsl:variable name="v"><xsl:result-document href="a"/></xsl:variable>{$v}';
    expect(errorOf(() => resultsOf(body)).code).to.equal('XTDE1480');
  });
});

describe('what the processor says of itself', () => {
  it('is the same for literal and computed names', () => {
    const questions = {
      'function-available': ['key', 'xs:date', 'f:none'],
      'element-available': ['xsl:merge', 'xsl:template', 'xsl:none'],
      'type-available': ['xs:int', 'xs:anyType', 'xs:none'],
    };
    for (const [asker, names] of Object.entries(questions)) {
      const literal = names.map((name) => `${asker}('${name}')`).join(', ');
      expect(runBody(`{${literal}}`), asker).to.equal('true true false');
      expect(runBody(`{tokenize(doc) ! ${asker}(.)}`, `<doc>${names.join(' ')}</doc>`), asker).to.equal(
        'true true false',
      );
    }
  });

  it('has the version of the package', () => {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    expect(runBody("{system-property('xsl:product-version')}")).to.equal(version);
  });
});

describe('fn:transform', () => {
  const text = stylesheet(`<xsl:param name="p"/><xsl:output omit-xml-declaration="yes"/>
    <xsl:template match="/"><r n="{$p + *}"/><xsl:result-document href="more"><s/></xsl:result-document></xsl:template>`);
  const transformed = (options, use) =>
    evaluate(`transform(map { 'stylesheet-text': $text, 'source-node': ., ${options} }) ! (${use})`, '<n>1</n>', {
      variables: { text },
    });

  it('returns all results by URI, in the form that is asked for', () => {
    const options = "'stylesheet-params': map { xs:QName('p'): 2 }, 'base-output-uri': 'memory:/main'";
    expect(transformed(options, "string(.('memory:/main')/r/@n), name(.('memory:/more')/*)")).to.eql(['3', 's']);
    expect(transformed(`${options}, 'delivery-format': 'serialized'`, ".('memory:/main')")).to.eql(['<r n="3"/>']);
  });

  it('rejects options that exclude each other', () => {
    expect(errorOf(() => transformed("'stylesheet-location': 'a.xsl'", '.')).code).to.equal('FOXT0002');
  });
});

describe('the invoice example', () => {
  it('finds the one wrong amount, and rounds half a cent up', () => {
    const file = (name) => new URL(`../../examples/invoice/${name}`, import.meta.url);
    const lines = transform(file('rules.xsl'), file('invoice.xml')).split('\n');
    expect(lines).to.include('  ok    Copper wire, per metre: 1.01');
    expect(lines.filter((line) => line.includes('FAIL'))).to.eql(['  FAIL  VAT at 7%: 2.15, but the invoice has 2.16']);
  });
});
