import { fail, XProcessException } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { rootOf } from '../tree/navigation.ts';
import { DOCUMENT, isNode, type XNode } from '../tree/node.ts';
import { isURIReference, resolveURI } from '../uri.ts';
import type { Item, Sequence } from '../values/item.ts';

/** What a run has asked for, by key. A failure is kept too, so that asking again always has the same outcome. */
class Pool<Resource> {
  private readonly outcomes = new Map<string, Resource | XProcessException>();

  put(key: string, resource: Resource): void {
    this.outcomes.set(key, resource);
  }

  obtain(key: string, load: () => Resource): Resource {
    const outcome = this.outcomes.get(key) ?? attempt(load);
    this.outcomes.set(key, outcome);
    if (outcome instanceof XProcessException) throw outcome;
    return outcome;
  }
}

/** The result, or the error of the language that came in its place. Anything else that is thrown passes through. */
export function attempt<Result>(action: () => Result): Result | XProcessException {
  try {
    return action();
  } catch (error) {
    if (error instanceof XProcessException) return error;
    throw error;
  }
}

/** The external resources of one run, each loaded once (F&O 3.1 §1.7.4). */
class Resources {
  readonly documents = new Pool<XNode>();
  readonly collections = new Pool<Sequence>();
  readonly texts = new Pool<string>();
  prepareDocument: (document: XNode) => XNode = (document) => document;
}

function resourcesOfRun({ contextItem }: Execution): Resources {
  const resources = new Resources();
  const source = isNode(contextItem) ? rootOf(contextItem) : null;
  const uri = source?.tree.documentURI ?? null;
  if (source?.kind === DOCUMENT && uri !== null) resources.documents.put(uri, source);
  return resources;
}

/** From now on, each document that the run loads passes through `prepare`, which may return another in its place. */
export function onDocumentLoaded(run: Execution, prepare: (document: XNode) => XNode): void {
  run.local(resourcesOfRun).prepareDocument = prepare;
}

/** The document at an absolute URI, from `load` unless the run has one already. */
export function pooledDocument(run: Execution, uri: string, load: () => XNode): XNode {
  return run.local(resourcesOfRun).documents.obtain(uri, load);
}

/** The same node for the same absolute URI throughout the run. */
export function documentAt(run: Execution, href: string, base: string | null): XNode {
  if (!isURIReference(href)) fail('FODC0005', `"${href}" is not a URI reference`);
  return pooledDocument(run, resolveURI(href, base), () =>
    run.local(resourcesOfRun).prepareDocument(run.environment.loadDocument(href, base)),
  );
}

/** A null URI stands for the default collection. */
export function collectionAt(run: Execution, uri: string | null, base: string | null): Sequence {
  if (uri !== null && !isURIReference(uri)) fail('FODC0004', `"${uri}" is not a URI reference`);
  const resources = run.local(resourcesOfRun);
  const pooled = (item: Item): Item => {
    if (!isNode(item) || item.kind !== DOCUMENT) return item;
    const { documentURI } = item.tree;
    const prepare = (): XNode => resources.prepareDocument(item);
    return documentURI === null ? prepare() : resources.documents.obtain(documentURI, prepare);
  };
  const key = uri === null ? '' : `<${resolveURI(uri, base)}>`;
  return resources.collections.obtain(key, () => run.environment.loadCollection(uri, base).map(pooled));
}

/** The decoded text of a resource, which may hold characters that XML does not allow. */
export function textAt(run: Execution, href: string, encoding: string | null, base: string | null): string {
  if (!isURIReference(href)) fail('FOUT1170', `"${href}" is not a URI reference`);
  if (href.includes('#')) fail('FOUT1170', `The URI of a text, "${href}", must not have a fragment`);
  if (encoding !== null && !/^[A-Za-z][\w.-]*$/.test(encoding)) {
    fail('FOUT1190', `"${encoding}" is not the name of an encoding`);
  }
  const key = `${resolveURI(href, base)}#${encoding ?? '#'}`;
  return run.local(resourcesOfRun).texts.obtain(key, () => run.environment.loadText(href, encoding, base));
}
