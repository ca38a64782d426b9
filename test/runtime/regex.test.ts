import { expect } from 'chai';
import { compileRegex, compileSchemaPattern } from '../../src/runtime/regex/regex.ts';
import { translateReplacement } from '../../src/runtime/regex/replacement.ts';

function replace(text, pattern, replacement, flags = '') {
  const regex = compileRegex(pattern, flags);
  return regex.replace(text, translateReplacement(replacement, regex));
}

describe('regular expressions', () => {
  for (const [pattern, flags, matching, other] of [
    ['^.$', '', '𝄞', '\r'],
    ['^.$', '', '\u2028', '\n'],
    ['^.$', 's', '\n', 'ab'],
    ['^b$', 'm', 'a\nb\nc', 'a\rb\rc'],
    ['^$', 'm', 'a\n\nb', 'a\n'],
    ['\\d', '', '٣', 'x'],
    ['\\w', '', 'é', '_'],
    ['\\s', '', '\t', '\u00a0'],
    ['^[\\S]$', '', '\u00a0', ' '],
    ['^\\i\\c*$', '', 'a:b-1', '1a'],
    ['^[\\I-[\\C]]$', '', '-', '!'],
    ['[a-z-[aeiou-[u]]]', '', 'u', 'e'],
    ['[^a-c-[d]]', '', 'e', 'd'],
    ['[a-]', '', '-', 'b'],
    ['\\p{IsGreek}', '', 'λ', 'l'],
    ['[\\P{IsBasicLatin}x]', '', 'λ', 'l'],
    ['^(a|b)\\10$', '', 'bb0', 'ba0'],
    ['([md])[aeiou]\\1', 'i', 'Mum', 'Mud'],
    ['x\\p{Lu}', 'i', 'XA', 'xa'],
    ['[^q]\\p{Lu}', 'i', 'aA', 'QA'],
    ['a b[ ]\\ d', 'x', 'ab 1', 'a b 1'],
    ['a.(', 'qi', 'A.(', 'ab('],
  ]) {
    it(`/${pattern}/${flags} matches ${JSON.stringify(matching)} but not ${JSON.stringify(other)}`, () => {
      const regex = compileRegex(pattern, flags);
      expect([regex.test(matching), regex.test(other)]).to.deep.equal([true, false]);
    });
  }

  it("refuses what only JavaScript's syntax allows, and what neither does", () => {
    const patterns = String.raw`\b (?=a) (?<n>a) \u0041 [] [^] a{2,1} a{,1} { ] a** (a a) \1 (a\1) [b-a] [a-\d] \p{Greek} \p{IsNone} [a`;
    for (const pattern of patterns.split(' ')) {
      expect(() => compileRegex(pattern, ''), pattern)
        .to.throw()
        .with.property('code', 'FORX0002');
    }
    expect(() => compileRegex('a', 'g'))
      .to.throw()
      .with.property('code', 'FORX0001');
  });

  it('says where a pattern is wrong', () => {
    expect(() => compileRegex('ab\\e', '')).to.throw('at character 4: there is no escape \\e');
  });

  it('anchors a schema pattern, in which ^ and $ are ordinary', () => {
    const pattern = compileSchemaPattern('^a|b$');
    expect(['^a', 'b$', 'a', '^ab'].map((text) => pattern.test(text))).to.deep.equal([true, true, false, false]);
    expect(() => compileSchemaPattern('a*?'))
      .to.throw()
      .with.property('code', 'FORX0002');
  });

  it('translates replacements', () => {
    expect(replace('abc', '(b)', '[$0$1$2$10\\$\\\\]')).to.equal('a[bbb0$\\]c');
    expect(replace('abc', 'b', '\\$&')).to.equal('a$&c');
    expect(replace('abc', 'b', '$0\\', 'q')).to.equal('a$0\\c');
    expect(replace(`${'a'.repeat(100)}b`, '(.)'.repeat(101), '$101')).to.equal('b');
    expect(() => replace('a', 'a', '$x'))
      .to.throw()
      .with.property('code', 'FORX0004');
  });

  it('splits without the groups, and analyses past empty matches', () => {
    expect(compileRegex('(,)(x)?', '').split('a,b,')).to.deep.equal(['a', 'b', '']);
    const segments = compileRegex('b*', '').analyze('𝄞b');
    expect(segments.map(({ text, match }) => (match ? `[${text}]` : text)).join('')).to.equal('[]𝄞[b][]');
  });
});
