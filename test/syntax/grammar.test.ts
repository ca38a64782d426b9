import { expect } from 'chai';
import { parseEmbeddedXPath } from '../../src/compiler/syntax/parse.ts';
import { XFactory } from '../../src/index.ts';
import { errorOf, itGives, outcomeOf } from '../xquery/cases.ts';

describe('the grammar', () => {
  describe('orders operators by precedence', () =>
    itGives([
      ['1 + 2 * 3 - 4', '3'],
      ['10 - 3 - 2', '5'],
      ['-2 ! (. + 1)', '-3'],
      ['1 || 2 + 3 = "15" and 1 to 2 = 2', 'true'],
      ['-1 => abs() cast as xs:string instance of xs:string', 'true'],
      ['4 treat as item() + - 5', '-1'],
      ['1 = 1 = 1', 'XPST0003'],
      ['1 to 2 to 3', 'XPST0003'],
    ]));

  describe('reserves no keyword', () =>
    itGives(
      [
        ['for/(div div div)', '1'],
        ['for/(if, return) ! name()', 'if return'],
        ['for $for in for return count($for/for)', '0'],
        ['count(/ *)', '1'],
        ['/ * 5', 'XPST0003'],
      ],
      { input: '<for><div>2</div><if/><return/></for>' },
    ));

  describe('reads tokens', () =>
    itGives([
      ['1(: a (: nested :) comment :)+1', '2'],
      ['10div 3', 'XPST0003'],
      ['"a""b&#x41;&apos;"', 'a"bA\''],
      ['"&#0;"', 'XQST0090'],
      ['string-length("a\r\nb")', '3'],
      ['<a>(: text :){{}}</a>', '<a>(: text :){}</a>'],
      ['<a></b>', 'XQST0118'],
      ['Q{ http://www.w3.org/2005/xpath-functions }true()', 'true'],
      ['``[a`{1, 2}`b`c]``', 'a1 2b`c'],
      ['let $𐀀 := 1 return $𐀀', '1'],
    ]));

  describe('keeps XQuery out of XPath', () =>
    itGives(
      [
        ['string-length("&amp;")', '5'],
        ['<a/>', 'XPST0003'],
        ['for $a in 1 where $a return $a', 'XPST0003'],
        ['try { 1 } catch * { 2 }', 'XPST0003'],
      ],
      { language: 'XPath' },
    ));

  describe('refuses what came after the selected version', () => {
    const prepare = (statics) => statics.setLanguageVersion('2.0');
    const later = ['1 || 2', '1 ! 2', 'map {}', '[1]', 'abs#1', '1 => abs()', 'Q{}a', 'function() { 1 }'];
    for (const language of ['XPath', 'XQuery']) {
      itGives([...later.map((text) => [text, 'XPST0003']), ['head(1)', 'XPST0017']], { language, prepare });
    }
    itGives(
      [
        ['for $a in 1 count $n return $n', 'XPST0003'],
        ['local-name-from-QName(<a>b</a>)', 'XPTY0004'],
        ['xquery version "3.0"; 1', 'XQST0031'],
        ['declare variable $a := $b; declare variable $b := 1; $a', 'XPST0008'],
        ['declare variable $a := local:f(); declare function local:f() { $a }; 1', 'XQST0054'],
      ],
      { prepare },
    );
  });

  it('does not backtrack over nested expressions, even to fail', () => {
    // Parsing each level twice would take 2^60 steps.
    const levels = [
      ['(', ')'],
      ['abs(', ')'],
      ['<a>{', '}</a>'],
      ['function() {', '}'],
      ['if (', ') then 1 else 2'],
      ['/a[', ']'],
    ];
    for (const [open, close] of levels) {
      expect(outcomeOf(`${open.repeat(60)}1 1${close.repeat(60)}`)).to.equal('XPST0003');
    }
  });

  it('says where a syntax error is, what stands there and what could', () => {
    const error = errorOf(() => XFactory.newInstance().prepareXQuery('for $x in 1 to 3\n  retrun $x'));
    expect(error.location).to.include({ line: 2, column: 3 });
    expect(error.message).to.include('"retrun"').and.include('"return"');
    expect(errorOf(() => XFactory.newInstance().prepareXPath('1 +')).message).to.match(
      /end of the text.*an expression$/,
    );
    expect(errorOf(() => XFactory.newInstance().prepareXPath('a, "b')).location).to.include({ column: 4 });
  });

  it('explains an unclosed element and a prolog out of order', () => {
    const messageOf = (text) => errorOf(() => XFactory.newInstance().prepareXQuery(text)).message;
    expect(messageOf('<a><b/>')).to.equal('The element <a> has no end tag');
    expect(messageOf('declare variable $a := 1; declare namespace p = "u"; 1')).to.include('must come before');
  });

  it('finds the end of an expression in a value template', () => {
    const source = { version: '3.1', locate: () => null };
    expect(parseEmbeddedXPath('a{ "}" (: } :) } b}', 2, source)).to.deep.equal({
      expression: { kind: 'string', value: '}', offset: 3 },
      end: 16,
    });
    expect(parseEmbeddedXPath('{ }', 1, source)).to.deep.equal({ expression: null, end: 3 });
  });
});
