/** A character encoding, known by any usual spelling of its label. */
export interface Encoding {
  /** The registered name, in lower case. */
  readonly name: string;
  readonly form: 'unicode' | 'single-byte' | 'multi-byte';
}

const UNICODE = /^(?:utf|ucs)(8|16|32|2|4)(le|be)?$/;
const MULTI_BYTE = /^(?:shift_jis|euc-|gb|big5|iso-2022)/;

/** By label without punctuation, where `TextDecoder` does not know it or means another encoding by it. */
const ALIASES: Readonly<Record<string, string>> = {
  ascii: 'us-ascii',
  usascii: 'us-ascii',
  iso646: 'us-ascii',
  iso646us: 'us-ascii',
  ansix341968: 'us-ascii',
  latin1: 'iso-8859-1',
  l1: 'iso-8859-1',
  isolatin1: 'iso-8859-1',
  csisolatin1: 'iso-8859-1',
  cp819: 'iso-8859-1',
  ibm819: 'iso-8859-1',
  latin5: 'iso-8859-9',
  latin9: 'iso-8859-15',
  iso10646ucs2: 'utf-16',
  iso10646ucs4: 'utf-32',
  unicode: 'utf-16',
  utf8bom: 'utf-8',
  utf8sig: 'utf-8',
  cp65001: 'utf-8',
  shiftjis: 'shift_jis',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  eucjp: 'euc-jp',
  euckr: 'euc-kr',
  koi8r: 'koi8-r',
  macroman: 'macintosh',
};

export function findEncoding(label: string): Encoding | undefined {
  const name = registeredName(label.trim().toLowerCase());
  if (name.startsWith('utf-') && UNICODE.test(name.replace('-', ''))) return { name, form: 'unicode' };
  let webName: string;
  try {
    webName = new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
  if (webName.startsWith('utf-')) return { name: webName, form: 'unicode' };
  if (MULTI_BYTE.test(webName)) return { name: webName, form: 'multi-byte' };
  // The web reads these labels as Windows code pages. XML does not.
  return { name: name === 'us-ascii' || name.startsWith('iso-8859-') ? name : webName, form: 'single-byte' };
}

function registeredName(label: string): string {
  const bare = label.replace(/[^a-z\d]/g, '');
  if (Object.hasOwn(ALIASES, bare)) return ALIASES[bare];
  const [, width, order = ''] = UNICODE.exec(bare) ?? [];
  if (width !== undefined) return `utf-${width.length === 1 && width !== '8' ? Number(width) * 8 : width}${order}`;
  if (/^(?:iso)?8859\d{1,2}$/.test(bare)) return bare.replace(/^.*?8859/, 'iso-8859-');
  return /^(?:windows|win|cp|ms)(?:125\d|874)$/.test(bare) ? bare.replace(/^\D+/, 'windows-') : label;
}

export const UNASSIGNED = '\ufffd';

/** The character for each of the 256 bytes of a single-byte encoding, or `UNASSIGNED`. */
export function singleByteCharacters({ name }: Encoding): string[] {
  // Without `stream`, Node 20 takes a short cut that reads windows-1252 as ISO-8859-1.
  const decoded = new TextDecoder(name).decode(Uint8Array.from(Array(256).keys()), { stream: true });
  return [...decoded].map((character, byte) => {
    if (byte < 0x80 || (byte < 0xa0 && name.startsWith('iso-8859-'))) return String.fromCharCode(byte);
    return name === 'us-ascii' || character < '\u00a0' ? UNASSIGNED : character;
  });
}
