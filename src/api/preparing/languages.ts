import { lowerXPath, lowerXQuery } from '../../compiler/xquery/index.ts';
import { lowerStylesheet } from '../../compiler/xslt/lower.ts';
import type { StylesheetProperties } from '../../runtime/xslt/invocation.ts';
import { XPathExecutable } from '../executable.ts';
import type { Loader } from '../running/loader.ts';
import { stripSources } from '../running/stripping.ts';
import { XQueryExecutable } from '../xquery-executable.ts';
import { XSLTExecutable } from '../xslt-executable.ts';
import type { Preparation } from './preparation.ts';

/** Takes a source through one front end and the back end. */
export type Language<Executable> = (preparation: Preparation, loader: Loader, source: unknown) => Executable;

export const XPATH: Language<XPathExecutable> = (preparation, loader, source) => {
  const { text, systemId } = preparation.loadText(loader, source, null, 'XPST0003');
  return new XPathExecutable(preparation.compile(lowerXPath(text, preparation.options(loader, systemId))));
};

export const XQUERY: Language<XQueryExecutable> = (preparation, loader, source) => {
  const { text, systemId } = preparation.loadText(loader, source, null, 'XQST0059');
  return new XQueryExecutable(preparation.compile(lowerXQuery(text, preparation.options(loader, systemId))));
};

export const XSLT: Language<XSLTExecutable> = (preparation, loader, source) => {
  const document = preparation.loadPrincipalStylesheet(loader, source);
  const systemId = document.tree.documentURI;
  const usual = preparation.compile<StylesheetProperties>(
    lowerStylesheet(document, preparation.options(loader, systemId)),
  );
  // The second compilation would only repeat the messages of the first.
  const silently = () => preparation.options(loader, systemId, () => {});
  return new XSLTExecutable(
    usual,
    () => preparation.compile(lowerStylesheet(document, silently(), 'open')),
    stripSources,
  );
};
