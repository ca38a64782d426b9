import { expect } from 'chai';
import { evaluate } from '../../src/index.ts';

function outcomeOf(expression) {
  try {
    return evaluate(`string-join((${expression}) ! string(), '|')`)[0];
  } catch (error) {
    if (error.code === undefined) throw error;
    return error.code;
  }
}

/** One test for each expression. It gives its items as strings joined by "|", or an error code. */
export function examples(expectations) {
  for (const [expression, expected] of Object.entries(expectations)) {
    it(`${expression} gives ${expected}`, () => expect(outcomeOf(expression)).to.equal(expected));
  }
}
