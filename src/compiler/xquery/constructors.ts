import {
  checkedComment,
  computedAttributeName,
  computedElementName,
  constructNamespace,
  constructProcessingInstruction,
  copyContent,
  fnConcat,
  fnExists,
  fnNormalizeSpace,
  fnStringJoin,
  markAnyType,
  stripTypes,
  writeComment,
} from '../../runtime/index.ts';
import { type Namespaces, NO_NAMESPACES, XML_NAMESPACE } from '../../runtime/namespaces.ts';
import { Boxed } from '../../runtime/values/item.ts';
import { QName } from '../../runtime/values/qname.ts';
import { xs } from '../../runtime/values/types.ts';
import { isPlainAttributeName, isReservedName } from '../../runtime/xquery/names.ts';
import { atomize, constant, ifThen, literal, node, reference, sequence, withValue } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import { lowerExpression } from './expression.ts';
import type { Scope } from './scope.ts';

type ConstructorKind =
  'characters' | 'document' | 'element' | 'attribute' | 'text' | 'comment' | 'processingInstruction' | 'namespace';

export function lowerConstructor(
  expression: Extract<ast.Expression, { kind: ConstructorKind }>,
  scope: Scope,
): Expression {
  if (expression.kind === 'characters') return node('text', { value: literal(expression.value) });
  const content = lowerExpression(expression.content, scope);
  switch (expression.kind) {
    case 'document':
      return node('document', { content: documentContent(content, scope), baseURI: scope.baseURI });
    case 'element': {
      const { name } = expression;
      const value = 'kind' in name ? lowerExpression(name, scope) : scope.resolveElementName(name);
      return element(value, copied(content, scope), scope);
    }
    case 'attribute': {
      const { name } = expression;
      return attribute('kind' in name ? lowerExpression(name, scope) : scope.resolve(name), joined(content), scope);
    }
    case 'text':
      if (content.kind === 'literal') return node('text', { value: joined(content) });
      return withValue('values', atomize(content), (values) =>
        ifThen(call(fnExists, [reference(values)]), node('text', { value: joined(reference(values)) })),
      );
    case 'comment':
      return call(writeComment, [call(checkedComment, [joined(content)])]);
    case 'processingInstruction':
      return call(constructProcessingInstruction, [lowerExpression(expression.target, scope), joined(content)]);
    case 'namespace':
      return call(constructNamespace, [lowerExpression(expression.prefix, scope), content]);
  }
}

export function element(name: QName | Expression, content: Expression, scope: Scope): Expression {
  const { construction, inheritsNamespaces } = scope.settings;
  const isPlain = name instanceof QName && !isReservedName(name);
  return node('element', {
    name: isPlain ? name : call(computedElementName, [nameValue(name)], scope),
    namespaces: isPlain ? scope.constructorNamespaces : withoutDefault(scope.constructorNamespaces),
    passesNamespaces: inheritsNamespaces,
    content: construction === 'strip' ? content : sequence([call(markAnyType), content]),
    baseURI: scope.baseURI,
  });
}

export function attribute(name: QName | Expression, value: Expression, scope: Scope): Expression {
  if (!(name instanceof QName && isPlainAttributeName(name))) {
    return node('attribute', { name: call(computedAttributeName, [nameValue(name)], scope), value });
  }
  const isIdentifier = name.namespaceURI === XML_NAMESPACE && name.localName === 'id';
  return node('attribute', { name, value: isIdentifier ? call(fnNormalizeSpace, [value]) : value });
}

function nameValue(name: QName | Expression): Expression {
  return name instanceof QName ? literal(new Boxed(xs.QName, name)) : name;
}

/** A computed name without a prefix keeps that form, whatever the default namespace around it is. */
function withoutDefault(namespaces: Namespaces): Namespaces {
  if (!namespaces.has('')) return namespaces;
  return namespaces.size === 1 ? NO_NAMESPACES : new Map([...namespaces].filter(([prefix]) => prefix !== ''));
}

function documentContent(content: Expression, scope: Scope): Expression {
  const stripsTypes = scope.settings.construction === 'strip' && scope.schemas.schema !== null;
  return stripsTypes ? sequence([call(stripTypes), copied(content, scope)]) : copied(content, scope);
}

/** An enclosed expression as content. By default the output copies nodes as it should. */
export function copied(content: Expression, { settings }: Scope): Expression {
  const keepsTypes = settings.construction === 'preserve';
  const { preservesNamespaces } = settings;
  if (preservesNamespaces && !keepsTypes) return content;
  return call(copyContent, [content, constant({ preservesNamespaces, keepsTypes })]);
}

/** The atomized value as one string, with spaces between its items. */
function joined(value: Expression): Expression {
  if (value.kind === 'literal' && typeof value.value === 'string') return value;
  return call(fnStringJoin, [value, literal(' ')]);
}

/** The value of a direct attribute or a string constructor. */
export function lowerTemplate(parts: readonly ast.TemplatePart[], scope: Scope): Expression {
  if (parts.every((part) => typeof part === 'string')) return literal(parts.join(''));
  const strings = parts.map((part) =>
    typeof part === 'string' ? literal(part) : joined(lowerExpression(part, scope)),
  );
  return strings.length === 1 ? strings[0] : call(fnConcat, strings);
}
