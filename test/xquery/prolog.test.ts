import { expect } from 'chai';
import { evaluate, query, XFactory } from '../../src/index.ts';
import { errorOf, itGives } from './cases.ts';

const MODULES = {
  'urn:even': `module namespace even = "urn:even";
    import module namespace odd = "urn:odd";
    declare variable $even:zero as xs:integer external := 0;
    declare %private function even:secret() { 1 };
    declare function even:test($n) { $n = $even:zero or odd:test($n - 1) };`,
  'urn:odd': `module namespace odd = "urn:odd";
    import module namespace even = "urn:even";
    declare function odd:test($n) { $n != 0 and even:test($n - 1) };`,
  'urn:stray': 'module namespace stray = "urn:stray"; declare variable $other := 1;',
};

describe('a prolog', () => {
  describe('declares', () =>
    itGives([
      ['declare variable $a := $b + 1; declare variable $b := 1; $a', '2'],
      ['declare variable $a := local:f(); declare function local:f() { $a }; $a', 'XQDY0054'],
      ['declare variable $a external := 5; $a', '5'],
      ['declare variable $a external; $a', 'XPDY0002'],
      ['declare function local:f($a as xs:double) as xs:string { $a }; local:f(1)', 'XPTY0004'],
      ['declare function local:f() { 1 }; declare function local:f() { 2 }; 1', 'XQST0034'],
      ['declare function f() { 1 }; 1', 'XQST0045'],
      ['declare context item := $a; declare variable $a := 3; . * last()', '3'],
      ['declare context item as node() := 1; .', 'XPTY0004'],
      ['declare default element namespace "u"; <a/>', '<a xmlns="u"/>'],
      ['declare default collation "urn:none"; 1', 'XQST0038'],
      ['declare ordering ordered; declare ordering ordered; 1', 'XQST0065'],
      [
        'declare default decimal-format decimal-separator="," grouping-separator="."; format-number(1234.5, "#.##0,00")',
        '1.234,50',
      ],
      ['declare default decimal-format percent="."; 1', 'XQST0098'],
      ['declare option Q{http://www.w3.org/2010/xslt-xquery-serialization}method "json"; [1]', '[1]'],
      ['import schema namespace s = ""; 1', 'XQST0057'],
      ['import schema "urn:s"; 1', 'XQST0059'],
    ]));

  describe('imports modules', () =>
    itGives(
      [
        ['import module namespace e = "urn:even"; e:test(10), e:test(7)', 'true false'],
        ['import module namespace e = "urn:even"; e:secret()', 'XPST0017'],
        ['import module "urn:even"; Q{urn:odd}test(1)', 'XPST0017'],
        ['import module "urn:stray"; 1', 'XQST0048'],
        ['import module "urn:none"; 1', 'XQST0059'],
        ['load-xquery-module("urn:even")?functions?*?1(4)', 'true'],
        ['load-xquery-module("urn:even", map { "variables": map { QName("urn:even", "zero"): 2 } })?variables?*', '2'],
        ['load-xquery-module("urn:stray")', 'FOQM0003'],
        ['load-xquery-module("urn:none")', 'FOQM0002'],
      ],
      { prepare: (statics) => statics.setModuleResolver((namespace) => MODULES[namespace]) },
    ));

  describe('in XQuery 1.0 may import in a circle only if the modules do not depend on each other', () => {
    const modules = {
      'urn:a': 'module namespace a = "urn:a"; import module namespace b = "urn:b"; declare function a:f() { b:f() };',
      'urn:b': 'module namespace b = "urn:b"; import module "urn:a"; declare function b:f() { 1 };',
      ...MODULES,
    };
    const prepare = (statics) => {
      statics.setLanguageVersion('1.0');
      statics.setModuleResolver((namespace) => modules[namespace].replace(/%private|external/g, ''));
    };
    itGives(
      [
        ['import module namespace a = "urn:a"; a:f()', '1'],
        ['import module "urn:even"; 1', 'XQST0093'],
      ],
      { prepare },
    );
  });

  it('takes external functions from the dynamic context', () => {
    const factory = XFactory.newInstance();
    const executable = factory.prepareXQuery(
      'declare function Q{urn:m}root($n as xs:double) as xs:double external; Q{urn:m}root(9)',
    );
    expect(errorOf(() => executable.execute()).message).to.include('root');
    const dynamics = factory.newDynamicContext();
    dynamics.bindFunction('Q{urn:m}root', Math.sqrt);
    expect(executable.execute(dynamics).getDoubleValue()).to.equal(3);
  });

  it('takes external variables from the dynamic context, as XPath does without one', () => {
    const variables = { n: 2 };
    expect(query('declare variable $n as xs:integer external := 1; $n', null, { variables })).to.deep.equal([2]);
    expect(evaluate('$n + 1', null, { variables })).to.deep.equal([3]);
    expect(errorOf(() => evaluate('$m', null, { variables })).code).to.equal('XPST0008');
  });
});
