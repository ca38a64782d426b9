import type { OutputParameters } from '../../runtime/serialize/parameters.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import type { Expression, Program } from '../ir/nodes.ts';
import type { CompileOptions } from '../options.ts';
import type { SchemaImports } from '../schema-imports.ts';
import type * as ast from '../syntax/ast.ts';
import { parseSequenceTypeSyntax, parseXPath } from '../syntax/parse.ts';
import { locatorOf } from '../syntax/source.ts';
import { decimalFormatsOf } from './decimal-formats.ts';
import { lowerWithInitialFocus } from './initial-focus.ts';
import { libraryMap } from './library-map.ts';
import { readOutputDeclarations } from './output-declarations.ts';
import { Query } from './query.ts';
import { PREDECLARED_NAMESPACES } from './settings.ts';
import { resolveSequenceType } from './types.ts';
import { lowerXPathBody, XPathScope } from './xpath.ts';

// The front end of XPath and XQuery. Each entry throws the first static error, with all of them in its `errors`.

export { PREDECLARED_NAMESPACES };

export interface QueryProperties {
  readonly outputParameters: OutputParameters;
}

export function lowerXPath(text: string, options: CompileOptions): Program {
  const scope = xpathScope(text, options);
  const main = lowerXPathBody(parseXPath(text, scope), scope);
  scope.diagnostics.throwIfAny();
  return programOf(main, options.baseURI, scope.schemas);
}

export function lowerXQuery(text: string, options: CompileOptions): Program {
  const query = new Query(options, 'XPTY0004');
  const module = query.readMain(text);
  const { syntax, scope } = module;
  const outputParameters = readOutputDeclarations(module);
  const main = query.finish(() => lowerWithInitialFocus(syntax.body as ast.Expression, query.contextItem(), scope));
  return programOf(main, scope.baseURI, query.schemas, outputParameters);
}

/** The program behind `fn:load-xquery-module`. */
export function lowerLibrary(namespace: string, locations: readonly string[], options: CompileOptions): Program {
  const query = new Query(options, 'FOQM0005');
  const modules = query.readLibraries(namespace, locations, options.baseURI, 'FOQM0002');
  return programOf(
    query.finish(() => libraryMap(modules)),
    options.baseURI,
    query.schemas,
  );
}

export function parseSequenceType(text: string, options: CompileOptions): SequenceType {
  const scope = xpathScope(text, options);
  return resolveSequenceType(parseSequenceTypeSyntax(text, scope), scope);
}

function xpathScope(text: string, options: CompileOptions): XPathScope {
  const { namespaces } = options;
  return new XPathScope(options).with({
    locate: locatorOf(text, options.systemId),
    namespaces: namespaces.size === 0 ? PREDECLARED_NAMESPACES : new Map([...PREDECLARED_NAMESPACES, ...namespaces]),
    decimalFormats: decimalFormatsOf(options),
  });
}

function programOf(
  main: Expression,
  baseURI: string | null,
  schemas: SchemaImports,
  outputParameters: OutputParameters = {},
): Program {
  const properties: QueryProperties = { outputParameters };
  return { dialect: 'xquery', baseURI, ...schemas.forProgram(), properties, main };
}
