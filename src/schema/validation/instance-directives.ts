import { type Namespaces, XSI_NAMESPACE } from '../../runtime/namespaces.ts';
import type { Attribute } from '../../runtime/tree/node.ts';
import { typeName } from '../../runtime/values/describe.ts';
import { parsePayload } from '../../runtime/values/lexical-mapping.ts';
import { displayName, QName } from '../../runtime/values/qname.ts';
import type { SchemaType } from '../../runtime/values/types.ts';
import { splitOnWhitespace, trimWhitespace } from '../../runtime/values/whitespace.ts';
import type { ElementDeclaration } from '../components.ts';
import { blockOf, isValidlyDerived } from '../derivation.ts';
import type { Schema } from '../schema.ts';
import type { Fault } from './faults.ts';

/** Gives the schema with the document at a location added, or as it is. */
export type HintFollower = (schema: Schema, namespace: string, location: string) => Schema;

/** The `xsi:` attributes of one element. That their values are well formed is checked as for any attribute. */
export class InstanceDirectives {
  private readonly attributes = new Map<string, Attribute>();
  private readonly namespaces: Namespaces;
  private readonly element: number;
  private readonly faults: Fault[];

  constructor(first: Attribute, namespaces: Namespaces, element: number, faults: Fault[]) {
    for (let attribute: Attribute | null = first; attribute !== null; attribute = attribute.next) {
      if (attribute.name.namespaceURI === XSI_NAMESPACE) this.attributes.set(attribute.name.localName, attribute);
    }
    this.namespaces = namespaces;
    this.element = element;
    this.faults = faults;
  }

  get hasType(): boolean {
    return this.attributes.has('type');
  }

  /** A hint counts only for a namespace of which nothing is known. */
  followHints(start: Schema, follow: HintFollower): Schema {
    const hints = splitOnWhitespace(this.value('schemaLocation') ?? '');
    const unqualified = this.value('noNamespaceSchemaLocation');
    if (unqualified !== null) hints.unshift('', unqualified);
    let schema = start;
    for (let index = 0; index + 1 < hints.length; index += 2) {
      if (!schema.namespaces.has(hints[index])) schema = follow(schema, hints[index], hints[index + 1]);
    }
    return schema;
  }

  isNil(declaration: ElementDeclaration | null): boolean {
    const value = this.value('nil');
    if (value === null || declaration === null) return false;
    if (!declaration.isNillable) this.report('nil', `The element ${displayName(declaration.name)} is not nillable`);
    const isNil = declaration.isNillable && (value === 'true' || value === '1');
    if (isNil && declaration.valueConstraint?.isFixed)
      this.report('nil', 'An element with a fixed value cannot be nil');
    return isNil;
  }

  actualType(declared: SchemaType, declaration: ElementDeclaration | null, schema: Schema): SchemaType {
    const text = this.value('type');
    const name = text === null ? null : parsePayload(text, 'QName', this.namespaces);
    if (!(name instanceof QName)) return declared;
    const type = schema.typeNamed(name);
    if (type === undefined) {
      this.report('type', `No schema defines the type ${displayName(name)}`);
    } else if (!isValidlyDerived(type, declared, (declaration?.block ?? 0) | blockOf(declared))) {
      const reason = isValidlyDerived(type, declared, 0) ? 'is blocked as a substitute for' : 'is not derived from';
      this.report('type', `${text} ${reason} ${typeName(declared)}`);
    }
    return type ?? declared;
  }

  private value(localName: string): string | null {
    const attribute = this.attributes.get(localName);
    return attribute === undefined ? null : trimWhitespace(attribute.value);
  }

  private report(localName: string, message: string): void {
    const attribute = this.attributes.get(localName)?.name ?? null;
    this.faults.push({ kind: 'invalid', message, element: this.element, attribute });
  }
}
