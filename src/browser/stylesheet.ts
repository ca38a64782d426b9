import { XFactory } from '../api/factory.ts';
import type { Language } from '../api/preparing/languages.ts';
import { stripSources } from '../api/running/stripping.ts';
import { StreamSource } from '../api/sources.ts';
import { XItemView } from '../api/views/views.ts';
import { XSLTExecutable } from '../api/xslt-executable.ts';
import { lowerStylesheet } from '../compiler/xslt/lower.ts';
import { isNCName } from '../runtime/values/names.ts';
import type { StylesheetProperties } from '../runtime/xslt/invocation.ts';
import { adaptToLibxslt } from './libxslt/dialect.ts';
import { isXSLT1, type Markup, MarkupResult } from './markup.ts';
import { addressOf, copyAsDocument } from './source.ts';

/** XSLT, with version 1.0 as browsers have it. A run always starts by applying templates, so one entry is enough. */
const BROWSER_XSLT: Language<XSLTExecutable> = (preparation, loader, source) => {
  const document = preparation.loadPrincipalStylesheet(loader, source);
  const options = { ...preparation.options(loader, document.tree.documentURI), chainsComparisons: true };
  const program = lowerStylesheet(document, options);
  if (isXSLT1((program.properties as StylesheetProperties).outputs.get(''))) adaptToLibxslt(program);
  const prepared = preparation.compile<StylesheetProperties>(program);
  return new XSLTExecutable(prepared, () => prepared, stripSources);
};

/** A compiled stylesheet that takes a browser's node to markup. */
export class Stylesheet {
  private readonly factory = XFactory.newInstance();
  private readonly executable: XSLTExecutable;

  constructor(source: StreamSource) {
    this.executable = this.factory.prepare(BROWSER_XSLT, source);
  }

  /** `defaultMethod` applies if the stylesheet names no output method. */
  transform(source: Node, parameters: ReadonlyMap<string, string>, defaultMethod?: 'html'): Markup {
    const context = this.factory.newDynamicContext();
    // Untyped text suits a parameter of any declared type, and otherwise acts as a string does.
    for (const [name, value] of parameters) if (isParameterName(name)) context.bind(name, value, 'xs:untypedAtomic');
    const result = new MarkupResult(defaultMethod);
    this.executable.execute(new XItemView(copyAsDocument(source)), context, result);
    return result.markup;
  }
}

/** Any other name is one that no stylesheet declares. */
function isParameterName(name: string): boolean {
  return isNCName(name.replace(/^Q\{[^{}]*\}/, ''));
}

const EVERY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true };

/** Processors that import one node share its code. */
const compiled = new WeakMap<Node, { readonly stylesheet: Stylesheet; readonly observer: MutationObserver }>();

/** Scripts do edit a stylesheet between transformations, to change a sort key for one. It is then compiled again. */
export function stylesheetOf(node: Node): Stylesheet {
  const known = compiled.get(node);
  if (known?.observer.takeRecords().length === 0) return known.stylesheet;
  forget(node);
  const stylesheet = new Stylesheet(StreamSource.from(new XMLSerializer().serializeToString(node), addressOf(node)));
  const observer = new MutationObserver(() => forget(node));
  observer.observe(node, EVERY_CHANGE);
  compiled.set(node, { stylesheet, observer });
  return stylesheet;
}

function forget(node: Node): void {
  compiled.get(node)?.observer.disconnect();
  compiled.delete(node);
}
