import { MALFORMED, type Refusal } from './refusal.ts';

export function parseHexBinary(text: string): Uint8Array | Refusal {
  if (text.length % 2 !== 0 || /[^0-9a-fA-F]/.test(text)) return MALFORMED;
  return new Uint8Array(text.length / 2).map((_, index) => Number.parseInt(text.slice(2 * index, 2 * index + 2), 16));
}

export function hexBinaryToString(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += byte.toString(16).padStart(2, '0');
  return text.toUpperCase();
}

/** Stricter than `atob`: the padding is required, and the bits that it leaves over must be zero. */
export function parseBase64Binary(text: string): Uint8Array | Refusal {
  const digits = text.replace(/[ \t\n\r]+/g, '');
  const isValid = digits.length % 4 === 0 && /^[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/.test(digits);
  if (!isValid) return MALFORMED;
  const characters = atob(digits);
  return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
}

export function base64BinaryToString(bytes: Uint8Array): string {
  let characters = '';
  for (const byte of bytes) characters += String.fromCharCode(byte);
  return btoa(characters);
}

export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left[index] !== right[index]) return left[index] - right[index];
  }
  return left.length - right.length;
}
