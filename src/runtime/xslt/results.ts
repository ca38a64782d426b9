import type { Destination } from '../environment.ts';
import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import type { Namespaces } from '../namespaces.ts';
import { Output } from '../output/output.ts';
import { readParameterDocument } from '../serialize/parameter-document.ts';
import {
  mergeParameters,
  type OutputParameters,
  type ParameterName,
  parseParameter,
  type Reject,
} from '../serialize/parameters.ts';
import { resolveURI } from '../uri.ts';
import { parseBoolean } from './lexical.ts';

export interface ResultParameters extends OutputParameters {
  /** Whether a result that is not serialized is delivered as a document node, or as the raw sequence. */
  buildTree?: boolean;
}

export type ResultParameterName = ParameterName | 'build-tree';

export function parseResultParameter(
  name: ResultParameterName,
  text: string,
  namespaces: Namespaces,
  reject: Reject,
): ResultParameters {
  if (name === 'item-separator' && text === '#absent') return { itemSeparator: undefined };
  if (name !== 'build-tree') return parseParameter(name, text, namespaces, reject);
  return { buildTree: parseBoolean(text) ?? reject(`The attribute build-tree must be yes or no, not "${text}"`) };
}

/** As `mergeParameters`, but one that is added as undefined is taken away. */
export function extendParameters(base: ResultParameters, added: ResultParameters): ResultParameters {
  const merged = mergeParameters(base, added);
  if ('itemSeparator' in added && added.itemSeparator === undefined) delete merged.itemSeparator;
  return merged;
}

/** The defaults of XSLT 3.0 §26 that depend on the method, and that the serializer does not have. */
export function withMethodDefaults(parameters: ResultParameters): ResultParameters {
  const { method } = parameters;
  return method === 'html' || method === 'xhtml' ? { indent: true, ...parameters } : parameters;
}

export function writeResult(destination: Destination, baseURI: string | null, write: (out: Output) => void): void {
  const receiver = destination.openReceiver();
  const out = new Output('xslt', receiver, baseURI);
  receiver?.startDocument();
  write(out);
  receiver?.endDocument();
  destination.close(receiver === null ? out.items : null);
}

/** The absolute URIs of the results of a run so far. */
function writtenURIs(): Set<string> {
  return new Set();
}

export const baseOutputURI = {
  signature: 'xjit:base-output-uri() as xs:string',
  needs: ['execution'],
  safe: true,
  body: (run: Execution): string => run.environment.baseOutputURI ?? '',
} satisfies Builtin;

/** Writes the content of a result, given its absolute URI. */
export type ResultContent = (out: Output, uri: string) => void;

/** `baseURI` is for the nodes of a result that has no URI of its own. */
export function writeResultAt(
  run: Execution,
  baseURI: string | null,
  href: string,
  parameters: ResultParameters,
  content: ResultContent,
): void {
  const { environment } = run;
  const uri = resolveURI(href, environment.baseOutputURI);
  run.local(writtenURIs).add(uri);
  const destination = environment.openResult(
    uri === environment.baseOutputURI ? '' : href,
    withMethodDefaults(parameters),
  );
  writeResult(destination, uri || baseURI, (out) => content(out, uri));
}

export const writeResultDocument = {
  signature: `xjit:write-result-document($href as xs:string, $parameters as xjit:opaque, $content as xjit:opaque)
    as empty-sequence()`,
  needs: ['execution', 'baseURI'],
  effect: 'acts',
  body(
    run: Execution,
    baseURI: string | null,
    href: string,
    parameters: ResultParameters,
    content: ResultContent,
  ): null {
    const uri = resolveURI(href, run.environment.baseOutputURI);
    if (run.local(writtenURIs).has(uri)) fail('XTDE1490', `Two results have the same URI, "${uri}"`);
    writeResultAt(run, baseURI, href, parameters, content);
    return null;
  },
} satisfies Builtin;

export const finishPrincipalResult = {
  signature: 'xjit:finish-principal-result() as empty-sequence()',
  needs: ['execution', 'output'],
  effect: 'acts',
  body(run: Execution, out: Output): void {
    if (out.hasContent && run.local(writtenURIs).has(run.environment.baseOutputURI ?? '')) {
      fail('XTDE1490', 'The principal result is written both by xsl:result-document and outside it');
    }
  },
} satisfies Builtin;

export const withOutputParameter = {
  signature: `xjit:with-output-parameter($parameters as xjit:opaque, $name as xs:string, $value as xs:string,
    $namespaces as xjit:opaque) as xjit:opaque`,
  body(base: ResultParameters, name: ResultParameterName, text: string, namespaces: Namespaces): ResultParameters {
    return extendParameters(
      base,
      parseResultParameter(name, text, namespaces, (message) => fail('XTDE0030', message)),
    );
  },
} satisfies Builtin;

export const withOutputParameters = {
  signature: 'xjit:with-output-parameters($parameters as xjit:opaque, $added as xjit:opaque) as xjit:opaque',
  safe: true,
  body: extendParameters,
} satisfies Builtin;

export const loadOutputParameters = {
  signature: 'xjit:load-output-parameters($href as xs:string) as xjit:opaque',
  needs: ['execution', 'baseURI'],
  body: (run: Execution, baseURI: string | null, href: string): OutputParameters =>
    readParameterDocument(run.environment.loadDocument(href, baseURI)),
} satisfies Builtin;

export const knownOutputURI = {
  signature: 'xjit:known-output-uri($uri as xs:string?) as xs:anyURI?',
  safe: true,
  body: (uri: string | null): string | null => uri || null,
} satisfies Builtin;
