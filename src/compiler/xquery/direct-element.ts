import { separateValues } from '../../runtime/index.ts';
import { displayName } from '../../runtime/values/qname.ts';
import { collapseWhitespace } from '../../runtime/values/whitespace.ts';
import { isReservedBinding } from '../../runtime/xquery/names.ts';
import { located, sequence } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import { attribute, copied, element, lowerTemplate } from './constructors.ts';
import { lowerExpression } from './expression.ts';
import type { Scope } from './scope.ts';

/**
 * XQuery 3.1 §3.9.1. A nested constructor is not copied into its parent, so it does not inherit the prefixes that only
 * the parent's attribute names bind: those are `withheld`.
 */
export function lowerDirectElement(
  { name, attributes, content }: ast.Node<'directElement'>,
  outer: Scope,
  withheld: readonly string[] = [],
): Expression {
  const scope = declareNamespaces(attributes.filter(isNamespaceDeclaration), outer);
  const ordinary = attributes.filter((written) => !isNamespaceDeclaration(written));
  const expanded = scope.resolveElementName(name);
  const implied = ordinary
    .map((written) => written.name.prefix)
    .filter((prefix) => prefix !== '' && prefix !== 'xml' && prefix !== name.prefix);
  const children = [...lowerAttributes(ordinary, scope), ...lowerContent(content, implied, scope)];
  return element(expanded, sequence(children), withhold(withheld, scope));
}

function withhold(prefixes: readonly string[], scope: Scope): Scope {
  const unbound = prefixes.filter((prefix) => !scope.constructorNamespaces.has(prefix));
  if (unbound.length === 0) return scope;
  const undeclared = unbound.map((prefix) => [prefix, ''] as const);
  return scope.with({ constructorNamespaces: new Map([...scope.constructorNamespaces, ...undeclared]) });
}

function isNamespaceDeclaration({ name }: ast.DirectAttribute): boolean {
  return (name.prefix || name.localName) === 'xmlns';
}

function declareNamespaces(declarations: readonly ast.DirectAttribute[], scope: Scope): Scope {
  if (declarations.length === 0) return scope;
  const declared = new Map<string, string>();
  for (const { name, value } of declarations) {
    const prefix = name.prefix === '' ? '' : name.localName;
    const subject = prefix === '' ? 'xmlns' : `xmlns:${prefix}`;
    const refuse = (code: string, reason: string): never =>
      scope.fail(code, `The attribute ${subject} ${reason}`, name.offset);
    if (value.some((part) => typeof part !== 'string')) refuse('XQST0022', 'cannot hold an expression');
    const uri = collapseWhitespace(value.join(''));
    if (declared.has(prefix)) refuse('XQST0071', 'appears twice');
    if (isReservedBinding(prefix, uri)) refuse('XQST0070', `cannot have the value "${uri}"`);
    if (prefix !== '' && uri === '') refuse('XQST0085', 'cannot be empty in XML 1.0');
    declared.set(prefix, uri);
  }
  declared.delete('xml');
  return scope.with({
    namespaces: new Map([...scope.namespaces, ...declared]),
    constructorNamespaces: new Map([...scope.constructorNamespaces, ...declared]),
  });
}

function lowerAttributes(attributes: readonly ast.DirectAttribute[], scope: Scope): Expression[] {
  const seen = new Set<string>();
  return attributes.map(({ name: written, value }) => {
    const name = scope.resolve(written);
    if (seen.has(name.eqName))
      scope.fail('XQST0040', `The attribute ${displayName(name)} appears twice`, written.offset);
    seen.add(name.eqName);
    return located(attribute(name, lowerTemplate(value, scope), scope), scope.locate(written.offset));
  });
}

function lowerNestedElement(element: ast.Node<'directElement'>, withheld: readonly string[], scope: Scope): Expression {
  try {
    scope.diagnostics.descend(scope.options);
    return located(lowerDirectElement(element, scope, withheld), scope.locate(element.offset));
  } finally {
    scope.diagnostics.ascend();
  }
}

function lowerContent(content: readonly ast.Expression[], withheld: readonly string[], scope: Scope): Expression[] {
  const keepsSpace = scope.settings.boundarySpace === 'preserve';
  const parts = content.filter((part) => keepsSpace || part.kind !== 'characters' || !part.isBoundarySpace);
  return parts.flatMap((part, index) => {
    if (part.kind === 'directElement') return [lowerNestedElement(part, withheld, scope)];
    const value = lowerExpression(part, scope);
    if (part.kind !== 'parenthesized') return [value];
    const mayAdjoin = index > 0 && mayHoldAtomics(parts[index - 1], true) && mayHoldAtomics(part, false);
    return mayAdjoin ? [call(separateValues), copied(value, scope)] : [copied(value, scope)];
  });
}

/**
 * Whether the space that stands between adjacent atomic values could appear on account of this part.
 * A part that may be empty lets an earlier value through, so that counts for the one before.
 */
function mayHoldAtomics(part: ast.Expression, isBefore: boolean): boolean {
  switch (part.kind) {
    case 'parenthesized':
      return mayHoldAtomics(part.operand, isBefore);
    case 'characters':
    case 'directElement':
    case 'element':
    case 'attribute':
    case 'comment':
    case 'processingInstruction':
      return false;
    case 'step':
      return isBefore;
    case 'path':
      return isBefore || mayHoldAtomics(part.right, false);
    case 'flwor':
      return isBefore || mayHoldAtomics(part.result, false);
    default:
      return true;
  }
}
