import { hexadecimalOf } from '../runtime/values/codepoints.ts';

// What to tell someone whose document is not well-formed: the fault, and its likely cause.

export const BARE_AMPERSAND = 'An "&" must start a reference that ends in ";". For the character itself, write &amp;';

const HOW_TO_ALLOW =
  'Remote DTDs and entities are never fetched. To read local ones, use setLimits({ allowLocalEntities: true }) ' +
  'or --allow-local-entities';

const HTML_ENTITIES: Readonly<Record<string, number>> = {
  nbsp: 160,
  pound: 163,
  copy: 169,
  reg: 174,
  deg: 176,
  eacute: 233,
  ndash: 8211,
  mdash: 8212,
  lsquo: 8216,
  rsquo: 8217,
  ldquo: 8220,
  rdquo: 8221,
  hellip: 8230,
  euro: 8364,
  trade: 8482,
};

export function undeclaredEntity(name: string, unreadDTD: string | null): string {
  const fault = `The entity &${name}; is not declared`;
  if (unreadDTD !== null) return `${fault}. It may be in ${unreadDTD}, which was not loaded. ${HOW_TO_ALLOW}`;
  if (Object.hasOwn(HTML_ENTITIES, name)) return `${fault}. It is HTML's: in XML, write &#${HTML_ENTITIES[name]};`;
  return `${fault}. Without a DTD, XML has only &amp; &lt; &gt; &quot; and &apos;`;
}

export function unreadEntity(reference: string, url: string | null): string {
  return `The external entity ${reference} at ${url} was not loaded. ${HOW_TO_ALLOW}`;
}

export function forbiddenReference(name: string): string {
  return `&${name}; refers to a character that XML does not allow`;
}

export function forbiddenCharacter(code: number): string {
  return `XML does not allow the character U+${hexadecimalOf(code)}`;
}

export function misplacedInDeclaration(text: string, offset: number): string {
  const found = /^[^\n<]{1,30}/.exec(text.slice(offset))?.[0];
  const fault = found === undefined ? 'stops short' : `goes wrong at ${found.trimEnd()}`;
  const form = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>';
  return `The XML declaration ${fault}. Its form is ${form}, where only the version must be given`;
}

/** Why a text that does not begin with markup is no document. */
export function notADocument(text: string): string {
  if (text.trim() === '') return 'The document is empty: it needs a root element';
  const start = text.trimStart().slice(0, 30).split('\n')[0];
  if (/^[{[]/.test(start)) return `The document starts with ${start[0]}, not with "<". It seems to be JSON, not XML`;
  if (/^(?:\u00ef\u00bb\u00bf|\ufeff|\ufffd)/.test(text)) {
    return 'The document starts with a byte-order mark that is doubled or was decoded in the wrong encoding';
  }
  return `The document must start with "<", not with ${JSON.stringify(start)}`;
}

/** Rewords a message of saxes, given the text and the offset of the character at which it stopped. */
export function explain(message: string, text: string, offset: number): string {
  const character = text[offset];
  switch (message) {
    case 'disallowed character.':
      if (character === '<') return 'An attribute value cannot hold "<". Write &lt;, or add the missing quotation mark';
      return forbiddenCharacter(text.charCodeAt(offset));
    case 'disallowed character in tag name':
      return 'A "<" must start a tag. For the character itself, write &lt;';
    case 'an XML declaration must be at the start of the document.':
      if (/^\s+<\?xml$/.test(text.slice(0, offset))) {
        return 'The XML declaration must come first. Remove the blank lines or spaces before it';
      }
      if (!text.startsWith('<?xml')) return 'The XML declaration must come first. Move it to the very start';
      return 'There is a second XML declaration. Two documents may have been joined';
    case 'the XML declaration must appear at the start of the document.':
      return 'The name xml is reserved for the XML declaration, which has it in small letters';
    case 'documents may contain only one root.':
      return 'There is a second root element, but a document has only one. Wrap them all in one element';
    case 'text data outside of root node.':
      return 'There is text outside the root element';
    case 'document must contain a root element.':
      return 'The document ends before any root element';
    case 'unexpected end.':
      return 'The text ends in the middle of some markup. It may be cut short';
    case 'malformed character entity.':
      return forbiddenReference(text.slice(text.lastIndexOf('&', offset) + 1, offset));
    case 'malformed comment.':
      return 'A comment cannot hold "--"';
    case 'unquoted attribute value.':
      return 'An attribute value must stand in straight quotation marks';
    case 'attribute without value.':
      return 'An attribute needs a value in XML, as in checked="checked"';
    case 'incorrect syntax.':
      return 'After "<!" must come "--", "[CDATA[" or "DOCTYPE", in capitals';
    default: {
      const sentence = message[0].toUpperCase() + message.slice(1).replace(/\.$/, '');
      return message.startsWith('disallowed character in') ? `${sentence}: ${JSON.stringify(character)}` : sentence;
    }
  }
}
