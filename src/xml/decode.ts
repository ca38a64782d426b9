import { type Encoding, findEncoding, singleByteCharacters, UNASSIGNED } from '../runtime/encodings.ts';
import { fail } from '../runtime/errors.ts';
import { noteGrowth } from '../runtime/memory.ts';
import { Source } from './source.ts';

export interface DecodeOptions {
  /** What the caller knows. It beats a declaration in the text, but not a byte-order mark. */
  readonly encoding?: string | null;
  readonly systemId?: string | null;
  readonly errorCode: string;
  readonly kind?: 'text' | 'xml' | 'xquery';
}

/** Bytes that are no character of the encoding, and the text before them. */
interface Misfit {
  readonly before: string;
  readonly offset: number;
}

const XML_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/;
const XQUERY_ENCODING =
  /^(?:\s|\(:(?:[^:]|:(?!\)))*:\))*xquery\s+(?:version\s*["'][^"']*["']\s*)?encoding\s*["']([A-Za-z][\w.-]*)["']/;
const DECLARATION_BYTES = 2048;
const CHUNK_BYTES = 1 << 14;

const ADVICE = {
  xml: 'begin it with <?xml version="1.0" encoding="windows-1252"?>',
  xquery: 'begin it with xquery version "3.1" encoding "windows-1252";',
  text: 'name that encoding where it is read',
};

/** Decodes by the byte-order mark, the caller's word, the text's own declaration or UTF-8. It replaces nothing. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions): string {
  const { errorCode, systemId = null, kind = 'text' } = options;
  const known = (label: string): Encoding =>
    findEncoding(label) ??
    fail(errorCode, `The encoding "${label}" is not supported`, { location: { systemId, line: 1, column: 1 } });
  const given = options.encoding == null ? undefined : known(options.encoding);
  const label = markedEncoding(bytes) ?? given?.name ?? zeroBytesEncoding(bytes) ?? declaredEncoding(bytes, kind);
  const encoding = known(label ?? 'utf-8');
  const decoded = decode(bytes, encoding);
  if (typeof decoded === 'string') return decoded.startsWith('\ufeff') ? decoded.slice(1) : decoded;

  const source = new Source(decoded.before.replace(/^\ufeff/, ''), systemId);
  const byte = bytes[decoded.offset].toString(16).toUpperCase().padStart(2, '0');
  const cause = likelyCause(bytes, encoding, ADVICE[kind]);
  const message = `The byte 0x${byte} at offset ${decoded.offset} is not valid in ${encoding.name.toUpperCase()}`;
  fail(errorCode, `${message}. ${cause}`, { location: source.locate(source.text.length) });
}

function likelyCause(bytes: Uint8Array, { name, form }: Encoding, advice: string): string {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'The file is compressed with gzip: unpack it first';
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8) return 'The file is a ZIP archive: unpack it first';
  if (name === 'utf-8') {
    return `The file may be in a legacy encoding, such as windows-1252: if so, save it as UTF-8 or ${advice}`;
  }
  if (form === 'unicode') return 'The file may be cut short or damaged';
  const isUTF8 = typeof decodeStrictly(bytes, 'utf-8') === 'string';
  return `The file seems to be in ${isUTF8 ? 'UTF-8' : 'another encoding'}: name the encoding that it really has`;
}

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? 'utf-32le' : 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0 && second === 0 && third === 0xfe && fourth === 0xff ? 'utf-32be' : undefined;
}

/** No text holds NUL, so zero bytes at the start are the upper parts of wide characters (XML 1.0 appendix F). */
function zeroBytesEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0 && second === 0) return third === 0 && fourth > 0 ? 'utf-32be' : undefined;
  if (first === 0 && fourth > 0) return 'utf-16be';
  if (second !== 0 || fourth === undefined) return undefined;
  return third === 0 && fourth === 0 ? 'utf-32le' : 'utf-16le';
}

function declaredEncoding(bytes: Uint8Array, kind: DecodeOptions['kind']): string | undefined {
  const start = Reflect.apply(String.fromCharCode, null, bytes.subarray(0, DECLARATION_BYTES)) as string;
  const label = (kind === 'xquery' ? XQUERY_ENCODING : XML_ENCODING).exec(start)?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return label !== undefined && findEncoding(label)?.form === 'unicode' ? 'utf-8' : label;
}

function decode(bytes: Uint8Array, encoding: Encoding): string | Misfit {
  const { name, form } = encoding;
  if (form === 'single-byte') return decodeSingleBytes(bytes, singleByteCharacters(encoding));
  if (name.startsWith('utf-32')) return decodeUTF32(bytes, name === 'utf-32le');
  if (name === 'utf-16') return decodeStrictly(bytes, bytes[1] === 0 ? 'utf-16le' : 'utf-16be');
  return decodeStrictly(bytes, name);
}

function decodeStrictly(bytes: Uint8Array, name: string): string | Misfit {
  try {
    return new TextDecoder(name, { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  // The decoder does not say where it stopped. Find the chunk, then the byte.
  return decodeUpToMisfit(bytes, name, decodeUpToMisfit(bytes, name, 0, CHUNK_BYTES).fed, 1);
}

function decodeUpToMisfit(bytes: Uint8Array, name: string, sound: number, step: number): Misfit & { fed: number } {
  const decoder = new TextDecoder(name, { fatal: true });
  // Starting a little early gives the start of a sequence that straddles two chunks.
  let fed = Math.max(0, sound - 4);
  let offset = fed;
  let before = decoder.decode(bytes.subarray(0, fed), { stream: true });
  try {
    for (; fed < bytes.length; fed += step) {
      const piece = decoder.decode(bytes.subarray(fed, fed + step), { stream: true });
      before += piece;
      if (piece !== '') offset = fed + step;
    }
  } catch {
    return { before, offset, fed };
  }
  return { before, offset, fed: bytes.length };
}

function decodeSingleBytes(bytes: Uint8Array, characters: readonly string[]): string | Misfit {
  const codes = Uint16Array.from(characters, (character) => character.charCodeAt(0));
  const units = new Uint8Array(bytes.length * 2);
  for (let index = 0; index < bytes.length; index++) {
    const code = codes[bytes[index]];
    units[index * 2] = code;
    units[index * 2 + 1] = code >> 8;
  }
  const text = new TextDecoder('utf-16le').decode(units);
  const offset = text.indexOf(UNASSIGNED);
  return offset < 0 ? text : { before: text.slice(0, offset), offset };
}

function decodeUTF32(bytes: Uint8Array, isLittleEndian: boolean): string | Misfit {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let before = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const code = offset + 4 <= bytes.length ? view.getUint32(offset, isLittleEndian) : Number.POSITIVE_INFINITY;
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return { before, offset };
    before += String.fromCodePoint(code);
    noteGrowth();
  }
  return before;
}
