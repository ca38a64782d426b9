import { expect } from 'chai';
import fc from 'fast-check';
import { elementAt, elementsOf, joinRopes, ropeOf, sliceRope } from '../../src/runtime/values/rope.ts';

describe('ropes', () => {
  it('agree with arrays under slicing and joining', () => {
    const property = fc.property(fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { size: 'medium' }), (steps) => {
      const model = Array.from({ length: 40 }, (_, index) => index);
      const versions = [{ rope: ropeOf(model), model }];
      for (const [pick, from, span] of steps) {
        const source = versions[pick % versions.length];
        const start = from % (source.model.length + 1);
        const end = Math.min(start + (span % 100), source.model.length);
        const { rope, model } = versions.at(-1);
        const [part, modelPart] = [sliceRope(source.rope, start, end), source.model.slice(start, end)];
        if (pick % 2) versions.push({ rope: joinRopes(rope, part), model: model.concat(modelPart) });
        else versions.push({ rope: joinRopes(part, rope), model: modelPart.concat(model) });
      }
      const last = versions.at(-1);
      expect(elementsOf(last.rope)).to.deep.equal(last.model);
      expect(last.model.map((_, index) => elementAt(last.rope, index))).to.deep.equal(last.model);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('stay shallow when they grow at the end, at the start or in the middle', () => {
    for (const place of [0, 0.37, 1]) {
      let rope = ropeOf([]);
      for (let count = 0; count < 20_000; count++) {
        const index = Math.floor(count * place);
        rope = joinRopes(joinRopes(sliceRope(rope, 0, index), ropeOf([count])), sliceRope(rope, index, count));
      }
      expect(rope.length).to.equal(20_000);
      expect(rope.height).to.be.below(22);
    }
  });
});
