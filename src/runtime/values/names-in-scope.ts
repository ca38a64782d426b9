import { type Namespaces, namespaceForPrefix } from '../namespaces.ts';
import { isNCName, splitQName } from './names.ts';
import { QName } from './qname.ts';
import { collapseWhitespace } from './whitespace.ts';

/** `local` (in no namespace), `prefix:local` or `Q{uri}local`. Null if it is malformed or its prefix is not declared. */
export function resolveEQName(text: string, namespaces: Namespaces): QName | null {
  const collapsed = collapseWhitespace(text);
  const braced = /^Q\{ ?([^{}]*?) ?\}(.*)$/.exec(collapsed);
  if (braced !== null) return isNCName(braced[2]) ? new QName(braced[1], braced[2]) : null;
  const name = splitQName(collapsed);
  if (name === null) return null;
  const uri = name.prefix === '' ? '' : namespaceForPrefix(namespaces, name.prefix);
  return uri === undefined ? null : new QName(uri, name.localName, name.prefix);
}
