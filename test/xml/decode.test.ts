import { expect } from 'chai';
import { encodeOutput } from '../../src/runtime/serialize/encode.ts';
import { decodeText } from '../../src/xml/decode.ts';
import { parseDocument } from '../../src/xml/parse.ts';
import { errorOf } from './parsing.ts';

const declared = (label, hex) =>
  Buffer.concat([
    Buffer.from(`<?xml version="1.0" encoding="${label}"?><r>`),
    Buffer.from(hex, 'hex'),
    Buffer.from('</r>'),
  ]);

describe('encodings', () => {
  for (const [label, hex, text] of [
    ['utf8', 'c3a9f09f9880', 'é😀'],
    ['ISO-8859-1', 'e980', 'é\u0080'],
    ['latin1', 'e9', 'é'],
    ['ISO8859_15', 'a4', '€'],
    ['iso-8859-9', 'fd80', 'ı\u0080'],
    ['windows-1252', '8093', '€“'],
    ['Cp1251', 'c6', 'Ж'],
    ['Shift-JIS', '93fab1', '日ｱ'],
    ['EUC-KR', 'c7d1', '한'],
    ['GB18030', 'd6d0813089389439fc36', '中ß😀'],
  ]) {
    it(`reads and writes ${label}`, () => {
      expect(parseDocument(declared(label, hex)).stringValue).to.equal(text);
      expect(Buffer.from(encodeOutput(text, { encoding: label })).toString('hex')).to.equal(hex);
    });
  }

  for (const encoding of ['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE']) {
    it(`recognizes ${encoding}, with a byte-order mark and without`, () => {
      for (const byteOrderMark of [true, false]) {
        expect(parseDocument(encodeOutput('<r>é😀</r>', { encoding, byteOrderMark })).stringValue).to.equal('é😀');
      }
    });
  }

  it('writes UTF-16 with a byte-order mark', () => {
    expect([...encodeOutput('a', { encoding: 'UTF-16' })]).to.eql([0xfe, 0xff, 0, 0x61]);
  });

  it('believes the bytes and the string over a declaration that cannot be true', () => {
    expect(parseDocument(declared('UTF-16', 'c3a9')).stringValue).to.equal('é');
    expect(parseDocument('\ufeff<?xml version="1.0" encoding="Shift_JIS"?><r>é</r>').stringValue).to.equal('é');
  });

  it('reads the declaration of a query', () => {
    const query = '(: a :) xquery version "3.1" encoding "ISO-8859-1"; "é"';
    expect(decodeText(Buffer.from(query, 'latin1'), { kind: 'xquery', errorCode: 'XPST0003' })).to.equal(query);
  });

  it('gives the place and the likely cause of a byte that does not fit', () => {
    const bytes = Buffer.concat([Buffer.from(`<r>${'é\r\n'.repeat(20_000)}ab`), Buffer.from('é!</r>', 'latin1')]);
    const error = errorOf(() => parseDocument(bytes));
    expect(error.location).to.include({ line: 20_001, column: 3 });
    expect(error.message).to.match(/0xE9 at offset 80005 .* UTF-8.*windows-1252/);
    expect(errorOf(() => parseDocument(declared('US-ASCII', 'c3a9'))).message).to.contain('seems to be in UTF-8');
    expect(errorOf(() => parseDocument(declared('windows-1252', '81'))).message).to.contain('0x81');
    expect(errorOf(() => parseDocument(Buffer.from('fffe3c0072', 'hex'))).message).to.contain('cut short');
    expect(errorOf(() => parseDocument(declared('klingon', ''))).message).to.contain('"klingon" is not supported');
  });
});
