import { expect } from 'chai';
import fc from 'fast-check';
import { evaluate } from '../../src/index.ts';
import { runRules } from './stylesheets.ts';

const INPUT = '<a id="1"><b id="2" k=""><a id="3" k=""/><c id="4"/></b><b id="5"/><c id="6" k=""><b id="7"/></c></a>';
const IDS = ['1', '2', '3', '4', '5', '6', '7'];

/** With their default priorities. */
const PATTERNS = {
  a: 0,
  b: 0,
  c: 0,
  '*': -0.5,
  'a/b': 0.5,
  'b/*': 0.5,
  '*[@k]': 0.5,
  'b[@k]': 0.5,
  '*[2]': 0.5,
  'a//c': 0.5,
};

const templates = fc.array(
  fc.record({
    patterns: fc.uniqueArray(fc.constantFrom(...Object.keys(PATTERNS)), { minLength: 1, maxLength: 3 }),
    priority: fc.constantFrom(null, null, -1, 0, 0.5, 2),
  }),
  { maxLength: 7 },
);

function selects(pattern, id) {
  return evaluate(`exists(//${pattern}[@id = $id])`, INPUT, { variables: { id } })[0];
}

/** XSLT 3.0 §6.4, by brute force: the templates of all the rules that match, the best first. */
function matchingTemplates(all, id) {
  const rules = all.flatMap(({ patterns, priority }, index) => {
    const matching = patterns.filter((pattern) => selects(pattern, id));
    if (priority !== null) return matching.slice(0, 1).map(() => ({ index, priority }));
    return matching.map((pattern) => ({ index, priority: PATTERNS[pattern] }));
  });
  return rules
    .sort((left, right) => right.priority - left.priority || right.index - left.index)
    .map(({ index }) => index);
}

describe('the dispatch of template rules', () => {
  it('visits with xsl:next-match every rule that matches, in the order of conflict resolution', () => {
    const property = fc.property(templates, (all) => {
      const declarations = all.map(({ patterns, priority }, index) => {
        const attributes = `match="${patterns.join('|')}" ${priority === null ? '' : `priority="${priority}"`}`;
        return `<xsl:template mode="m" ${attributes}>${index}<xsl:next-match/></xsl:template>`;
      });
      const start = `<xsl:mode name="m" on-no-match="deep-skip"/>
        <xsl:template match="/"><xsl:for-each select="//*">;<xsl:apply-templates select="." mode="m"/></xsl:for-each></xsl:template>`;
      const expected = IDS.map((id) => `;${matchingTemplates(all, id).join('')}`).join('');
      expect(runRules(start + declarations.join(''), INPUT)).to.equal(expected);
    });
    fc.assert(property, { seed: 4, numRuns: 80 });
  });
});
