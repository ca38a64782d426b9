import { XProcessException } from '../../../runtime/errors.ts';
import {
  constructedAttributeName,
  constructedElementName,
  fnHead,
  fnNormalizeSpace,
  writeCheckedNamespace,
  writeRepairedComment,
  writeRepairedProcessingInstruction,
  writeUnescapedText,
} from '../../../runtime/index.ts';
import { NO_NAMESPACES, XML_NAMESPACE } from '../../../runtime/namespaces.ts';
import { QName } from '../../../runtime/values/qname.ts';
import { expandConstructedName } from '../../../runtime/xslt/names.ts';
import { constant, empty, literal, node, sequence } from '../../ir/build.ts';
import { call, raise } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { lowerAttributeSetUses } from '../components/attribute-sets.ts';
import { fixedValueOf, lowerValueTemplate } from '../expressions/value-template.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSelectOrContent, lowerSequenceConstructor, lowerText } from './sequence-constructor.ts';
import { documentContent, elementContent, validated } from './validation.ts';

export function lowerDocument(element: StyleElement, scope: Scope): Expression {
  const content = documentContent(element, lowerSequenceConstructor(element, scope));
  return validated(element, node('document', { content, baseURI: element.baseURI }));
}

export function lowerElement(element: StyleElement, scope: Scope): Expression {
  const name = constructedName(element, 'element', scope);
  const content = sequence([...lowerAttributeSetUses(element, scope), lowerSequenceConstructor(element, scope)]);
  const made = node('element', {
    name,
    namespaces: NO_NAMESPACES,
    passesNamespaces: element.boolean('inherit-namespaces', true),
    content: elementContent(element, content),
    baseURI: element.baseURI,
  });
  return validated(element, made);
}

export function lowerAttribute(element: StyleElement, scope: Scope): Expression {
  const name = constructedName(element, 'attribute', scope);
  return validated(element, attributeNode(name, lowerSimpleContent(element, scope, 'XTSE0840')));
}

/** The value of `xml:id` is normalized (XSLT 3.0 §11.3). */
export function attributeNode(name: QName | Expression, value: Expression): Expression {
  const isId = name instanceof QName && name.namespaceURI === XML_NAMESPACE && name.localName === 'id';
  return node('attribute', { name, value: isId ? call(fnNormalizeSpace, [value]) : value });
}

function constructedName(element: StyleElement, kind: 'element' | 'attribute', scope: Scope): QName | Expression {
  const name = fixedValueOf(element, 'name');
  const uri = fixedValueOf(element, 'namespace');
  if (name === null || (uri === null && element.has('namespace'))) {
    return call(kind === 'element' ? constructedElementName : constructedAttributeName, [
      constant(element.namespaces),
      requiredName(element, scope),
      lowerValueTemplate(element, 'namespace', scope) ?? empty(),
    ]);
  }
  try {
    return expandConstructedName(kind, name, uri, element.namespaces);
  } catch (error) {
    if (!(error instanceof XProcessException)) throw error;
    return raise(error.code, error.message);
  }
}

function requiredName(element: StyleElement, scope: Scope): Expression {
  return lowerValueTemplate(element, 'name', scope) ?? literal(element.required('name'));
}

/** XSLT 3.0 §5.7.2. `code` is the error for having both a select attribute and content. */
function lowerSimpleContent(element: StyleElement, scope: Scope, code: string): Expression {
  const content = lowerSelectOrContent(element, scope, code);
  const isSpaced = element.has('select') || !['attribute', 'value-of'].includes(element.kind);
  const separator = lowerValueTemplate(element, 'separator', scope) ?? literal(isSpaced ? ' ' : '');
  const takesFirst =
    element.isBackwardsCompatible && element.kind === 'value-of' && element.has('select') && !element.has('separator');
  return node('simpleContent', { content: takesFirst ? call(fnHead, [content]) : content, separator });
}

function textNode(element: StyleElement, value: Expression): Expression {
  return element.boolean('disable-output-escaping') ? call(writeUnescapedText, [value]) : node('text', { value });
}

export function lowerTextInstruction(element: StyleElement, scope: Scope): Expression {
  const text = element.children.filter((child) => typeof child === 'string').join('');
  return textNode(element, lowerText(element, text, scope));
}

export function lowerValueOf(element: StyleElement, scope: Scope): Expression {
  return textNode(element, lowerSimpleContent(element, scope, 'XTSE0870'));
}

export function lowerComment(element: StyleElement, scope: Scope): Expression {
  return call(writeRepairedComment, [lowerSimpleContent(element, scope, 'XTSE0940')]);
}

export function lowerProcessingInstruction(element: StyleElement, scope: Scope): Expression {
  const target = requiredName(element, scope);
  return call(writeRepairedProcessingInstruction, [target, lowerSimpleContent(element, scope, 'XTSE0880')]);
}

export function lowerNamespace(element: StyleElement, scope: Scope): Expression {
  if (!element.has('select') && element.children.length === 0) {
    element.report('XTSE0910', 'xsl:namespace needs a select attribute or content');
  }
  return call(writeCheckedNamespace, [requiredName(element, scope), lowerSimpleContent(element, scope, 'XTSE0910')]);
}
