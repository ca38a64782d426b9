import { expect } from 'chai';
import { SampleSuite } from './sample-suite.ts';

const xml = (text: string, attributes = '') => `<assert-xml${attributes}><![CDATA[${text}]]></assert-xml>`;
const TEXT_METHOD = 'declare option Q{http://www.w3.org/2010/xslt-xquery-serialization}method "text";';

/** An assertion, a query that satisfies it, and queries that do not. */
const ASSERTIONS = [
  ['<assert>$result[2] = 5</assert>', '4, 5', '5, 4', 'error()'],
  ['<assert-true/>', '1 = 1', '1 = 2', '"true"', '1', 'true(), true()', '()'],
  ['<assert-false/>', '1 = 2', '1 = 1', '"false"', '()'],
  ['<assert-empty/>', '()', '""', '[]', 'error()'],
  ['<assert-count>2</assert-count>', '1, 2', '1', '[1, 2]'],
  ['<assert-eq>12</assert-eq>', '12e0', '13', '"12"', '12, 12', '()', '[12]'],
  ['<assert-deep-eq>1, "a"</assert-deep-eq>', '1, "a"', '"a", 1', '1'],
  ['<assert-permutation>1, 1, 2</assert-permutation>', '1, 2, 1', '1, 2, 2', '1, 2', '1, 1, 2, 3'],
  ['<assert-type>xs:integer+</assert-type>', '1, 2', '1.0', '()'],
  ['<assert-string-value>a b</assert-string-value>', '"a", <e>b</e>', '"ab"', '"a  b"'],
  ['<assert-string-value normalize-space="true"> a b</assert-string-value>', '"a  b "', '"ab"'],
  [xml('<a y="2" x="1"></a>'), '<a x="1" y="2"/>', '<a x="1"/>', '<a x="1" y="2">{" "}</a>', `'<a y="2" x="1"></a>'`],
  [xml('<a><!--c--></a>'), '<a><!--c--></a>', '<a/>', '<a xmlns:p="urn:p"><!--c--></a>'],
  [xml('<p:a xmlns:p="urn:p"/>'), '<p:a xmlns:p="urn:p"/>', '<q:a xmlns:q="urn:p"/>'],
  [xml('<p:a xmlns:p="urn:p"/>', ' ignore-prefixes="true"'), '<q:a xmlns:q="urn:p"/>', '<p:a xmlns:p="urn:q"/>'],
  [xml('<a/> <b/>'), '<a/>, " ", <b/>', '<a/>, <b/>'],
  ['<serialization-matches flags="i">^AB$</serialization-matches>', `${TEXT_METHOD} <e>ab</e>`, '<e>ab</e>'],
  ['<assert-serialization-error code="SENR0001"/>', 'attribute a {1}', '<a/>'],
  ['<error code="FOAR0001"/>', '1 idiv 0', '1'],
  ['<error code="*"/>', '1 +', '1'],
  ['<any-of><assert-eq>1</assert-eq><assert-eq>2</assert-eq></any-of>', '2', '3'],
  ['<all-of><assert-count>1</assert-count><assert-eq>2</assert-eq></all-of>', '2', '3'],
  ['<not><assert-eq>1</assert-eq></not>', '2', '1', 'error()'],
];

const ENVIRONMENTS = [
  ['<source role="." file="a.xml"/>', '/a = "text"'],
  ['<source role="$a" file="a.xml" uri="http://example.com/a"/>', '$a is doc("http://example.com/a")'],
  ['<param name="n" select="1 + 1" as="xs:integer"/>', '$n = 2'],
  ['<context-item select="4"/>', '. = 4'],
  ['<namespace prefix="p" uri="urn:p"/>', 'namespace-uri(<p:a/>) = "urn:p"'],
  ['<static-base-uri uri="http://example.com/"/>', 'static-base-uri() = "http://example.com/"'],
  ['<static-base-uri uri="#UNDEFINED"/>', 'empty(static-base-uri())'],
  ['<collection uri=""><source file="a.xml"/><query>7</query></collection>', 'string-join(collection()) = "text7"'],
  ['<resource file="a.xml" uri="http://example.com/t"/>', 'unparsed-text("http://example.com/t") = "<a>text</a>"'],
  ['<decimal-format minus-sign="_"/>', 'format-number(-1, "0") = "_1"'],
  ['<collation uri="http://www.w3.org/2010/09/qt-fots-catalog/collation/caseblind" default="true"/>', '"a" eq "A"'],
];

const testCase = (query: string, assertion: string, setting = '') =>
  `${setting}<test><![CDATA[${query}]]></test><result>${assertion}</result>`;

/** A description, the content of the case, and its due outcome. */
const CASES = [
  ...ASSERTIONS.flatMap(([assertion, ...queries]) =>
    queries.map((query, index) => [`${assertion} on ${query}`, testCase(query, assertion), index ? 'fail' : 'pass']),
  ),
  ...ENVIRONMENTS.map(([part, query]) => [
    part,
    testCase(query, '<assert-true/>', `<environment>${part}</environment>`),
    'pass',
  ]),
  [
    'a module',
    testCase(
      'import module namespace m = "urn:m"; $m:v',
      '<assert-eq>3</assert-eq>',
      '<module uri="urn:m" file="m.xq"/>',
    ),
    'pass',
  ],
  ['another code', testCase('1 idiv 0', '<error code="XPTY0004"/>'), 'wrong-code'],
  ['another namespace', testCase('error(QName("urn:a", "E"))', '<error code="Q{urn:b}E"/>'), 'wrong-code'],
  ['an unknown assertion', testCase('1', '<not><assert-novel/></not>'), 'fail'],
  ['an unknown environment', testCase('1', '<assert-eq>1</assert-eq>', '<environment ref="absent"/>'), 'fail'],
  [
    'an error of the environment',
    testCase('1', '<error code="*"/>', '<environment><source role="." file="absent.xml"/></environment>'),
    'fail',
  ],
];

describe('the conformance runner on a QT3 catalog', () => {
  let run: ReturnType<SampleSuite['run']>;
  before(() => {
    const files = { 'a.xml': '<a>text</a>', 'm.xq': 'module namespace m = "urn:m"; declare variable $m:v := 3;' };
    const suite = new SampleSuite('xquery31', { ...CASES.map(([, content]) => content) }, files);
    run = suite.run('--verbose');
    suite.remove();
  });

  for (const [index, [description, , outcome]] of CASES.entries()) {
    it(`gives ${outcome} for ${description}`, () => expect(run.outcomes[index]).to.equal(outcome));
  }

  it('shows the program, the expected and the actual result of a failure', () => {
    expect(run.output).to.match(/program +13\n +expected +assert-eq 12\n +actual +\(integer\("13"\)\)/);
  });
});
