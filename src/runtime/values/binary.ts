import { replaceEach } from '../memory.ts';
import { MALFORMED, type Refusal } from './refusal.ts';

const PIECE = 4096;

export function parseHexBinary(text: string): Uint8Array | Refusal {
  if (text.length % 2 !== 0 || /[^0-9a-fA-F]/.test(text)) return MALFORMED;
  return new Uint8Array(text.length / 2).map((_, index) => Number.parseInt(text.slice(2 * index, 2 * index + 2), 16));
}

/** Converts a piece at a time, since a string that grows byte by byte takes tens of times its length. */
function textOf(bytes: Uint8Array, convert: (byte: number) => string): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += PIECE) {
    text += Array.from(bytes.subarray(start, start + PIECE), convert).join('');
  }
  return text;
}

export function hexBinaryToString(bytes: Uint8Array): string {
  return textOf(bytes, (byte) => byte.toString(16).padStart(2, '0')).toUpperCase();
}

/** Stricter than `atob`: the padding is required, and the bits that it leaves over must be zero. */
export function parseBase64Binary(text: string): Uint8Array | Refusal {
  const digits = replaceEach(text, /[ \t\n\r]+/g, '');
  const isValid = digits.length % 4 === 0 && /^[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/.test(digits);
  if (!isValid) return MALFORMED;
  const characters = atob(digits);
  return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
}

export function base64BinaryToString(bytes: Uint8Array): string {
  return btoa(textOf(bytes, (byte) => String.fromCharCode(byte)));
}

export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left[index] !== right[index]) return left[index] - right[index];
  }
  return left.length - right.length;
}
