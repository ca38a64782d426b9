import { expect } from 'chai';
import { StreamResult } from '../../src/index.ts';
import { run, stylesheet } from './stylesheets.ts';

const MODULES = {
  exsl: 'common',
  str: 'strings',
  math: 'math',
  set: 'sets',
  date: 'dates-and-times',
  dyn: 'dynamic',
  func: 'functions',
};
const NAMESPACES = Object.entries(MODULES).map(([prefix, name]) => `xmlns:${prefix}="http://exslt.org/${name}"`);
const ATTRIBUTES = `version="1.0" ${NAMESPACES.join(' ')} extension-element-prefixes="exsl func"`;
const INPUT = '<r><n id="a">3</n><n id="b">1</n><n id="c">3</n></r>';

const DECLARATIONS = `<xsl:output method="text"/>
  <xsl:key name="byId" match="n" use="@id"/>
  <xsl:variable name="tree"><x>1</x><x>2</x></xsl:variable>
  <func:function name="f:factorial">
    <xsl:param name="n" select="."/>
    <xsl:choose>
      <xsl:when test="$n &lt; 2"><func:result select="1"/></xsl:when>
      <xsl:otherwise><func:result select="$n * f:factorial($n - 1)"/></xsl:otherwise>
    </xsl:choose>
  </func:function>`;

function runBody(body, options = {}) {
  const rule = `<xsl:template match="/r"><xsl:variable name="local" select="10"/>${body}</xsl:template>`;
  return run(stylesheet(DECLARATIONS + rule, ATTRIBUTES), INPUT, options);
}

const VALUES = {
  'sum(exsl:node-set($tree)/x)': '3',
  "count(exsl:node-set('a')/self::text())": '1',
  'concat(exsl:object-type($tree), exsl:object-type(n), exsl:object-type(1))': 'RTFnode-setnumber',
  "str:tokenize('a-b::c', '-:')[3]": 'c',
  "count(str:split('a, b, c', ', ')[1]/following-sibling::token)": '2',
  "str:replace('a-b--c', '-', '+')": 'a+b++c',
  "str:align('ab', str:padding(5, '.-'), 'right')": '.-.ab',
  'str:concat(n)': '313',
  "str:encode-uri('a b/é', false())": 'a%20b/%C3%A9',
  "str:decode-uri('a%20%C3%A9')": 'a é',
  'math:max(n) + math:min(n)': '4',
  'math:power(10, 6)': '1.0E6',
  'math:max(none)': 'NaN',
  'str:concat(math:highest(n)/@id)': 'ac',
  'math:power(2, n) + math:sqrt(16) + math:abs(-1)': '13',
  "math:constant('PI', 4)": '3.14',
  'str:concat(set:distinct(n)/@id)': 'ab',
  'str:concat(set:difference(n, n[2])/@id)': 'ac',
  'concat(set:leading(n, n[2])/@id, set:trailing(n, n[2])/@id)': 'ac',
  'set:has-same-node(n[1], n[3])': 'false',
  "date:day-name('2024-02-29')": 'Thursday',
  "date:week-in-year('2021-01-03')": '53',
  "date:month-abbreviation('--11')": 'Nov',
  "date:leap-year('1900')": 'false',
  "date:year('soon')": 'NaN',
  "date:time('2024-02-29T10:20:30+01:00')": '10:20:30+01:00',
  "date:add('2024-01-31', 'P1M')": '2024-02-29',
  "date:add('2024-01', 'PT1H')": '2024-01-01T01:00:00',
  "date:difference('2024-01-01', '2024-03-01T12:00:00')": 'P60D',
  "date:difference('2020-03', '2024-01')": 'P3Y10M',
  "date:add-duration('P1D', 'PT36H')": 'P2DT12H',
  "date:seconds('1970-01-02')": '86400',
  'date:duration(3661)': 'PT1H1M1S',
  'date:year() = date:year(date:date-time())': 'true',
  "dyn:evaluate('n[2] + $local + count($tree/x)')": '13',
  "dyn:evaluate(&quot;f:factorial(key('byId', 'c'))&quot;)": '6',
  'n[f:factorial() = 1]/@id': 'b',
  "function-available('exsl:node-set') and element-available('exsl:document')": 'true',
};

describe('EXSLT', () => {
  for (const [expression, expected] of Object.entries(VALUES)) {
    it(`gives ${expected} for ${expression}`, () => {
      expect(runBody(`<xsl:value-of select="${expression}"/>`)).to.equal(expected);
    });
  }

  it('places a document relative to the one around it', () => {
    const hrefs = [];
    const resolve = (href) => (hrefs.push(href) && href !== '' ? new StreamResult() : null);
    const body = '<exsl:document href="a/b"><exsl:document href="c"/></exsl:document><exsl:document href="d"/>';
    runBody(body, { context: (dynamics) => dynamics.setResultResolver(resolve) });
    expect(hrefs.filter((href) => href !== '')).to.eql(['a/b', 'a/c', 'd']);
  });

  it('writes a document from inside a variable, and ignores empty attributes', () => {
    const result = new StreamResult();
    const context = (dynamics) => dynamics.setResultResolver((href) => (href === 'a.xml' ? result : null));
    const body = `<xsl:variable name="unused">
      <exsl:document href="a.xml" omit-xml-declaration="yes" standalone="{''}"><xsl:element name="a"/></exsl:document>
    </xsl:variable>`;
    runBody(body, { context });
    expect(String(result)).to.equal('<a/>');
  });
});
