import { expect } from 'chai';
import { query, transform, XFactory } from '../../src/index.ts';
import { saved } from '../build/support.ts';
import { factoryWith, failure, stylesheet, template } from './support.ts';

const IDENTITY = stylesheet(
  '<xsl:template match="@* | node()"><xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy></xsl:template>',
);
const DEEP = `${'<a b="c">'.repeat(20_000)}text${'</a>'.repeat(20_000)}`;

const countingDown = (atZero: string) => `declare function local:f($n) {
  if ($n = 0) then ${atZero} else 1 + local:f($n - 1) };`;

describe('a recursion that is too deep for the stack', () => {
  it('copies a document', () => {
    expect(transform(IDENTITY, DEEP) === DEEP).to.equal(true);
  });

  it('returns through 100,000 calls', () => {
    expect(query(`${countingDown('0')} local:f(100000)`)).to.eql([100_000]);
  });

  it('starts in a global variable, a function item or a nested transformation', () => {
    const text = `${countingDown('0')} declare variable $g := local:f(30000); $g, for-each((30000, 1), local:f#1)`;
    expect(query(text)).to.eql([30_000, 30_000, 1]);
    const nested = 'count(transform(map { "stylesheet-text": $style, "source-node": . })?output//a)';
    expect(query(`declare variable $style external; ${nested}`, DEEP, { variables: { style: IDENTITY } })).to.eql([
      20_000,
    ]);
  });

  it('has its errors caught by the nearest handler, or else placed', () => {
    const guarded = `declare function local:g($n) {
      if ($n = 0) then local:f(30000) else 1 + (try { local:g($n - 1) } catch err:FOAR0001 { 0 }) };`;
    expect(query(`${countingDown('1 idiv $n')} ${guarded} local:g(20000)`)).to.eql([20_000]);
    const { location } = failure('FOAR0001', () => query(`${countingDown('1 idiv $n')} local:f(30000)`));
    expect(location.line).to.equal(2);
  });

  it('reports each message once, in order', async () => {
    const executable = XFactory.newInstance().prepareXQuery(`declare function local:f($n) {
      if (trace($n, 'at') = 0) then 0 else 1 + local:f($n - 1) }; local:f(15000)`);
    for (const method of ['execute', 'executeAsync']) {
      const heard = [];
      const context = XFactory.newInstance().newDynamicContext();
      context.setMessageHandler((_level, message) => heard.push(Number(/\d+/.exec(message))));
      await executable[method](context);
      expect(heard.join()).to.equal(Array.from({ length: 15_001 }, (_, at) => 15_000 - at).join());
    }
  });

  it('never calls a bound function twice, and says what to set instead', async () => {
    const text = `declare function local:next() external; ${countingDown('0')} local:f(local:next())`;
    let calls = 0;
    const context = XFactory.newInstance().newDynamicContext();
    context.bindFunction('Q{http://www.w3.org/2005/xquery-local-functions}next', () => BigInt(30_000 + ++calls));
    const usual = factoryWith({}).prepareXQuery(text);
    expect(failure('XPDY0130', () => usual.execute(context)).message).to.contain('maxCallDepth');
    expect((await usual.executeAsync(context)).getObjectValue()).to.equal(30_002);
    expect(factoryWith({ maxCallDepth: 50_000 }).prepareXQuery(text).executeToString(context)).to.equal('30003');
  });

  it('is refused where it goes through function items alone', () => {
    const text = 'let $f := function($f, $n) { 1 + $f($f, $n + 1) } return $f($f, 0)';
    expect(failure('XPDY0130', () => query(text)).message).to.match(/size of the stack.*stackSizeMb/);
  });
});

describe('maxCallDepth', () => {
  it('bounds the calls that are open at once, and no others', () => {
    const factory = factoryWith({ maxCallDepth: 100 });
    const run = (body: string) => factory.prepareXQuery(`${countingDown('0')} ${body}`).executeToString();
    expect(run('sum((1 to 50) ! local:f(99))')).to.equal('4950');
    const error = failure('XPDY0130', () => run('try { local:f(100) } catch * { 0 }'));
    expect(error.message).to.contain('maxCallDepth is 100.');
    expect(error.location.line).to.equal(2);
  });

  it('does not count tail calls', () => {
    const turn = (name: string, next: string) => `<xsl:template name="${name}"><xsl:param name="n"/>
      <xsl:if test="$n = 0">${name}</xsl:if>
      <xsl:if test="$n > 0"><xsl:call-template name="${next}"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if>
    </xsl:template>`;
    const start = '<xsl:call-template name="even"><xsl:with-param name="n" select="1001"/></xsl:call-template>';
    const text = template(start, turn('even', 'odd') + turn('odd', 'even'));
    expect(factoryWith({ maxCallDepth: 5 }).prepareXSLT(text).executeToString()).to.equal('odd');
  });
});

describe('a compiled module that recurses', () => {
  const compiler = XFactory.newInstance().getCompilationFactory();
  const imported = async (text: Promise<string>) => (await import(saved(await text).href)).default;

  it('goes as deep as a prepared program', async () => {
    expect((await imported(compiler.compileXSLT(IDENTITY))).executeToString(DEEP) === DEEP).to.equal(true);
    const counting = await imported(compiler.compileXQuery(`${countingDown('0')} local:f(100000)`));
    expect(counting.executeToString()).to.equal('100000');
  });

  it('does so from any start, and through the default of a parameter', async () => {
    const down = `<xsl:template name="down"><xsl:param name="n"/>
      <xsl:param name="below"><xsl:if test="$n > 0"><xsl:call-template name="down">
        <xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if></xsl:param>{sum(($below[string()], 1))}</xsl:template>`;
    const executable = await imported(compiler.compileXSLT(template('usual', down)));
    const context = XFactory.newInstance().newDynamicContext();
    context.setXSLTInitialTemplate('down', { parameters: { n: 30_000 } });
    expect([executable.executeToString(), executable.executeToString(context)]).to.eql(['usual', '30001']);
  });

  it('places an error at any depth, and stops an endless recursion', async () => {
    const dividing = await imported(compiler.compileXQuery(`${countingDown('1 idiv $n')} local:f(30000)`));
    expect(failure('FOAR0001', () => dividing.execute()).location.line).to.equal(2);
    const endless = await imported(compiler.compileXQuery(`${countingDown('0')} local:f(-1)`));
    expect(failure('XPDY0130', () => endless.execute()).message).to.contain('maxCallDepth is 150000.');
  });

  it('obeys the maxCallDepth of the factory that loads it', async () => {
    const url = saved(await compiler.compileXQuery(`${countingDown('0')} local:f(100)`));
    const executable = await factoryWith({ maxCallDepth: 100 }).getCompilationFactory().loadXQuery(url);
    expect(failure('XPDY0130', () => executable.execute()).message).to.contain('maxCallDepth is 100.');
  });

  it('needs maxCallDepth when it is compiled if its source is large, and says so', async () => {
    const large = `(: ${'-'.repeat(100_000)} :) ${countingDown('0')} local:f(30000)`;
    const usual = await imported(compiler.compileXQuery(large));
    expect(failure('XPDY0130', () => usual.execute()).message).to.contain('compiling with maxCallDepth');
    const deep = await imported(factoryWith({ maxCallDepth: 50_000 }).getCompilationFactory().compileXQuery(large));
    expect(deep.executeToString()).to.equal('30000');
  });

  it('is the only kind with a second form for the heap', async () => {
    const calling = (callee: string) => `declare function local:f($n) { 1 + local:g($n) + local:g($n + 1) };
      declare function local:g($n) { if ($n = 0) then 0 else 2 * local:h($n) };
      declare function local:h($n) { sum((1 to $n) ! ${callee}(.)) }; local:f(1), local:h(2)`;
    const texts = [await compiler.compileXQuery(calling('abs')), await compiler.compileXQuery(calling('local:f'))];
    expect(texts.map((text) => text.includes('inHeap: '))).to.eql([false, true]);
  });
});
