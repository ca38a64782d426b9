import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { XFactory } from '../../src/index.ts';

// The generated code of two benchmark programs, so that a change to the emitter can be read in review.
// UPDATE_SNAPSHOTS=1 rewrites them. The programs are in ../shared, without which these tests are skipped.

const DATA = new URL('../../../shared/bench/data/', import.meta.url);

const SNAPSHOTS = [
  ['xmark-q1.js', 'xmark-xquery/XMark-Q1.xq', 'prepareXQuery'],
  ['xsltmark-patterns.js', 'xsltmark-tests/patterns.xsl', 'prepareXSLT'],
];

describe('the snapshots of generated code', () => {
  for (const [name, program, prepare] of SNAPSHOTS) {
    (existsSync(DATA) ? it : it.skip)(name, () => {
      const factory = XFactory.newInstance();
      const statics = factory.newStaticContext();
      statics.setBaseURI('urn:snapshot');
      const source = factory[prepare](readFileSync(new URL(program, DATA), 'utf8'), statics).getGeneratedSource();
      const snapshot = new URL(`snapshots/${name}`, import.meta.url);
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, source);
      expect(source).to.equal(readFileSync(snapshot, 'utf8'));
    });
  }
});
