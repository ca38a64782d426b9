import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { host } from '../../src/host/index.ts';

function writeFile(url, bytes) {
  const file = host.createFile(url);
  file.write(bytes);
  file.commit();
}

describe("Node's host", () => {
  let directory = '';
  beforeEach(() => {
    directory = mkdtempSync(join(tmpdir(), 'xjit-'));
  });
  afterEach(() => rmSync(directory, { recursive: true }));

  it('writes, lists and reads a path with spaces, #, % and accents', async () => {
    const url = host.toURL(join(directory, 'new', 'a #1 50%é.xml'));
    writeFile(url, Buffer.from('x'));
    expect(readdirSync(join(directory, 'new'))).to.eql(['a #1 50%é.xml']);
    expect(host.listDirectory(host.toURL(join(directory, 'new')))).to.eql([url]);
    expect([...host.read(url), ...(await host.readAsync(url))]).to.eql([120, 120]);
  });

  it('leaves the old file until the new one is whole', () => {
    const path = join(directory, 'out.xml');
    writeFile(host.toURL(path), Buffer.from('old'));
    const file = host.createFile(host.toURL(path));
    file.write(Buffer.from('new'));
    expect(readFileSync(path, 'utf8')).to.equal('old');
    file.discard();
    expect(readdirSync(directory)).to.eql(['out.xml']);
  });

  it('reads data URLs, and says why it cannot read others', () => {
    expect(Buffer.from(host.read('data:text/xml,%3Cé/>')).toString()).to.equal('<é/>');
    expect(() => host.read(host.toURL(join(directory, 'absent')))).to.throw('there is no such file');
    expect(() => host.read('urn:example:a')).to.throw('not a local file');
  });

  it('stops an action at its time limit', () => {
    const giveUp = () => expect.fail('out of time');
    const spin = () => {
      for (;;);
    };
    expect(() => host.withTimeout(20, spin, giveUp)).to.throw('out of time');
    expect(host.withTimeout(60_000, () => 7, giveUp)).to.equal(7);
  });
});
