import type { DomDocument } from '../runtime/dom/types.ts';
import { wrongArgument } from './arguments.ts';
import { failure, withinTime } from './running/failures.ts';
import { INPUT, Loader } from './running/loader.ts';
import { checkedLimits, DEFAULT_SETTINGS, timeoutOf, type XLimits } from './settings.ts';
import { asStreamSource, locationToURL, type TextSource } from './sources.ts';

/** The options of `parseXML`. */
export interface ParseXMLOptions extends XLimits {
  /** The URI of content that has none of its own. */
  readonly baseURI?: string | URL | null;
}

/** Parses a document once, for any number of runs. A string is the content, never a path. The DOM is read-only. */
export function parseXML(content: TextSource, { baseURI, ...limits }: ParseXMLOptions = {}): DomDocument {
  const source = asStreamSource(content, baseURI == null ? null : locationToURL('The base URI', baseURI));
  if (source === null) wrongArgument('The content to parse', 'a string, bytes, a URL or a StreamSource', content);
  const settings = { ...DEFAULT_SETTINGS, limits: checkedLimits(limits) };
  try {
    return withinTime(timeoutOf(settings), () => new Loader(settings).parse(source, INPUT)) as unknown as DomDocument;
  } catch (error) {
    throw failure(error, 'dynamic', null);
  }
}
