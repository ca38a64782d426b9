import Big from 'big.js';
import { expect } from 'chai';
import fc from 'fast-check';
import { XFactory, XTypeConstants } from '../../src/index.ts';
import { runs } from './runs.ts';

const factory = XFactory.newInstance();

const Exact = Big();
Exact.DP = 120;
Exact.RM = Big.roundDown;

const digits = (maxLength) => fc.string({ unit: fc.constantFrom(...'0012345567899'), minLength: 1, maxLength });
const magnitude = fc.oneof(
  digits(30),
  fc.constantFrom('9007199254740991', '9007199254740992', '9007199254740993', '94906267', '4294967296'),
  ...[3, 25].map((length) => fc.tuple(digits(length), digits(length)).map((parts) => parts.join('.'))),
);
const NUMBER = fc.tuple(fc.constantFrom('', '-'), magnitude).map((parts) => parts.join(''));

const towardsCeiling = (a) => (a.lt(0) ? Big.roundDown : Big.roundUp);
const floor = (a, places = 0) => a.round(places, towardsCeiling(a.neg()));

/** Each expression on `$a`, `$b` and `$places`, with what big.js makes of it. */
const OPERATIONS = Object.entries({
  '$a + $b': (a, b) => a.plus(b),
  '$a - $b': (a, b) => a.minus(b),
  '$a * $b': (a, b) => a.times(b),
  '$a idiv $b': (a, b) => a.div(b).round(0),
  '$a mod $b': (a, b) => a.mod(b),
  'if ($a lt $b) then -1 else if ($a eq $b) then 0 else 1': (a, b) => Exact(a.cmp(b)),
  'sum(($a, $b, -$a, abs($a)))': (a, b) => b.plus(a.abs()),
  'max(($a, $b))': (a, b) => (a.gt(b) ? a : b),
  'floor($a)': (a) => floor(a),
  'ceiling($a)': (a) => a.round(0, towardsCeiling(a)),
  'xs:integer($a)': (a) => a.round(0),
  'round($a, $places)': (a, _, places) => floor(a.plus(`5e${-places - 1}`), places),
  'round-half-to-even($a, $places)': (a, _, places) => a.round(places, Big.roundHalfEven),
  'xs:decimal(format-number($a, "0.00"))': (a) => a.round(2, Big.roundHalfEven),
});

const EXPRESSION = `${OPERATIONS.map(([text]) => text).join(', ')}, $a div $b`;

/** The operands are literals, which the compiler folds, or else are known only to the run. */
const WAYS = {
  'as literals': (a, b, places) =>
    factory.prepareXPath(`let $a := ${a}, $b := ${b}, $places := ${places} return (${EXPRESSION})`).executeToList(),
  'as variables': (() => {
    const executable = factory.prepareXPath(EXPRESSION);
    return (a, b, places) => {
      const dynamics = factory.newDynamicContext();
      for (const [name, value] of Object.entries({ a, b, places: String(places) })) {
        dynamics.bind(name, value, value.includes('.') ? XTypeConstants.DECIMAL_QNAME : XTypeConstants.INTEGER_QNAME);
      }
      return executable.executeToList(dynamics);
    };
  })(),
};

describe('decimals and integers agree with big.js', () => {
  for (const [way, evaluate] of Object.entries(WAYS)) {
    it(way, () => {
      const agree = (first, second, places) => {
        const [a, b] = [Exact(first), Exact(second)];
        fc.pre(!b.eq(0));
        const results = evaluate(first, second, places).map((item) => item.getStringValue());
        const quotient = Exact(results.pop());
        const canonical = (value) => (value.eq(0) ? '0' : value.toFixed());
        expect(results).to.eql(OPERATIONS.map(([, operation]) => canonical(operation(a, b, places))));
        expect(quotient.minus(a.div(b)).abs().lte('0.5e-18'), `the quotient ${quotient}`).to.equal(true);
      };
      fc.assert(fc.property(NUMBER, NUMBER, fc.integer({ min: -5, max: 8 }), agree), runs(150));
    }).timeout(0);
  }
});
