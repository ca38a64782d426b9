import { expect } from 'chai';
import {
  Decimal,
  evaluate,
  parseXML,
  QName,
  query,
  StreamSource,
  transform,
  XFactory,
  XTypeConstants,
} from '../../src/index.ts';
import { failure, template, valuesOf } from './support.ts';

const factory = XFactory.newInstance();
const withValue = (expression: string, value) => evaluate(expression, null, { variables: { v: value } });

function declared(type, value, expression = '$v') {
  const statics = factory.newStaticContext();
  statics.declareVariable('v', type);
  const dynamics = factory.newDynamicContext();
  dynamics.bind('v', value);
  return factory.prepareXPath(expression, statics).execute(dynamics);
}

describe('values from JavaScript', () => {
  const natural = [
    ['a', 'xs:string'],
    [true, 'xs:boolean'],
    [1, 'xs:double'],
    [1n, 'xs:integer'],
    [new Decimal('1.5'), 'xs:decimal'],
    [new Date(0), 'xs:dateTime'],
    [new Uint8Array(1), 'xs:base64Binary'],
    [new QName('a'), 'xs:QName'],
    [null, 'empty-sequence()'],
    [undefined, 'empty-sequence()'],
    [[1, 2], 'xs:double+'],
    [new Set(['a']), 'xs:string'],
    [[[1, [2]]], 'array(*)'],
    [{ a: [1, 2] }, 'map(xs:string, array(xs:double))'],
    [new Map([[1n, null]]), 'map(xs:integer, empty-sequence())'],
    [(value) => value, 'function(item()*) as item()*'],
    [parseXML('<a/>'), 'document-node(element(a))'],
    [StreamSource.from('<a/>'), 'document-node(element(a))'],
  ];
  for (const [value, type] of natural) {
    it(`have the type ${type}`, () => expect(withValue(`$v instance of ${type}`, value)).to.eql([true]));
  }

  it('take the declared numeric type where they fit it exactly', () => {
    expect(declared('xs:integer', 3).getValueType()).to.equal('INTEGER');
    expect(declared('xs:byte*', [3]).getValueType()).to.equal('BYTE');
    expect(declared('xs:decimal', 0.1, '$v * 3').getStringValue()).to.equal('0.3');
    expect(declared(XTypeConstants.FLOAT_QNAME, 0.1).getFloatValue()).to.equal(Math.fround(0.1));
    expect(declared('xs:double', 3n).getValueType()).to.equal('DOUBLE');
  });

  it('are a type error that names the variable where they do not fit', () => {
    for (const [type, value] of [
      ['xs:integer', 1.5],
      ['xs:byte', 300],
      ['xs:decimal', Number.NaN],
      ['xs:double', '1'],
      ['xs:string', ['a', 'b']],
    ]) {
      expect(failure('XPTY0004', () => declared(type, value)).message).to.contain('$v');
    }
  });

  it('follow other declared types that JavaScript lacks', () => {
    expect(declared('xs:date', new Date('2020-01-02T03:04:05Z')).getStringValue()).to.equal('2020-01-02Z');
    expect(declared('xs:hexBinary', Uint8Array.of(255)).getStringValue()).to.equal('FF');
    expect(declared('xs:anyURI', 'a').getValueType()).to.equal('ANYURI');
    expect(declared('array(xs:integer)', [1, 2], '$v?2 instance of xs:integer').getBooleanValue()).to.equal(true);
    expect(declared('map(xs:string, xs:integer*)', { a: [1, 2] }, 'count($v?a)').getIntValue()).to.equal(2);
  });

  it('treat the name of a type that is not atomic as the type of an element', () => {
    const element = parseXML('<a/>').documentElement;
    expect(declared(XTypeConstants.ANYTYPE_QNAME, element).getDOMNode()).to.equal(element);
    failure('XPTY0004', () => declared(XTypeConstants.ANYTYPE_QNAME, 'a'));
  });

  it('are refused if they are of no known kind, or contain themselves', () => {
    const cycle = { list: [] };
    cycle.list.push(cycle);
    expect(() => withValue('$v', cycle)).to.throw(TypeError, /itself/);
    expect(() => withValue('$v', /a/)).to.throw(TypeError, /RegExp/);
    expect(() => withValue('$v', Symbol('a'))).to.throw(TypeError, /Symbol/);
  });

  it('keep __proto__ as an ordinary key and name', () => {
    const variables = JSON.parse('{"__proto__": {"__proto__": 1}}');
    expect(evaluate('$__proto__?__proto__', null, { variables })).to.eql([1]);
  });
});

describe('values to JavaScript', () => {
  it('are primitives where those are exact', () => {
    const values = evaluate(`'a', xs:anyURI('u'), xs:untypedAtomic('t'), true(), 1, 1e0, 9007199254740993, xs:long(2)`);
    expect(values).to.eql(['a', 'u', 't', true, 1, 1, 9007199254740993n, 2]);
  });

  it('are value objects otherwise, which go back as they were', () => {
    const values = evaluate(`0.1, xs:gYear('2020'), xs:dayTimeDuration('PT1S'), xs:dateTime('1970-01-01T00:00:01Z')`);
    expect([values[0] + 1, values[3].toDate().getTime()]).to.eql([1.1, 1000]);
    expect(withValue('$v[2] instance of xs:gYear, $v[3] * 2', values).map(String)).to.eql(['true', 'PT2S']);
  });

  it('are Maps, arrays and functions', () => {
    const [map, array, add] = evaluate(
      `map { 'a': (), 1: (2, 3) }, [1, [2]], function($a as xs:integer, $b) { $a + $b }`,
    );
    expect(map).to.eql(
      new Map([
        ['a', null],
        [1, [2, 3]],
      ]),
    );
    expect(array).to.eql([1, [2]]);
    expect([add(1, 2), add.length]).to.eql([3, 2]);
    failure('XPTY0004', () => add('a', 2));
    expect(withValue('$v instance of function(xs:integer, item()*) as item()*, $v(4, 5)', add)).to.eql([true, 9]);
  });

  it('reach a JavaScript function that is passed as a value', () => {
    expect(withValue('for-each(1 to 3, $v)', (number) => number * 2)).to.eql([2, 4, 6]);
  });
});

describe('binding and the item factory', () => {
  const items = factory.getItemFactory();

  it('read text as the type that is given with it', () => {
    expect(items.item('2020-01-02', XTypeConstants.DATE_QNAME).getDateValue().day).to.equal(2);
    expect(valuesOf(items.sequence(['1', 2], 'xs:integer'))).to.eql([1, 2]);
    expect(() => items.item('soon', 'xs:date')).to.throw(TypeError, /soon/);
    expect(() => factory.newDynamicContext().bind('v', 1.5, 'xs:integer')).to.throw(TypeError, /1\.5/);
  });

  it('take a string as a string, an array as one item, and nothing as null', () => {
    expect(items.item('<a/>').isAtomic()).to.equal(true);
    expect(items.item([1, 2]).getObjectValue()).to.eql([1, 2]);
    expect(items.sequence([])).to.equal(null);
  });

  it("bind a cursor's current item with bindItem, and all of it with bindSequence", () => {
    const cursor = items.sequence([1, 2, 3]);
    const dynamics = factory.newDynamicContext();
    cursor.toNext();
    dynamics.bindItem('one', cursor);
    dynamics.bindSequence('all', cursor);
    dynamics.bindSequence('none', null);
    cursor.toNext();
    expect(valuesOf(factory.prepareXPath('$one, $all, $none').execute(dynamics))).to.eql([2, 1, 2, 3]);
  });

  it('keep a generator or a source for every run', () => {
    const dynamics = factory.newDynamicContext();
    dynamics.bind('numbers', [1, 2].values());
    dynamics.bind('document', StreamSource.from('<a/>'));
    const executable = factory.prepareXPath('sum($numbers), $document');
    const [first, second] = [valuesOf(executable.execute(dynamics)), valuesOf(executable.execute(dynamics))];
    expect(second[0]).to.equal(3);
    expect(second[1]).to.equal(first[1]);
  });

  it('refuse a name with a prefix or a dollar sign', () => {
    for (const name of ['p:a', '$a', '', 1]) {
      expect(() => factory.newDynamicContext().bind(name, 1)).to.throw(TypeError, /Q\{namespace\}local/);
    }
  });

  it('raise an error for a variable that is not bound', () => {
    expect(failure('XPST0008', () => evaluate('$missing')).message).to.contain('$missing');
    failure('XPDY0002', () => query('declare variable $v external; $v'));
  });
});

describe('the one-call functions', () => {
  it('take namespaces and variables, declared in a prolog or not', () => {
    const options = { namespaces: { p: 'urn:p' }, variables: { n: 2 } };
    const input = '<a xmlns="urn:p">3</a>';
    expect(evaluate('p:a * $n', input, options)).to.eql([6]);
    expect(query('p:a * $n', input, options)).to.eql([6]);
    expect(query('declare variable $n as xs:integer external; $n idiv 1', null, options)).to.eql([2]);
    expect(evaluate('count(p:a)', input, { namespaces: { p: 'urn:other' } })).to.eql([0]);
  });

  it('transform to a string, with parameters that stay text', () => {
    const style = template('<a>{$p}</a>', '<xsl:param name="p"/>');
    expect(transform(style, '<in/>', { parameters: { p: "'] | <{1+1}" } })).to.equal("<a>'] | &lt;{1+1}</a>");
  });

  it('say what to pass in the place of a path', () => {
    expect(failure('FODC0002', () => evaluate('.', 'data/input.xml')).message).to.contain('new StreamSource');
    expect(failure('XTSE0165', () => transform('style.xsl', '<a/>')).message).to.contain('new StreamSource');
    expect(() => new StreamSource('<a/>')).to.throw(TypeError, /StreamSource\.from/);
    expect(() => evaluate('.', 5)).to.throw(TypeError, /not 5/);
    expect(() => transform(template(''), '<a/>', { params: {} })).to.throw(TypeError, /parameters/);
  });
});
