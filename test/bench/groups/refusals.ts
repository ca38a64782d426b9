import { spawnSync } from 'node:child_process';
import { median, type Session } from '../session.ts';
import { ENVIRONMENT, XJIT } from './whole-process.ts';

const PROCESSES = 3;
const HEAP = 512;

const nested = (open: string, close: string, depth: number) => `${open.repeat(depth)}1${close.repeat(depth)}`;

const template = (body: string, declarations = '') => `
  <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:template match="/">${body}</xsl:template>${declarations}
  </xsl:stylesheet>`;

const entities = (count: number, uses: number) => {
  const declared = Array.from({ length: count }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(uses)}">`);
  return `<!DOCTYPE a [<!ENTITY e0 "<b/>">${declared.join('')}]><a>&e${count};</a>`;
};

const CALL = '<xsl:call-template name="more"/>';
const MORE = `<xsl:template name="more"><a/>${CALL}</xsl:template>`;

/** Each has the words by which its error names the limit. */
const CASES = {
  'entity-expansion': { limit: 'maxEntityExpansion', input: entities(10, 10) },
  'entity-depth': { limit: 'maxEntityDepth', input: entities(10_000, 1) },
  'document-depth': { limit: 'maxDocumentDepth', input: nested('<a>', '</a>', 1_000_000) },
  'expression-depth': { limit: 'maxExpressionDepth', query: nested('(', ')', 6000) },
  'instruction-depth': { limit: 'maxExpressionDepth', stylesheet: template(nested('<a>', '</a>', 20_000)) },
  'function-recursion': {
    limit: '--stack-size',
    query: 'declare function local:f($n) { 1 + local:f($n) }; local:f(0)',
  },
  'template-recursion': { limit: '--stack-size', stylesheet: template('<a><xsl:apply-templates select="."/></a>') },
  range: { limit: 'size of the heap', query: 'reverse(1 to 90000000)' },
};

/** These take the time that it takes to reach their limits, which are lower under secure processing. */
const GROWING = {
  output: { limit: 'maxResultSize', stylesheet: template(CALL, MORE) },
  tree: {
    limit: 'size of the heap|maxMemory',
    stylesheet: template(`<xsl:variable name="v">${CALL}</xsl:variable><xsl:value-of select="count($v/a)"/>`, MORE),
  },
  sequence: { limit: 'size of the heap|maxMemory', query: 'sort((1 to 10000000000) ! (. * 2))' },
};

/** In milliseconds from the start: the first collection that left the heap fuller than its limit allows, if one did. */
function timeOfFilling(trace: string): number | undefined {
  const collections = [...trace.matchAll(/(\d+) ms: .*? -> ([\d.]+) /g)];
  const filling = collections.find(([, , megabytes]) => Number(megabytes) > HEAP * 0.8);
  return filling && Number(filling[1]);
}

/** The command line on hostile input, under a heap of 512 MB, from start to exit. */
export async function* refusals(session: Session) {
  const secured = Object.entries(GROWING).map(([name, given]) => [`secure-${name}`, { ...given, flags: ['--secure'] }]);
  for (const [name, given] of [...Object.entries(CASES), ...secured, ...Object.entries(GROWING)]) {
    if (!session.wants(name)) continue;
    const { limit, input = '<a/>', query = '.', stylesheet, flags = [] } = given;
    const program = [stylesheet ? 'transform' : 'query', session.write('hostile', stylesheet ?? query)];
    const words = [
      `--max-old-space-size=${HEAP}`,
      '--trace-gc',
      XJIT,
      ...program,
      session.write('hostile.xml', input),
      ...flags,
    ];
    yield await session.row(name, ['xjit'], async () => {
      const times = [];
      const delays = [];
      while (times.length < (session.options.check ? 1 : PROCESSES)) {
        const start = performance.now();
        const { stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8', env: ENVIRONMENT });
        times.push(performance.now() - start);
        const filling = timeOfFilling(stdout);
        if (filling !== undefined) delays.push(times.at(-1) - filling);
        if (!new RegExp(`XPDY0130.*(${limit})`).test(stderr)) return { figures: {}, problem: `it said: ${stderr}` };
      }
      return {
        figures: {
          refusal: median(times),
          ...(delays.length > 0 && { 'longest past the limit': Math.max(...delays) }),
        },
      };
    });
  }
}
