import { type Encoding, findEncoding, singleByteCharacters, UNASSIGNED } from '../encodings.ts';
import { fail } from '../errors.ts';
import { hexadecimalOf } from '../values/codepoints.ts';
import type { OutputParameters } from './parameters.ts';

/** The bytes of each code point that an encoding has, as one big-endian number. */
type CodeTable = ReadonlyMap<number, number>;

const codeTables = /* @__PURE__ */ new Map<string, CodeTable>();
const UTF8: Encoding = { name: 'utf-8', form: 'unicode' };
/** GB18030 numbers its four-byte codes: those of the Basic Multilingual Plane, then a gap, then the other planes. */
const GB18030_BASIC_CODES = 39420;
const GB18030_FIRST_ASTRAL = 189000;

export function outputEncoding({ encoding }: OutputParameters): Encoding {
  if (encoding === undefined || encoding === 'UTF-8' || encoding === 'utf-8') return UTF8;
  const found = /^[A-Za-z][\w.-]*$/.test(encoding) ? findEncoding(encoding) : undefined;
  return found ?? fail('SESU0007', `The output encoding "${encoding}" is not supported`);
}

/** Tells whether an encoding has a code point. Null if it has them all. */
export function repertoireOf(encoding: Encoding): ((code: number) => boolean) | null {
  if (encoding.form === 'unicode') return null;
  const table = codeTableOf(encoding);
  return (code) => table.has(code) || (code > 0xffff && encoding.name === 'gb18030');
}

export function failUnencodable(code: number, encoding: Encoding, place: string): never {
  fail('SERE0008', `${codePointName(code)} in ${place} cannot be written in ${encoding.name.toUpperCase()}`);
}

export function codePointName(code: number): string {
  return `The character U+${hexadecimalOf(code)}`;
}

/** Turns serialized text into bytes, chunk by chunk. The first chunk gets the byte-order mark, if one is due. */
export class OutputEncoder {
  private readonly encoding: Encoding;
  private mark: string;

  constructor(parameters: OutputParameters) {
    this.encoding = outputEncoding(parameters);
    const { name, form } = this.encoding;
    const isMarked = parameters.byteOrderMark ?? (name === 'utf-16' || name === 'utf-32');
    this.mark = isMarked && form === 'unicode' ? '\ufeff' : '';
  }

  encode(chunk: string): Uint8Array {
    const { name, form } = this.encoding;
    const text = this.mark + chunk;
    this.mark = '';
    const stray = /\p{Surrogate}/u.exec(text)?.[0].charCodeAt(0);
    if (stray !== undefined) fail('SERE0006', `${codePointName(stray)} is half of a surrogate pair`);
    if (form !== 'unicode') return encodeByTable(text, this.encoding);
    if (name === 'utf-8') return new TextEncoder().encode(text);
    return name.startsWith('utf-16') ? encodeUTF16(text, name.endsWith('le')) : encodeUTF32(text, name.endsWith('le'));
  }
}

export function encodeOutput(text: string, parameters: OutputParameters): Uint8Array {
  return new OutputEncoder(parameters).encode(text);
}

function encodeUTF16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function encodeUTF32(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 4));
  let length = 0;
  for (const character of text) {
    view.setUint32(length, character.codePointAt(0) as number, isLittleEndian);
    length += 4;
  }
  return new Uint8Array(view.buffer, 0, length);
}

function encodeByTable(text: string, encoding: Encoding): Uint8Array {
  const table = codeTableOf(encoding);
  const bytes = new Uint8Array(text.length * (encoding.form === 'single-byte' ? 1 : 4));
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    let encoded = code < 0x80 ? code : table.get(code);
    if (code > 0xffff) {
      index++;
      if (encoding.name === 'gb18030') encoded = fourByteCode(GB18030_FIRST_ASTRAL + code - 0x10000);
    }
    if (encoded === undefined) failUnencodable(code, encoding, 'the output');
    for (let shift = 24; shift > 0; shift -= 8) if (encoded >>> shift !== 0) bytes[length++] = encoded >>> shift;
    bytes[length++] = encoded;
  }
  return bytes.subarray(0, length);
}

/** The platform only decodes, so the table is made by decoding every code, once. */
function codeTableOf(encoding: Encoding): CodeTable {
  let table = codeTables.get(encoding.name);
  if (table === undefined) {
    const pairs = encoding.form === 'single-byte' ? singleByteCharacters(encoding).entries() : multiByteCodes(encoding);
    const codes = new Map<number, number>();
    for (const [encoded, character] of pairs) {
      const code = character.charCodeAt(0);
      if (character.length === 1 && character !== UNASSIGNED && !codes.has(code)) codes.set(code, encoded);
    }
    table = codes;
    codeTables.set(encoding.name, table);
  }
  return table;
}

function* multiByteCodes({ name }: Encoding): Iterable<[encoded: number, character: string]> {
  const decoder = new TextDecoder(name);
  const decode = (...bytes: number[]): string => decoder.decode(Uint8Array.from(bytes));
  for (let byte = 0; byte < 0x80; byte++) yield [byte, String.fromCharCode(byte)];
  for (let lead = 0x81; lead < 0xff; lead++) {
    for (let trail = 0x40; trail < 0xff; trail++) yield [(lead << 8) | trail, decode(lead, trail)];
  }
  for (let byte = 0xa1; byte < 0xff; byte++) yield [byte, decode(byte)];
  for (let index = 0; name === 'gb18030' && index < GB18030_BASIC_CODES; index++) {
    const code = fourByteCode(index);
    yield [code, decode(code >>> 24, code >>> 16, code >>> 8, code)];
  }
}

function fourByteCode(index: number): number {
  const digit = (unit: number, base: number): number => Math.floor(index / unit) % base;
  return (
    (0x81308130 + (digit(12600, 126) << 24) + (digit(1260, 10) << 16) + (digit(10, 126) << 8) + digit(1, 10)) >>> 0
  );
}
