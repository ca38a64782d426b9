import type { Environment } from '../environment.ts';
import { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { collectionAt, documentAt } from '../functions/resources.ts';
import type { XNode } from '../tree/node.ts';
import type { Sequence } from '../values/item.ts';
import { type SpaceRules, SpaceStripper } from './whitespace.ts';

// Each package strips the documents that it reads by its own declarations (XSLT 3.0 §4.4.2).

/** An environment that is `outer` in all but the given members. */
export function derivedEnvironment(outer: Environment, changes: Partial<Environment>): Environment {
  return Object.create(outer, Object.getOwnPropertyDescriptors(changes));
}

export function withSpaceRules(outer: Environment, rules: SpaceRules | null): Environment {
  const own = rules && new SpaceStripper(rules);
  return derivedEnvironment(outer, {
    loadDocument: (href, base, stripper = own) => outer.loadDocument(href, base, stripper),
    loadCollection: (uri, base, stripper = own) => outer.loadCollection(uri, base, stripper),
  });
}

/** An `Execution` that serves only to hold the documents of a package. */
export const newPackageReader = {
  signature: 'xjit:new-package-reader($rules as xjit:opaque?) as xjit:opaque',
  needs: ['execution'],
  effect: 'creates',
  safe: true,
  body: (run: Execution, rules: SpaceRules | null): Execution =>
    new Execution(withSpaceRules(run.environment, rules), null),
} satisfies Builtin;

export const packageDocument = {
  signature: 'xjit:package-document($reader as xjit:opaque, $uri as xs:string?) as document-node()?',
  needs: ['baseURI'],
  body: (base: string | null, reader: Execution, uri: string | null): XNode | null =>
    uri === null ? null : documentAt(reader, uri, base),
} satisfies Builtin;

export const packageCollection = {
  signature: 'xjit:package-collection($reader as xjit:opaque, $uri as xs:string? := ()) as item()*',
  needs: ['baseURI'],
  body: (base: string | null, reader: Execution, uri: string | null): Sequence => collectionAt(reader, uri, base),
} satisfies Builtin;
