import type { Builtin } from '../../../runtime/functions/builtin.ts';
import { markAnyType, stripTypes, validateItems } from '../../../runtime/index.ts';
import { namespaceForPrefix } from '../../../runtime/namespaces.ts';
import type { Validation } from '../../../runtime/validation.ts';
import type { SchemaType } from '../../../runtime/values/types.ts';
import { splitName } from '../../../runtime/xslt/lexical.ts';
import { constant, sequence } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { standardAttribute } from '../stylesheet/settings.ts';

// The attributes `validation` and `type` (XSLT 3.0 §25.4). In a stylesheet that is not schema-aware they add no code.

type Treatment = 'strict' | 'lax' | 'preserve' | 'strip';

export function isSchemaAware(element: StyleElement): boolean {
  return element.package.compilation.schemas.schema !== null;
}

function treatmentOf(element: StyleElement): Treatment {
  if (element.has(standardAttribute(element, 'type'))) return 'strict';
  return (element.token(standardAttribute(element, 'validation')) as Treatment) ?? element.settings.defaultValidation;
}

/** Called as the stylesheet is read, so that it is known to be schema-aware before any of it is lowered. */
export function noteValidation(element: StyleElement): void {
  if (element.has(standardAttribute(element, 'type')) && element.has(standardAttribute(element, 'validation'))) {
    element.report('XTSE1505', `${element.label} cannot have both "type" and "validation"`);
  }
  if (validates(element) || element.kind === 'import-schema') element.package.compilation.schemas.require();
}

export function validates(element: StyleElement): boolean {
  return treatmentOf(element) === 'strict' || treatmentOf(element) === 'lax';
}

export function preservesTypes(element: StyleElement): boolean {
  return isSchemaAware(element) && treatmentOf(element) === 'preserve';
}

/** The content of a new element. By default the output takes the types from all within an element. */
export function elementContent(element: StyleElement, content: Expression): Expression {
  return preservesTypes(element) ? sequence([call(markAnyType), content]) : content;
}

/** The content of a new document, in which the output keeps types by default. */
export function documentContent(element: StyleElement, content: Expression): Expression {
  return isSchemaAware(element) && treatmentOf(element) === 'strip' ? sequence([call(stripTypes), content]) : content;
}

/** The nodes that an instruction makes, validated if it asks for that. */
export function validated(element: StyleElement, nodes: Expression, validator: Builtin = validateItems): Expression {
  if (!validates(element)) return nodes;
  const mode = typeOf(element) ?? (treatmentOf(element) as 'strict' | 'lax');
  const invalid = mode === 'strict' ? 'XTTE1510' : mode === 'lax' ? 'XTTE1515' : 'XTTE1540';
  const validation: Validation = {
    schema: element.package.compilation.schemas.require(),
    mode,
    codes: { invalid, undeclared: 'XTTE1512', identity: 'XTTE1555', structure: 'XTTE1550', namespaces: 'XTTE1545' },
  };
  return call(validator, [nodes, constant(validation)]);
}

function typeOf(element: StyleElement): SchemaType | null {
  const text = element.token(standardAttribute(element, 'type'));
  if (text === null) return null;
  const prefix = splitName(text)?.prefix;
  const isName =
    prefix === '' || (prefix !== undefined && namespaceForPrefix(element.namespaces, prefix) !== undefined);
  const schema = element.package.compilation.schemas.require();
  const type = isName ? schema.typeNamed(element.resolveName(text, element.settings.xpathDefaultNamespace)) : undefined;
  if (type === undefined) element.fail('XTSE1520', `There is no type named ${text}`);
  if (element.kind === 'attribute' && type.variety === 'complex') {
    element.fail('XTSE1530', `An attribute cannot have the complex type ${text}`);
  }
  return type;
}
