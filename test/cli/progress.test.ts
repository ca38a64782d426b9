import { expect } from 'chai';
import { Progress } from '../../src/cli/progress.ts';

describe('the progress bar', () => {
  function written(isTTY: boolean): string {
    let text = '';
    const stream = { isTTY, write: (chunk: string) => (text += chunk) };
    const progress = new Progress(stream, 2, true);
    progress.advance();
    progress.say('note');
    progress.advance();
    return text;
  }

  it('stays below the messages on a terminal, and is erased at the end', () => {
    const screen = written(true).split('\r\x1b[K');
    expect(screen.slice(-3)).to.eql(['note\n', `[${'#'.repeat(15)}${'-'.repeat(15)}] 1/2`, '']);
  });

  it('is not drawn elsewhere', () => expect(written(false)).to.equal('note\n'));
});
