import { expect } from 'chai';
import { XFactory, XProcessException } from '../../src/index.ts';

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof XProcessException) return error;
    throw error;
  }
  throw new Error('There was no error');
}

/** The items of the result, separated by spaces, or the code of the error. */
export function outcomeOf(text, { language = 'XQuery', optimises = true, input, prepare = () => {} } = {}) {
  const factory = XFactory.newInstance();
  factory.setOptimising(optimises);
  const statics = factory.newStaticContext();
  prepare(statics);
  try {
    const serialized = factory[`prepare${language}`](text, statics).executeToString(input);
    return serialized.replace(/^<\?xml .*?\?>/, '');
  } catch (error) {
    if (error instanceof XProcessException) return error.code;
    throw error;
  }
}

/** One test for each `[query, outcome]`, with the optimiser and without. */
export function itGives(cases, options = {}) {
  for (const [text, expected] of cases) {
    it(`${text.replace(/\s+/g, ' ')} gives ${expected}`, () => {
      expect(outcomeOf(text, options)).to.equal(expected);
      expect(outcomeOf(text, { ...options, optimises: false })).to.equal(expected);
    });
  }
}
