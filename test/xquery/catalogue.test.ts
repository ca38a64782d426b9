import { expect } from 'chai';
import { acceptsArity, definitionOf, definitionsNamed, isBuiltin } from '../../src/compiler/library/catalogue.ts';
import * as runtime from '../../src/runtime/index.ts';

describe('the record of every built-in', () => {
  const records = Object.entries(runtime).filter(([, value]) => isBuiltin(value));

  function offenders(isSound) {
    return records.filter(([, builtin]) => !isSound(definitionOf(builtin), builtin)).map(([name]) => name);
  }

  it('is found through the door of the runtime', () => {
    expect(records.length).to.be.above(250);
    const byName = new Map(records);
    expect(offenders(({ exportName }, builtin) => byName.get(exportName) === builtin)).to.deep.equal([]);
  });

  it('has its optional parameters last', () => {
    const isOrdered = ({ parameters }) =>
      /^r*o*$/.test(parameters.map(({ fallback }) => (fallback === null ? 'r' : 'o')).join(''));
    expect(offenders(isOrdered)).to.deep.equal([]);
  });

  it('has a body that takes no more than it is given', () => {
    const fits = ({ parameters }, { body, needs = [], prepare }) =>
      body.length <= needs.length + parameters.length - (prepare ? prepare.parameters.length - 1 : 0);
    expect(offenders(fits)).to.deep.equal([]);
  });

  it('prepares only parameters that it has', () => {
    const exist = ({ parameters }, { prepare }) =>
      prepare?.parameters.every((wanted) => parameters.some(({ name }) => name === wanted)) ?? true;
    expect(offenders(exist)).to.deep.equal([]);
  });

  it('dates only arities that it has', () => {
    const exist = (definition, { since }) =>
      typeof since !== 'object' || Object.keys(since).every((arity) => acceptsArity(definition, Number(arity)));
    expect(offenders(exist)).to.deep.equal([]);
  });

  it('shares no name and arity with another', () => {
    const isAlone = (definition, { until }) =>
      definitionsNamed(definition.name)
        .filter((other) => other !== definition && other.builtin.until === until)
        .every((other) => !acceptsArity(other, definition.parameters.length));
    expect(offenders(isAlone)).to.deep.equal([]);
  });
});
