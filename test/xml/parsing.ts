import { expect } from 'chai';
import { XProcessException } from '../../src/runtime/errors.ts';
import { serializeSequence } from '../../src/runtime/serialize/serializer.ts';
import { parseDocument } from '../../src/xml/parse.ts';

export const show = (node) => serializeSequence([node], { method: 'xml', omitXmlDeclaration: true });

export const reparse = (content, options?) => show(parseDocument(content, options));

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof XProcessException) return error;
    throw error;
  }
  return expect.fail('There was no error');
}

/** Options under which the parser finds these files beside the document. */
export const withFiles = (files) => ({
  baseURI: 'file:///book/main.xml',
  loadEntity: (url) => files[url.replace('file:///book/', '')] ?? null,
});
