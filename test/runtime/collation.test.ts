import { expect } from 'chai';
import fc from 'fast-check';
import { codepointCollation } from '../../src/runtime/collation/collation.ts';
import { collationKey } from '../../src/runtime/collation/keys.ts';
import { builtInCollation, collationFromFunction, resolveCollation } from '../../src/runtime/collation/resolve.ts';
import { Execution } from '../../src/runtime/execution.ts';

const uca = (query) => builtInCollation(`http://www.w3.org/2013/collation/UCA?${query}`);
const sorted = (collation, words) => words.split(' ').sort(collation.compare).join(' ');

describe('collations', () => {
  it('order by code point, as UTF-8 does and UTF-16 does not', () => {
    const text = fc.string({ unit: fc.constantFrom('a', '\ud7ff', '\ue000', '\ufffd', '𝄞', '𝄟', '😀'), maxLength: 3 });
    const property = fc.property(text, text, (left, right) => {
      const expected = Buffer.compare(Buffer.from(left), Buffer.from(right));
      expect(Math.sign(codepointCollation.compare(left, right))).to.equal(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('fold only ASCII for HTML', () => {
    const html = builtInCollation('http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive');
    expect([html.equals('Ab', 'aB'), html.equals('É', 'é')]).to.deep.equal([true, false]);
    expect(html.find('xABy', 'ab')).to.deep.equal({ start: 1, end: 3 });
  });

  it('follow the parameters of a UCA URI', () => {
    expect(sorted(uca('lang=sv'), 'ä z a')).to.equal('a z ä');
    expect(sorted(uca('numeric=yes'), 'a10 a9')).to.equal('a9 a10');
    expect(sorted(uca('caseFirst=upper'), 'a A')).to.equal('A a');
    expect(sorted(uca('backwards=yes'), 'coté côte')).to.equal('côte coté');
    expect(uca('strength=primary').equals('É', 'e')).to.equal(true);
    expect(uca('strength=primary;caseLevel=yes').equals('É', 'e')).to.equal(false);
    expect(uca('alternate=shifted').equals('a-b', 'ab')).to.equal(true);
    expect(uca('alternate=shifted;maxVariable=space').equals('a-b', 'ab')).to.equal(false);
    expect(uca('alternate=shifted;strength=4').compare('a-b', 'ab')).to.be.below(0);
  });

  it('fall back from an unknown parameter only where that is allowed', () => {
    expect(uca('colour=red').equals('a', 'a')).to.equal(true);
    expect(uca('colour=red;fallback=no')).to.equal(undefined);
  });

  it('find the minimal match among collation units', () => {
    const loose = uca('strength=primary;alternate=blanked');
    expect(loose.find('ab-*Ç-d*e', 'cd')).to.deep.equal({ start: 4, end: 7 });
    expect(loose.find('Straße', 'ss')).to.deep.equal({ start: 4, end: 5 });
    expect([loose.startsWith('-Éa', 'e'), loose.endsWith('aÉ-', 'e')]).to.deep.equal([true, true]);
    expect([loose.startsWith('aÉ', 'e'), loose.endsWith('Éa', 'e')]).to.deep.equal([false, false]);
  });

  it('refuse substring matching with a bare function', () => {
    const byLength = collationFromFunction('urn:length', (left, right) => left.length - right.length);
    expect(byLength.equals('a', 'b')).to.equal(true);
    expect(() => byLength.contains('a', 'b'))
      .to.throw()
      .with.property('code', 'FOCH0004');
  });

  it('resolve a relative URI, and raise the given code for an unknown one', () => {
    const run = new Execution({ boundCollation: () => undefined }, null);
    const base = 'http://www.w3.org/2005/xpath-functions/';
    expect(resolveCollation(run, 'collation/codepoint', base)).to.equal(codepointCollation);
    expect(() => resolveCollation(run, 'none', base, 'XTDE1035'))
      .to.throw()
      .with.property('code', 'XTDE1035');
  });

  it('give keys that order as the strings do, in whatever order they are asked for', () => {
    const collation = uca('strength=secondary');
    const word = fc.string({ unit: fc.constantFrom('a', 'A', 'é', 'e', 'z'), maxLength: 5 });
    const ascending = Array.from({ length: 600 }, (_, index) => `m${1000 + index}`);
    const check = (words) => {
      const run = new Execution({}, null);
      const keys = new Map(words.map((text) => [text, collationKey(run, text, collation)]));
      words.toSorted(collation.compare).reduce((left, right) => {
        expect(Buffer.compare(keys.get(left), keys.get(right))).to.equal(collation.compare(left, right));
        return right;
      });
    };
    fc.assert(fc.property(fc.array(word, { minLength: 2, size: 'medium' }), check), { seed: 1, numRuns: 30 });
    for (const words of [ascending, ascending.toReversed(), ['a', 'z', ...ascending]]) check(words);
  });
});
