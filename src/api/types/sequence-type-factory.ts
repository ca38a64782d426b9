import { fail } from '../../runtime/errors.ts';
import { XS_NAMESPACE } from '../../runtime/namespaces.ts';
import { ATTRIBUTE, COMMENT, DOCUMENT, ELEMENT, PROCESSING_INSTRUCTION, TEXT } from '../../runtime/tree/node.ts';
import { displayName } from '../../runtime/values/qname.ts';
import { type ItemType, type NodeTest, nodeTest, type SequenceType } from '../../runtime/values/sequence-type.ts';
import { builtInType, isPureUnion, type SchemaType } from '../../runtime/values/types.ts';
import type { Schema } from '../../schema/schema.ts';
import { requireOneOf } from '../arguments.ts';
import { type Name, toQName } from '../names.ts';
import type { Settings } from '../settings.ts';
import { XSequenceType } from './sequence-type.ts';

type Occurrence = XSequenceType.OccurrenceIndicator;

/** Makes sequence types. Null for a name or a type is a wildcard, and the occurrence is `ONE` if it is left out. */
export class XSequenceTypeFactory {
  private readonly factory: { readonly settings: Settings };

  /** @internal */
  constructor(factory: { readonly settings: Settings }) {
    this.factory = factory;
  }

  /** `empty-sequence()` */
  emptySequence(): XSequenceType {
    return new XSequenceType({ item: null, occurrence: '?' });
  }

  /** `item()` */
  item(occurrence?: Occurrence): XSequenceType {
    return sequenceOf({ kind: 'item' }, occurrence);
  }

  /** An atomic type, such as `xs:integer`. */
  atomic(typeName: Name, occurrence?: Occurrence): XSequenceType {
    const type = schemaTypeNamed(typeName, this.factory.settings.schema, 'XPST0051');
    if (type.variety === 'atomic' || isPureUnion(type)) return sequenceOf({ kind: 'atomic', type }, occurrence);
    return fail('XPST0051', `${typeName} is not an atomic type`);
  }

  /** `node()` */
  node(occurrence?: Occurrence): XSequenceType {
    return sequenceOf(nodeTest(null), occurrence);
  }

  /** `document-node()` */
  documentNode(occurrence?: Occurrence): XSequenceType {
    return sequenceOf(nodeTest(DOCUMENT), occurrence);
  }

  /** `document-node(element(name, type))` */
  documentNodeWithElement(
    name: Name | null,
    typeName: Name | null,
    nillable: boolean,
    occurrence?: Occurrence,
  ): XSequenceType {
    const documentElement = { ...namedTest(ELEMENT, name, this.typeNamed(typeName)), nillable };
    return sequenceOf({ ...nodeTest(DOCUMENT), documentElement }, occurrence);
  }

  /** `element(name, type)`, or `element(name, type?)` if it is nillable. */
  element(name: Name | null, typeName: Name | null, nillable: boolean, occurrence?: Occurrence): XSequenceType {
    return sequenceOf({ ...namedTest(ELEMENT, name, this.typeNamed(typeName)), nillable }, occurrence);
  }

  /** `attribute(name, type)` */
  attribute(name: Name | null, typeName: Name | null, occurrence?: Occurrence): XSequenceType {
    return sequenceOf(namedTest(ATTRIBUTE, name, this.typeNamed(typeName)), occurrence);
  }

  /** `schema-element(name)`, for a global declaration in a registered schema. */
  schemaElement(name: Name, occurrence?: Occurrence): XSequenceType {
    return sequenceOf(this.declarationTest('element', name), occurrence);
  }

  /** `schema-attribute(name)` */
  schemaAttribute(name: Name, occurrence?: Occurrence): XSequenceType {
    return sequenceOf(this.declarationTest('attribute', name), occurrence);
  }

  /** `document-node(schema-element(name))` */
  documentNodeWithSchemaElement(name: Name, occurrence?: Occurrence): XSequenceType {
    return sequenceOf({ ...nodeTest(DOCUMENT), documentElement: this.declarationTest('element', name) }, occurrence);
  }

  /** `processing-instruction(target)` */
  processingInstruction(target: Name | null, occurrence?: Occurrence): XSequenceType {
    return sequenceOf(namedTest(PROCESSING_INSTRUCTION, target, null), occurrence);
  }

  /** `comment()` */
  comment(occurrence?: Occurrence): XSequenceType {
    return sequenceOf(nodeTest(COMMENT), occurrence);
  }

  /** `text()` */
  text(occurrence?: Occurrence): XSequenceType {
    return sequenceOf(nodeTest(TEXT), occurrence);
  }

  private typeNamed(name: Name | null): SchemaType | null {
    return name === null ? null : schemaTypeNamed(name, this.factory.settings.schema, 'XPST0008');
  }

  private declarationTest(kind: 'element' | 'attribute', given: Name): NodeTest {
    const name = toQName(given);
    const test = this.factory.settings.schema?.[`${kind}Test`](name);
    return test ?? fail('XPST0008', `No registered schema declares the ${kind} ${displayName(name)}`);
  }
}

/** @internal One value of an atomic type, or one element of any other. */
export function sequenceTypeNamed(name: Name, schema: Schema | null): SequenceType {
  const type = schemaTypeNamed(name, schema, 'XPST0051');
  const isAtomic = type.variety === 'atomic' || isPureUnion(type);
  return { item: isAtomic ? { kind: 'atomic', type } : { ...nodeTest(ELEMENT), annotation: type }, occurrence: '' };
}

function sequenceOf(item: ItemType, occurrence: Occurrence = ''): XSequenceType {
  return new XSequenceType({ item, occurrence: requireOneOf('An occurrence', ['', '?', '*', '+'], occurrence) });
}

function namedTest(kind: NodeTest['nodeKind'], name: Name | null, annotation: SchemaType | null): NodeTest {
  const qname = name === null ? null : toQName(name);
  const test = nodeTest(kind, qname?.namespaceURI, qname?.localName);
  return annotation === null ? test : { ...test, annotation };
}

function schemaTypeNamed(name: Name, schema: Schema | null, code: string): SchemaType {
  const qname = toQName(typeof name === 'string' ? name.replace(/^xs:/, `Q{${XS_NAMESPACE}}`) : name);
  return (
    builtInType(qname) ?? schema?.find('type', qname) ?? fail(code, `There is no type named ${displayName(qname)}`)
  );
}
