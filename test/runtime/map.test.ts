import { expect } from 'chai';
import fc from 'fast-check';
import { castAtomic } from '../../src/runtime/values/cast.ts';
import { EMPTY_MAP, mapOf } from '../../src/runtime/values/map.ts';
import { xs } from '../../src/runtime/values/types.ts';

const as = (type, text) => castAtomic(text, xs[type]);
const isSameKey = (left, right) => mapOf([[left, []]]).has(right);
const pairsOf = (map) => Array.from(map.entries(), ({ key, value }) => [key, value[0]]);

describe('maps', () => {
  it('agree with a copied JavaScript Map, in order, whichever version is edited or read', () => {
    const key = fc.oneof(fc.nat(12), fc.constantFrom('a', 'b', 'c', '1', ''));
    const step = fc.record({ action: fc.constantFrom('put', 'put', 'remove', 'list'), key, age: fc.nat(2) });
    const property = fc.property(fc.array(step, { maxLength: 300, size: 'max' }), (steps) => {
      const versions = [{ map: EMPTY_MAP, model: new Map() }];
      for (const [index, { action, key, age }] of steps.entries()) {
        const { map, model } = versions.at(-1 - age) ?? versions[0];
        expect(map.get(key)?.[0]).to.equal(model.get(key));
        if (action === 'put') versions.push({ map: map.put(key, [index]), model: new Map(model).set(key, index) });
        else if (action === 'remove')
          versions.push({ map: map.remove(key), model: new Map([...model].filter(([other]) => other !== key)) });
        else if (index % 10 === 0) expect(pairsOf(map)).to.deep.equal([...model]);
      }
      for (const { map, model } of versions) {
        expect(map.size).to.equal(model.size);
        expect(pairsOf(map)).to.deep.equal([...model]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('take keys that arrive in order without growing deep', () => {
    let map = EMPTY_MAP;
    for (let key = 0; key < 50_000; key++) map = map.put(key, [key]);
    expect(map.get(49_999)).to.deep.equal([49_999]);
    expect(map.keys()).to.have.length(50_000);
  });

  it('treat numbers as the same key only if they are mathematically equal', () => {
    expect(isSameKey(1, as('double', '1'))).to.equal(true);
    expect(isSameKey(as('decimal', '0.50'), as('float', '0.5'))).to.equal(true);
    expect(isSameKey(as('decimal', '0.10'), as('decimal', '0.1'))).to.equal(true);
    expect(isSameKey(as('decimal', '0.1'), as('double', '0.1'))).to.equal(false);
    expect(isSameKey(as('double', 'NaN'), as('float', 'NaN'))).to.equal(true);
    expect(isSameKey(as('double', '-0'), 0)).to.equal(true);
    expect(isSameKey(2n ** 60n, as('double', '1152921504606846976'))).to.equal(true);
    expect(isSameKey(2n ** 60n + 1n, as('double', '1152921504606846976'))).to.equal(false);
  });

  it('keep the other types apart', () => {
    expect(isSameKey('a', as('anyURI', 'a'))).to.equal(true);
    expect(isSameKey('1', 1)).to.equal(false);
    expect(isSameKey('\0true', true)).to.equal(false);
    expect(isSameKey(as('hexBinary', '00'), as('base64Binary', 'AA=='))).to.equal(false);
    expect(isSameKey(as('duration', 'P1Y'), as('yearMonthDuration', 'P12M'))).to.equal(true);
    expect(isSameKey(as('time', '12:00:00Z'), as('time', '13:00:00.0+01:00'))).to.equal(true);
    expect(isSameKey(as('time', '12:00:00Z'), as('time', '12:00:00'))).to.equal(false);
  });
});
