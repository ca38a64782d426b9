import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { SampleSuite } from './sample-suite.ts';

const givesOne = (query: string) => `<test>${query}</test><result><assert-eq>1</assert-eq></result>`;

describe('the conformance command', () => {
  let suite: SampleSuite;
  afterEach(() => suite.remove());

  it('fails a case that never ends, and goes on', () => {
    const endless = 'declare function local:f($n) { if ($n lt 0) then 1 else local:f(1 - $n) }; local:f(0)';
    suite = new SampleSuite('xquery31', { endless: givesOne(endless), next: givesOne('1') });
    const { outcomes, output } = suite.run('--timeout', '3', '--verbose');
    expect(outcomes).to.deep.equal({ endless: 'fail', next: 'pass' });
    expect(output).to.contain('no result after 3 s').and.contain('xquery31 core: 1 of 2 pass (50.00%)');
  });

  it('selects by pattern and by earlier failure', () => {
    suite = new SampleSuite('xpath31', { a1: givesOne('1'), a2: givesOne('1'), b1: givesOne('1') });
    const earlier = suite.write(
      'earlier.tsv',
      'set.xml\ta1\tcore\tpass\nset.xml\ta2\tcore\tfail\nset.xml\tb1\tcore\tfail\n',
    );
    expect(suite.run('--only', 'xml a', '--failed', earlier).outcomes).to.deep.equal({ a2: 'pass' });
    expect(suite.run('--group', 'absent')).to.include({ status: 2, output: 'error: no case is selected\n' });
  });

  it('holds the known failures to the run, and keeps their reasons', () => {
    suite = new SampleSuite('xpath31', { mended: givesOne('1'), old: givesOne('2'), fresh: givesOne('2') });
    const list = suite.write('known.tsv', 'other.xml\tx\tnot run\nset.xml\tmended\tgone\nset.xml\told\ta reason\n');
    const { status, output } = suite.run('--known', list, '--check');
    expect(status).to.equal(1);
    expect(output).to.contain('listed, but passes: set.xml mended\nnew failure: set.xml fresh\n');

    expect(suite.run('--known', list, '--update', '--check').status).to.equal(0);
    expect(readFileSync(list, 'utf8')).to.equal(
      'other.xml\tx\tnot run\nset.xml\tfresh\tunexplained\nset.xml\told\ta reason\n',
    );
  });
});
