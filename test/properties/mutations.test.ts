import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import fc from 'fast-check';
import { parseXML, XFactory, XProcessException } from '../../src/index.ts';
import { runs } from './runs.ts';
import * as samples from './samples.ts';

const factory = XFactory.newInstance();
factory.setSecureProcessing(true);
factory.setLimits({ timeout: 2000 });
factory.setMessageHandler(() => {});

const INPUT = parseXML(samples.INPUT);

const CHARACTERS = /./gsu;
const WORDS = /[$@]?[\w:.-]+|"[^"<]*"|\s+|./gsu;
/** Edits of whole tags, attributes and values mostly leave a stylesheet well-formed, and so reach the compiler. */
const MARKUP = [/<[^<>]*\/>|<([\w:-]+)[^<>]*>[^<]*<\/\1>/g, / (?!xmlns)[\w-]+="[^"]*"/g, /(?<!xmlns:\w+)="[^"]*"/g];
const WORDS_IN_VALUES = /(?<=\s(?!xmlns)[\w-]+="[^"]*)(?:[$@]?[\w:.-]+|[^"\s])/g;

const ODD_PIECES = ['', '0', '-1', '99999999999999999999', '1e400', '()', '__proto__', 'constructor', '😀', '\ud800'];

/** One of the texts, in which pieces of one of these kinds are dropped, replaced or joined by others. */
function mutated(texts, ...kinds) {
  const edits = kinds.map((kind) => {
    const pieces = fc.constantFrom(...texts.flatMap((text) => text.match(kind)));
    const piece = fc.oneof({ arbitrary: pieces, weight: 5 }, fc.constant(''), fc.constantFrom(...ODD_PIECES));
    return fc.tuple(fc.noBias(fc.nat(9999)), fc.noBias(piece), fc.boolean()).map(([place, put, keeps]) => (text) => {
      const found = [...text.matchAll(kind)];
      if (found.length === 0) return text;
      const { index, 0: old } = found[place % found.length];
      return text.slice(0, index) + put + text.slice(keeps ? index : index + old.length);
    });
  });
  return fc
    .tuple(fc.constantFrom(...texts), fc.array(fc.oneof(...edits), { minLength: 1, maxLength: 3 }))
    .map(([text, chosen]) => chosen.reduce((now, edit) => edit(now), text));
}

function withText(expression) {
  const executable = factory.prepareXPath(expression);
  return (text) => {
    const dynamics = factory.newDynamicContext();
    dynamics.bind('text', text);
    return executable.executeToString(dynamics);
  };
}

const SUBJECTS = [
  ['queries', samples.QUERIES, [WORDS], (text) => factory.prepareXQuery(text).executeToString(INPUT)],
  [
    'stylesheets',
    samples.STYLESHEETS,
    [...MARKUP, WORDS_IN_VALUES],
    (text) => factory.prepareXSLT(`\n${text}`).executeToString(INPUT),
  ],
  ['DTDs', samples.DOCUMENTS, [WORDS, CHARACTERS], withText('parse-xml($text) ! (., id("k"))')],
  [
    'regular expressions',
    samples.REGEXES,
    [CHARACTERS],
    withText(`for $flags in ('', 'i', 'smx') return (matches('abc', $text, $flags),
      replace('bcb é', $text, '$1', $flags), tokenize('a.bc', $text, $flags), analyze-string('acad', $text, $flags))`),
  ],
  [
    'pictures of numbers',
    samples.NUMBER_PICTURES,
    [CHARACTERS],
    withText(`(0, -1234.5, 1e300, 1e-300, xs:float('INF'), 12345678901234567890) ! format-number(., $text)`),
  ],
  [
    'pictures of integers',
    samples.INTEGER_PICTURES,
    [CHARACTERS],
    withText(
      `for $n in (0, -21, 4000, 12345678901234567890), $in in ('en', 'de') return format-integer($n, $text, $in)`,
    ),
  ],
  [
    'pictures of dates',
    samples.DATE_PICTURES,
    [CHARACTERS],
    withText(`('2024-02-29T00:05:09.25-05:30', '-0044-03-15T12:00:00') ! format-dateTime(xs:dateTime(.), $text)`),
  ],
];

describe('a stylesheet that lacks any one element', () => {
  it('gives a result or an XProcessException', () => {
    const codes = new Set();
    for (const text of samples.STYLESHEETS) {
      const elementsOf = (document) => [...document.documentElement.getElementsByTagName('*')];
      const parse = () => new DOMParser().parseFromString(text, 'text/xml');
      for (const at of elementsOf(parse()).keys()) {
        const document = parse();
        const element = elementsOf(document)[at];
        element.parentNode.removeChild(element);
        try {
          factory.prepareXSLT(String(document)).executeToString(INPUT);
        } catch (error) {
          if (!(error instanceof XProcessException)) throw error;
          codes.add(error.code);
        }
      }
    }
    expect(codes).to.include('XTSE0010');
  }).timeout(0);
});

describe('a result or an XProcessException, and nothing else, comes of mutated', () => {
  for (const [title, texts, kinds, run] of SUBJECTS) {
    it(title, () => {
      for (const text of texts) run(text);
      const outcomes = new Set();
      const survives = (text) => {
        try {
          run(text);
          outcomes.add('result');
        } catch (error) {
          // A RangeError from a fault in the processor must not pass for a limit.
          if (!(error instanceof XProcessException) || /too large.*Invalid (code|count|time)/.test(error.message))
            throw error;
          outcomes.add('error');
        }
      };
      fc.assert(fc.property(mutated(texts, ...kinds), survives), runs(300));
      expect(outcomes).to.have.keys('result', 'error');
    }).timeout(0);
  }
});
