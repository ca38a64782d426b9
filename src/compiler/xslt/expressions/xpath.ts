import type { SourceLocation } from '../../../runtime/errors.ts';
import { FN_NAMESPACE } from '../../../runtime/namespaces.ts';
import type { QName } from '../../../runtime/values/qname.ts';
import type { SequenceType } from '../../../runtime/values/sequence-type.ts';
import { attributeLocation } from '../../../xml/parse.ts';
import { empty } from '../../ir/build.ts';
import type { Expression } from '../../ir/nodes.ts';
import type * as ast from '../../syntax/ast.ts';
import { parseSequenceTypeSyntax, parseXPath } from '../../syntax/parse.ts';
import { lowerExpression } from '../../xquery/expression.ts';
import { findFunction, functionsNamed } from '../../xquery/functions.ts';
import { resolveSequenceType } from '../../xquery/types.ts';
import type { Compilation } from '../compilation.ts';
import { decimalFormatsOf } from '../declarations/decimal-formats.ts';
import { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { ExpressionScope, xpathNamespaces } from './scope.ts';

function blankScope({ options, diagnostics, schemas }: Compilation): ExpressionScope {
  const fixed = { languageVersion: '3.1', defaultFunctionNamespace: FN_NAMESPACE } as const;
  return new ExpressionScope('xslt', { ...options, ...fixed }, diagnostics).with({ schemas });
}

function locatorOf(element: StyleElement, attribute: string | null): (offset: number) => SourceLocation | null {
  const start = attribute === null ? undefined : attributeLocation(element.node, attribute);
  if (start === undefined) return () => element.at;
  return (offset) => ({ systemId: start.systemId, line: start.line, column: start.column + offset });
}

/** What an expression can know while the stylesheet is still being read (XSLT 3.0 §9.7). */
export function staticSiteOf(element: StyleElement, attribute: string | null = null): ExpressionScope {
  return element.package.compilation.local(blankScope).changed({
    element,
    instruction: new Scope(),
    isStatic: true,
    locate: locatorOf(element, attribute),
    baseURI: element.baseURI,
    namespaces: xpathNamespaces(element),
    defaultCollation: element.settings.defaultCollation,
    compatibilityMode: element.isBackwardsCompatible,
  });
}

/** The context of the expressions on an element. With an attribute, errors are placed inside its value. */
export function siteOf(element: StyleElement, scope: Scope, attribute: string | null = null): ExpressionScope {
  const decimalFormats = decimalFormatsOf(element.package);
  const site = staticSiteOf(element, attribute);
  return Object.assign(site, { instruction: scope, outerFocus: scope.focus, isStatic: false, decimalFormats });
}

/** Stylesheets repeat the same few expressions, and a syntax tree depends on nothing but its text. */
function syntaxTrees(): Map<string, ast.Expression> {
  return new Map();
}

export function parseExpression(text: string, site: ExpressionScope): ast.Expression {
  const trees = site.element.package.compilation.local(syntaxTrees);
  const tree = trees.get(text) ?? parseXPath(text, site);
  trees.set(text, tree);
  return tree;
}

export function lowerAt(text: string, site: ExpressionScope): Expression {
  return site.element.attempt(() => lowerExpression(parseExpression(text, site), site)) ?? empty();
}

export function lowerXPath(element: StyleElement, attribute: string, scope: Scope): Expression {
  return lowerAt(element.required(attribute), siteOf(element, scope, attribute));
}

/** Null if the attribute is absent or in error. */
export function sequenceTypeOf(element: StyleElement, attribute = 'as'): SequenceType | null {
  const text = element.attribute(attribute);
  if (text === null) return null;
  const site = staticSiteOf(element, attribute);
  return element.attempt(() => resolveSequenceType(parseSequenceTypeSyntax(text, site), site)) ?? null;
}

/** With a null arity, any will do. */
export function isFunctionAvailable(
  element: StyleElement,
  name: QName,
  arity: number | null,
  isStatic = false,
): boolean {
  const site = isStatic ? staticSiteOf(element) : siteOf(element, new Scope());
  return arity === null ? functionsNamed(name, site).length > 0 : findFunction(name, arity, site) !== undefined;
}
