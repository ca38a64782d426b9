// biome-ignore-all lint/suspicious/noControlCharactersInRegex: control characters are what must be escaped

import { fail } from '../errors.ts';
import { hexadecimalOf } from '../values/codepoints.ts';
import { codePointName } from './encode.ts';

/** How one context, such as an attribute's value in HTML, writes the characters that cannot stand in it. */
export interface Escaping {
  /** Finds those characters, one UTF-16 unit each. It has no flags. */
  readonly special: RegExp;
  escape(code: number): string;
  /** Writes a character that the encoding lacks; without it, that is an error. */
  readonly refer?: (code: number) => string;
}

/** How one markup language escapes its text and its attributes. */
export interface MarkupEscaping {
  readonly text: Escaping;
  readonly attribute: Escaping;
}

const XML_TEXT = /[<>&\0-\x08\x0b-\x1f\x7f-\x9f\u2028\ufffe\uffff]/;
const XML_ATTRIBUTE = /[<>&"\0-\x1f\x7f-\x9f\u2028\ufffe\uffff]/;
const HTML_TEXT = /[<>&\0-\x08\x0b-\x1f\x7f-\xa0\ufffe\uffff]/;
const HTML_ATTRIBUTE = /[>"\0-\x1f\x7f-\xa0\ufffe\uffff]|&(?!\{)/;
const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
/** What a CDATA section cannot hold, or would not give back to a parser. */
export const NOT_IN_CDATA = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\ufffe\uffff]/g;

export function hexadecimalReference(code: number): string {
  return `&#x${code.toString(16).toUpperCase()};`;
}

function markupEntity(code: number): string | undefined {
  if (code === 0x3c) return '&lt;';
  if (code === 0x3e) return '&gt;';
  if (code === 0x26) return '&amp;';
  return code === 0x22 ? '&#34;' : undefined;
}

function isControl(code: number): boolean {
  return code < 0x20 && code !== 0x09 && code !== 0x0a && code !== 0x0d;
}

function failForbidden(code: number): never {
  fail('SERE0006', `${codePointName(code)} is not allowed in XML`);
}

/** For comments and processing instructions, which have no references. */
export function checkXmlCharacters(text: string): string {
  const index = text.search(NOT_IN_XML);
  return index < 0 ? text : failForbidden(text.charCodeAt(index));
}

function newXmlEscaping(allowsControls: boolean): MarkupEscaping {
  const escapeOne = (code: number): string => {
    const isForbidden = code === 0 || code >= 0xfffe || (!allowsControls && isControl(code));
    return markupEntity(code) ?? (isForbidden ? failForbidden(code) : hexadecimalReference(code));
  };
  return {
    text: { special: XML_TEXT, escape: escapeOne, refer: hexadecimalReference },
    attribute: { special: XML_ATTRIBUTE, escape: escapeOne, refer: hexadecimalReference },
  };
}

function newHtmlEscaping(isHtml5: boolean): MarkupEscaping {
  const refer = (code: number): string => `&#${code};`;
  const escapeOne = (code: number): string => {
    if (code === 0xa0) return '&nbsp;';
    if (code === 0 || code >= 0xfffe || (!isHtml5 && (code >= 0x7f || isControl(code)))) {
      fail('SERE0014', `${codePointName(code)} is not allowed in HTML${isHtml5 ? '' : ' before version 5'}`);
    }
    return markupEntity(code) ?? refer(code);
  };
  return {
    text: { special: HTML_TEXT, escape: escapeOne, refer },
    attribute: { special: HTML_ATTRIBUTE, escape: escapeOne, refer },
  };
}

const XML_ESCAPINGS = [/* @__PURE__ */ newXmlEscaping(false), /* @__PURE__ */ newXmlEscaping(true)];
const HTML_ESCAPINGS = [/* @__PURE__ */ newHtmlEscaping(false), /* @__PURE__ */ newHtmlEscaping(true)];

export function xmlEscaping(allowsControls: boolean): MarkupEscaping {
  return XML_ESCAPINGS[Number(allowsControls)];
}

export function htmlEscaping(isHtml5: boolean): MarkupEscaping {
  return HTML_ESCAPINGS[Number(isHtml5)];
}

const JSON_ESCAPES: Readonly<Record<number, string>> = {
  8: '\\b',
  9: '\\t',
  10: '\\n',
  12: '\\f',
  13: '\\r',
  34: '\\"',
  47: '\\/',
  92: '\\\\',
};

function unicodeEscape(unit: number): string {
  return `\\u${hexadecimalOf(unit)}`;
}

export const JSON_ESCAPING: Escaping = {
  special: /["\\/\0-\x1f\x7f-\x9f]/,
  escape: (code) => JSON_ESCAPES[code] ?? unicodeEscape(code),
  refer: (code) => String.fromCodePoint(code).replace(/./gs, (unit) => unicodeEscape(unit.charCodeAt(0))),
};
