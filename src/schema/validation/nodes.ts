import { fail } from '../../runtime/errors.ts';
import { NO_NAMESPACES } from '../../runtime/namespaces.ts';
import { copyNode } from '../../runtime/output/copy.ts';
import { Output } from '../../runtime/output/output.ts';
import { baseURIOf } from '../../runtime/tree/base-uri.ts';
import { TreeBuilder } from '../../runtime/tree/builder.ts';
import { ATTRIBUTE, Attribute, DOCUMENT, TEXT, Tree, type XNode } from '../../runtime/tree/node.ts';
import { attributeNode } from '../../runtime/tree/tree-node.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import { isNamespaceSensitive, xs } from '../../runtime/values/types.ts';
import type { AttributeType } from '../components.ts';
import { instanceAttribute } from '../instance-attributes.ts';
import type { Schema } from '../schema.ts';
import { errorFor, type Fault, type FaultCodes } from './faults.ts';
import { idTypeOfAll, plansOf, type ValuePlan } from './plans.ts';
import { type ValidationMode, Validator } from './validator.ts';
import { ValueChecker } from './values.ts';

export interface ValidationRequest {
  readonly mode: ValidationMode;
  readonly codes: FaultCodes;
}

/** A copy of a document, an element or an attribute, with type annotations. */
export function validateNode(schema: Schema, node: XNode, request: ValidationRequest): XNode {
  if (node.kind === ATTRIBUTE) return validateAttribute(schema, node, request);
  const { codes, mode } = request;
  const isDocument = node.kind === DOCUMENT;
  if (isDocument && !isOneElement(node)) {
    fail(codes.structure, 'A document that is validated must have exactly one element, and no text');
  }
  if (mode === xs.untyped) return untypedCopy(node);
  const builder = new TreeBuilder(node.parent === null ? node.tree.baseURI : baseURIOf(node.parent));
  const validator = new Validator(schema, mode, builder);
  if (isDocument) validator.startDocument();
  copyNode(new Output('xquery', validator), node);
  if (isDocument) {
    validator.endDocument();
    validator.values.checkReferences();
    builder.tree.unparsedEntities = node.tree.unparsedEntities;
  }
  if (validator.faults.length > 0) throw errorFor(validator.faults, node, codes);
  return builder.root as XNode;
}

function untypedCopy(node: XNode): XNode {
  const out = new Output('xquery', null, baseURIOf(node.parent ?? node));
  copyNode(out, node);
  return out.items[0] as XNode;
}

function isOneElement(document: XNode): boolean {
  for (let child = document.first; child !== null; child = child.next) {
    if (child.kind === TEXT) return false;
  }
  return document.firstElement?.nextElement === null;
}

function validateAttribute(schema: Schema, node: XNode, { mode, codes }: ValidationRequest): XNode {
  const name = node.qname as QName;
  const subject = `the attribute ${displayName(name)}`;
  const declaration =
    typeof mode === 'string' ? (schema.find('attribute', name) ?? instanceAttribute(name)) : undefined;
  const type = typeof mode === 'string' ? (declaration?.type ?? null) : (mode as AttributeType);
  if (type === null && mode === 'strict') fail(codes.undeclared, `No schema declares ${subject}`);
  if (type !== null) {
    if (isNamespaceSensitive(type)) {
      fail(codes.namespaces, `The type of ${subject} holds names, which need an element's namespaces`);
    }
    const faults: Fault[] = [];
    const plan = plansOf(schema).of(type).value as ValuePlan;
    new ValueChecker(faults).check(
      node.stringValue,
      plan,
      declaration?.valueConstraint ?? null,
      NO_NAMESPACES,
      0,
      name,
    );
    if (faults.length > 0) fail(codes.invalid, `@${name.lexicalName}: ${faults[0].message}`);
  }
  return attributeNode(new Attribute(name, node.stringValue, type, type && idTypeOfAll(type)), new Tree(null), null);
}
