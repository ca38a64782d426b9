import { expect } from 'chai';
import fc from 'fast-check';
import { QName } from '../../src/index.ts';
import { Automaton } from '../../src/schema/automaton.ts';
import { messagesOf, root, schema, validating } from './support.ts';

const NAMES = [...'abcdefghijklmnopqrstuvwxyz'];

const range = fc
  .tuple(fc.nat(3), fc.constantFrom(0, 1, 2, Infinity))
  .map(([min, more]) => ({ min, max: Math.max(1, min + more) }));

const particleOf = (depth: number) => {
  const leaf = fc.constant({ kind: 'element' });
  const group = () =>
    fc.record({
      kind: fc.constantFrom('sequence', 'choice'),
      particles: fc.array(particleOf(depth - 1), { minLength: 1, maxLength: 2 }),
    });
  return fc.tuple(range, depth === 0 ? leaf : fc.oneof(leaf, group())).map(([counts, term]) => ({ ...counts, term }));
};

/** Each leaf gets a name of its own, so that only the counting is in doubt. */
function named({ term, ...counts }, names: string[]) {
  if (term.kind === 'element') return { ...counts, term: { ...term, name: new QName(names.shift()) } };
  return { ...counts, term: { ...term, particles: term.particles.map((child) => named(child, names)) } };
}

function patternOf({ min, max, term }): string {
  const body = term.name?.localName ?? term.particles.map(patternOf).join(term.kind === 'choice' ? '|' : '');
  return `(?:${body}){${min},${max === Infinity ? '' : max}}`;
}

describe('content models', () => {
  it('accept what the same regular expression does', () => {
    const words = NAMES.slice(0, 6).reduce(
      (shorter) => ['', ...shorter.flatMap((word) => [...'abc'].map((letter) => letter + word))],
      [''],
    );
    const property = fc.property(particleOf(2), (unnamed) => {
      const particle = named(unnamed, [...NAMES]);
      const { start } = new Automaton(particle, () => []);
      const names = Object.fromEntries(NAMES.slice(0, 3).map((letter) => [letter, new QName(letter)]));
      const accepts = (word: string) =>
        [...word].reduce((state, letter) => state?.next(names[letter])?.target, start)?.isFinal;
      const expression = new RegExp(`^${patternOf(particle)}$`);
      expect(words.filter(accepts), expression.source).to.eql(words.filter((word) => expression.test(word)));
    });
    fc.assert(property, { seed: 6, numRuns: 150 });
  });

  it('count large repetitions exactly', () => {
    const factory = validating(
      schema(root('<xs:sequence maxOccurs="100"><xs:element name="a" minOccurs="70" maxOccurs="70"/></xs:sequence>')),
    );
    const errors = (count: number) => messagesOf(factory, `<r>${'<a/>'.repeat(count)}</r>`);
    expect(errors(7000)).to.eql([]);
    expect(errors(6999)).to.eql(['/r: Found the end of r, but expected a']);
    expect(errors(7001)).to.eql(['/r/a[7001]: Found the element a, but expected the end of r']);
  });

  it('cost nothing for the repetitions that a document does not use', () => {
    const model = '<xs:choice maxOccurs="999999999"><xs:element name="a" maxOccurs="999999999"/></xs:choice>';
    expect(messagesOf(validating(schema(root(model))), `<r>${'<a/>'.repeat(3000)}</r>`)).to.eql([]);
  });

  it('take the members of an all group in any order, once each', () => {
    const factory = validating(
      schema(root('<xs:all><xs:element name="a"/><xs:element name="b" minOccurs="0"/></xs:all>')),
    );
    expect(messagesOf(factory, '<r><b/><a/></r>')).to.eql([]);
    expect(messagesOf(factory, '<r><b/></r>')).to.eql(['/r: Found the end of r, but expected a']);
    expect(messagesOf(factory, '<r><a/><a/></r>')).to.eql([
      '/r/a[2]: Found the element a, but expected b or the end of r',
    ]);
  });

  it('take the members of a substitution group that a later schema adds', () => {
    const factory = validating(
      schema(`<xs:element name="h"/>${root('<xs:sequence><xs:element ref="h"/></xs:sequence>')}`),
    );
    expect(messagesOf(factory, '<r><m/></r>')).not.to.be.empty;
    factory.registerSchema(schema('<xs:element name="m" substitutionGroup="h"/>'));
    expect(messagesOf(factory, '<r><m/></r>')).to.eql([]);
  });
});
