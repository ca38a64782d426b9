import { expect } from 'chai';
import { QName, StreamSource, XFactory } from '../../src/index.ts';
import { failure, stylesheet, template, valuesOf } from './support.ts';

const factory = XFactory.newInstance();
const NAME = new QName('urn:f', 'f', 'f');

function contexts(implementation, result = 'item()*', parameters = []) {
  const statics = factory.newStaticContext();
  statics.declareNamespace('f', 'urn:f');
  statics.declareFunction(NAME, result, parameters);
  const dynamics = factory.newDynamicContext();
  if (implementation !== null) dynamics.bindFunction(NAME, implementation);
  return { statics, dynamics };
}

function call(expression: string, ...declaration) {
  const { statics, dynamics } = contexts(...declaration);
  return valuesOf(factory.prepareXPath(expression, statics).execute('<a n="2"/>', dynamics));
}

describe('external functions', () => {
  it('get their arguments by the declared types', () => {
    let given: unknown[];
    const record = (...values) => {
      given = values;
    };
    const types = ['xs:double', 'xs:string?', 'xs:integer*', 'item()*', 'element()'];
    call('f:f(a/@n, (), 1, (), a)', record, 'empty-sequence()', types);
    expect(given.slice(0, 4)).to.eql([2, null, [1], []]);
    expect(given[4].nodeName).to.equal('a');
  });

  it('have their results converted by the declared type', () => {
    expect(call('f:f() instance of xs:integer+', () => [1, 2], 'xs:integer*')).to.eql([true]);
  });

  it('are called once for each call, in order', () => {
    let count = 0;
    expect(call('f:f(), (1 to 2) ! f:f()', () => ++count, 'xs:integer')).to.eql([1, 2, 3]);
  });

  it('can be function items, and can take them', () => {
    const type = 'function(xs:integer) as xs:integer';
    expect(call('f:f#1(function($n) { $n + 1 })', (next) => next(next(0)), 'xs:integer', [type])).to.eql([2]);
  });

  it('name themselves and keep the cause when they throw', () => {
    const cause = new RangeError('no');
    const fail = () => {
      throw cause;
    };
    const error = failure('FOER0000', () => call('1 + f:f()', fail));
    expect(error.message).to.match(/f:f.*no/);
    expect(error.cause).to.equal(cause);
    expect(error.location).to.include({ line: 1, column: 5 });
  });

  it('name themselves when they return the wrong type', () => {
    for (const wrong of ['1', null, [1, 2], Symbol('a')]) {
      expect(failure('XPTY0004', () => call('f:f()', () => wrong, 'xs:double')).message).to.contain('f:f');
    }
  });

  it('are an error when unbound, or called with the wrong arity or type', () => {
    expect(() => call('f:f()', null)).to.throw(/f:f/);
    failure('XPST0017', () => call('f:f(1)', () => 1));
    failure('XPTY0004', () => call(`f:f('a')`, () => 1, 'item()', ['xs:double']));
  });

  it('of the static context are hidden from a library module, unless its prolog declares them', () => {
    const { statics, dynamics } = contexts(() => 'bound');
    const run = (declaration: string) => {
      statics.setModuleResolver(() => `module namespace f = 'urn:f'; ${declaration} declare function f:g() { f:f() };`);
      return factory.prepareXQuery(`import module namespace m = 'urn:f'; m:g()`, statics).executeToString(dynamics);
    };
    failure('XPST0017', () => run(''));
    expect(run('declare %private function f:f() external;')).to.equal('bound');
  });

  it("give way to a stylesheet's function, unless that says override='no'", () => {
    const { statics, dynamics } = contexts(() => 'external');
    const run = (attribute: string) => {
      const own = `<xsl:function name="f:f" ${attribute}>own</xsl:function>`;
      return factory.prepareXSLT(template('{f:f()}', own), statics).executeToString(dynamics);
    };
    const attributes = ['', 'override="yes"', 'override="no"', 'override-extension-function="no"'];
    expect(attributes.map(run)).to.eql(['own', 'own', 'external', 'external']);
  });

  it('may run the same executable again, with the same context changed', () => {
    const { statics, dynamics } = contexts(null, 'xs:double', ['xs:double']);
    const factorial = factory.prepareXQuery(
      'declare variable $n external; if ($n = 0) then 1 else f:f($n - 1) * $n',
      statics,
    );
    const run = (n: number) => {
      dynamics.bind('n', n);
      return factorial.execute(dynamics).getDoubleValue();
    };
    dynamics.bindFunction(NAME, run);
    expect(run(5)).to.equal(120);
  });
});

describe('collations', () => {
  const URI = 'https://example.org/collations/one';

  function compare(expression: string, collation) {
    const statics = factory.newStaticContext();
    statics.setBaseURI('https://example.org/collations/');
    statics.setDefaultCollation(URI);
    const dynamics = factory.newDynamicContext();
    if (collation !== null) dynamics.bindCollation(URI, collation);
    return valuesOf(factory.prepareXQuery(expression, statics).execute(dynamics));
  }

  it('are bound at execution, to a collator, a locale or a function', () => {
    const sorted = `for $word in ('z', 'ä', 'bb') order by $word return $word`;
    expect(compare(sorted, new Intl.Collator('de'))).to.eql(['ä', 'bb', 'z']);
    expect(compare(sorted, 'sv')).to.eql(['bb', 'z', 'ä']);
    expect(compare(sorted, new Intl.Locale('sv'))).to.eql(['bb', 'z', 'ä']);
    expect(compare(sorted, (left, right) => left.length - right.length)).to.eql(['z', 'ä', 'bb']);
  });

  it('are found by a relative URI, and lose to an explicit one', () => {
    const blind = new Intl.Collator('en', { sensitivity: 'base' });
    const codepoint = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';
    expect(compare(`compare('a', 'A', 'one'), 'a' eq 'A', compare('a', 'A', '${codepoint}')`, blind)).to.eql([
      0,
      true,
      1,
    ]);
    expect(compare(`contains('Café', 'FE')`, blind)).to.eql([true]);
  });

  it('are a dynamic error when unbound, and cannot match substrings when they are a bare function', () => {
    failure('FOCH0002', () => compare(`compare('a', 'b')`, null));
    expect(compare(`if (true()) then 1 else compare('a', 'b', 'other')`, null)).to.eql([1]);
    failure('FOCH0004', () => compare(`contains('a', 'b')`, () => 0));
  });

  it('can be the default of a stylesheet and the collation of a key, which a run must then bind', () => {
    const prepare = (declarations: string, attributes: string, text: string) =>
      factory.prepareXSLT(
        StreamSource.from(stylesheet(`${declarations}<xsl:template match="/">${text}</xsl:template>`, attributes), URI),
      );
    const dynamics = factory.newDynamicContext();
    dynamics.bindCollation(URI, new Intl.Collator('en', { sensitivity: 'base' }));
    for (const [code, executable] of [
      ['XTSE0125', prepare('', 'default-collation="one"', `{a = 'E'}`)],
      ['XTSE1210', prepare('<xsl:key name="k" match="a" use="." collation="one"/>', '', `{exists(key('k', 'E'))}`)],
    ]) {
      expect(executable.executeToString('<a>é</a>', dynamics)).to.equal('true');
      expect(failure(code, () => executable.executeToString('<a/>')).message).to.contain(URI);
    }
  });

  it('must have an absolute URI that is not the code point collation', () => {
    const dynamics = factory.newDynamicContext();
    expect(() => dynamics.bindCollation('one', 'en')).to.throw(TypeError, /absolute/);
    expect(() => factory.newStaticContext().setDefaultCollation('one')).to.throw(TypeError, /absolute/);
    expect(() => dynamics.bindCollation('http://www.w3.org/2005/xpath-functions/collation/codepoint', 'en')).to.throw(
      TypeError,
    );
    expect(() => dynamics.bindCollation(URI, 'not a locale')).to.throw(TypeError, /not a locale/);
  });
});
