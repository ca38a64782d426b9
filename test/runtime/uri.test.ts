import { expect } from 'chai';
import { isAbsoluteURI, isURIReference, resolveURI } from '../../src/runtime/uri.ts';

describe('URIs', () => {
  const base = 'http://example.org/a/b/c?q';
  for (const [reference, resolved] of [
    ['d', 'http://example.org/a/b/d'],
    ['', base],
    ['#f', `${base}#f`],
    ['?r', 'http://example.org/a/b/c?r'],
    ['.', 'http://example.org/a/b/'],
    ['../../../../d', 'http://example.org/d'],
    ['/x/./y/../z', 'http://example.org/x/z'],
    ['d/..?x/../y', 'http://example.org/a/b/?x/../y'],
    ['//other.example/d', 'http://other.example/d'],
    ['a é', 'http://example.org/a/b/a é'],
    ['urn:x', 'urn:x'],
  ]) {
    it(`resolves "${reference}"`, () => expect(resolveURI(reference, base)).to.equal(resolved));
  }

  it('resolves against a bare host, a relative base and none', () => {
    expect(resolveURI('a', 'http://example.org')).to.equal('http://example.org/a');
    expect(resolveURI('../../x', 'a/b')).to.equal('../x');
    expect(resolveURI('a', null)).to.equal('a');
  });

  it('tells absolute, relative and malformed apart', () => {
    expect(['urn:x', 'a/b:c', '//host'].map(isAbsoluteURI)).to.deep.equal([true, false, false]);
    expect(['a b', '%41', '%4', ':', 'a#b#c'].map(isURIReference)).to.deep.equal([true, true, false, false, false]);
  });
});
