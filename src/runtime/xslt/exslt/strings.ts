import type { Builtin } from '../../functions/builtin.ts';
import { noteGrowth, replaceEach, requireRoomForParts } from '../../memory.ts';
import { Output } from '../../output/output.ts';
import type { XNode } from '../../tree/node.ts';
import { stringOfItem } from '../../values/atomize.ts';
import { effectiveBooleanValue } from '../../values/boolean.ts';
import type { Atomic, Sequence } from '../../values/item.ts';
import { numberOf } from '../../values/numeric.ts';
import { QName } from '../../values/qname.ts';

type Text = string | null;

/** The children of a new document. */
function siblings(write: (out: Output) => void): XNode[] {
  const out = new Output('xslt', null);
  out.startDocument();
  write(out);
  out.endDocument();
  const nodes: XNode[] = [];
  for (let child = (out.items[0] as XNode).first; child !== null; child = child.next) nodes.push(child);
  return nodes;
}

function tokenElements(tokens: readonly string[]): XNode[] {
  const name = new QName('token');
  return siblings((out) => {
    for (const token of tokens) {
      if (token === '') continue;
      out.startElement(name);
      out.text(token);
      out.endElement();
    }
  });
}

/** The empty separator stands between all characters. */
function splitAt(text: string, separator: string): string[] {
  if (separator === '') {
    requireRoomForParts(text);
    return [...text];
  }
  const parts: string[] = [];
  let start = 0;
  for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
    noteGrowth(parts.push(text.slice(start, end)));
    start = end + separator.length;
  }
  parts.push(text.slice(start));
  return parts;
}

export const exslTokenize = {
  signature:
    'Q{http://exslt.org/strings}tokenize($text as xs:string?, $delimiters as xs:string? := absent) as element()*',
  xsltOnly: true,
  effect: 'creates',
  ordered: true,
  body(text: Text, delimiters: Text = ' \t\r\n'): XNode[] {
    if (!delimiters) return tokenElements(splitAt(text ?? '', ''));
    let tokens = [text ?? ''];
    for (const delimiter of delimiters) tokens = tokens.flatMap((token) => splitAt(token, delimiter));
    return tokenElements(tokens);
  },
} satisfies Builtin;

export const exslSplit = {
  signature: 'Q{http://exslt.org/strings}split($text as xs:string?, $pattern as xs:string? := " ") as element()*',
  xsltOnly: true,
  effect: 'creates',
  ordered: true,
  body: (text: Text, pattern: Text): XNode[] => tokenElements(splitAt(text ?? '', pattern ?? '')),
} satisfies Builtin;

export const exslConcat = {
  signature: 'Q{http://exslt.org/strings}concat($nodes as item()*) as xs:string',
  xsltOnly: true,
  body: (items: Sequence): string => items.map(stringOfItem).join(''),
} satisfies Builtin;

export const exslPadding = {
  signature:
    'Q{http://exslt.org/strings}padding($length as xs:anyAtomicType?, $characters as xs:string? := " ") as xs:string',
  xsltOnly: true,
  body(wanted: Atomic | null, text: Text): string {
    const length = Math.floor(numberOf(wanted));
    const characters = [...(text ?? '')];
    if (!(length > 0 && Number.isFinite(length)) || text === null || text === '') return '';
    return text.repeat(length / characters.length) + characters.slice(0, length % characters.length).join('');
  },
} satisfies Builtin;

export const exslAlign = {
  signature:
    'Q{http://exslt.org/strings}align($text as xs:string?, $padding as xs:string?, $alignment as xs:string? := "left") as xs:string',
  xsltOnly: true,
  body(text: Text, paddingText: Text, alignment: Text): string {
    const padding = [...(paddingText ?? '')];
    const characters = [...(text ?? '')].slice(0, padding.length);
    const spare = padding.length - characters.length;
    const start = alignment === 'right' ? spare : alignment === 'center' ? Math.floor(spare / 2) : 0;
    return [...padding.slice(0, start), ...characters, ...padding.slice(start + characters.length)].join('');
  },
} satisfies Builtin;

/** Text that is still searched, or the index of a replacement. */
type Piece = string | number;

function replaced(piece: Piece, search: string, index: number): Piece[] {
  if (typeof piece === 'number') return [piece];
  const parts = splitAt(piece, search);
  return parts.flatMap((part, place) => (place === 0 ? [part] : [index, part]));
}

/** As in libxslt, the replacements count as strings, and the result is one string. Longer searches go first. */
export const exslReplace = {
  signature:
    'Q{http://exslt.org/strings}replace($text as xs:string?, $searches as item()*, $replacements as item()*) as xs:string',
  xsltOnly: true,
  body(text: Text, searches: Sequence, replacements: Sequence): string {
    const ranked = [...searches.map(stringOfItem).entries()].sort((left, right) => right[1].length - left[1].length);
    let pieces: Piece[] = [text ?? ''];
    for (const [index, search] of ranked) pieces = pieces.flatMap((piece) => replaced(piece, search, index));
    return pieces
      .map((piece) => (typeof piece === 'string' ? piece : stringOfItem(replacements[piece] ?? '')))
      .join('');
  },
} satisfies Builtin;

/** Any other encoding gives '', as EXSLT says of one that is not supported. */
function isUTF8(encoding: Text): boolean {
  return encoding?.toUpperCase() === 'UTF-8';
}

export const exslEncodeURI = {
  signature: `Q{http://exslt.org/strings}encode-uri($text as xs:string?, $escapes-reserved as item()*, $encoding as xs:string? := "UTF-8")
    as xs:string`,
  xsltOnly: true,
  body(text: Text, escapesReserved: Sequence, encoding: Text): string {
    if (text === null || !isUTF8(encoding)) return '';
    const escaped = effectiveBooleanValue(escapesReserved) ? /[^\w.!~*'()-]/gu : /[^\w.!~*'();/?:@&=+$,[\]-]/gu;
    return replaceEach(text, escaped, encodeURIComponent);
  },
} satisfies Builtin;

export const exslDecodeURI = {
  signature:
    'Q{http://exslt.org/strings}decode-uri($text as xs:string?, $encoding as xs:string? := "UTF-8") as xs:string',
  xsltOnly: true,
  body(text: Text, encoding: Text): string {
    if (text === null || !isUTF8(encoding)) return '';
    const bytesOf = (escapes: string): Uint8Array =>
      Uint8Array.from(escapes.split('%').slice(1), (digits) => Number.parseInt(digits, 16));
    return replaceEach(text, /(%[0-9a-f]{2})+/gi, (escapes) => new TextDecoder().decode(bytesOf(escapes)));
  },
} satisfies Builtin;
