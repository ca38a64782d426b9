import { displayName, type QName } from '../../runtime/values/qname.ts';
import { builtInType, type SchemaType, xs } from '../../runtime/values/types.ts';
import type { AttributeType, Components, SymbolSpace } from '../components.ts';
import { checkRedefinition } from '../constraints/redefinition.ts';
import { instanceAttribute } from '../instance-attributes.ts';
import { Schema, type SchemaSource } from '../schema.ts';
import { readAttributeDeclaration, readAttributeGroup } from './attributes.ts';
import { readComplexType } from './complex-types.ts';
import { Composition, type SchemaFinder, symbolSpaceOf } from './composition.ts';
import type { SchemaElement } from './element.ts';
import { readElementDeclaration } from './elements.ts';
import { readIdentityConstraint } from './identity-constraints.ts';
import { readGroupDefinition } from './particles.ts';
import { readSimpleType } from './simple-types.ts';

/** The schema that has the components of `base` and those of some more documents. */
export function readSchema(base: Schema | null, sources: readonly SchemaSource[], find: SchemaFinder): Schema {
  const schema = new Schema(base ?? undefined);
  const composition = new Composition(schema, find);
  composition.compose(sources);
  if (schema.documents.size === base?.documents.size) return base;
  new Reader(schema, composition).readAll();
  schema.additions.push({ sources, links: composition.links });
  return schema;
}

const READERS: { [Space in SymbolSpace]: (element: SchemaElement, reader: Reader) => Components[Space] } = {
  type: (element, reader) => (element.kind === 'simpleType' ? readSimpleType : readComplexType)(element, reader),
  element: readElementDeclaration,
  attribute: readAttributeDeclaration,
  group: readGroupDefinition,
  attributeGroup: readAttributeGroup,
  identityConstraint: readIdentityConstraint,
  notation(element) {
    if (!element.has('public') && !element.has('system')) element.fail('xs:notation needs "public" or "system"');
    return element.name;
  },
};

/** XPath has these, but they are not for use in schemas. */
const XPATH_TYPES: readonly (SchemaType | undefined)[] = [xs.untyped, xs.numeric, xs.error];

const BEING_READ = Symbol();

/** Turns definitions into components, each when it is first needed. */
export class Reader {
  readonly schema: Schema;
  /** What ties the knots of recursive definitions. These may add more of their own kind. */
  readonly links: (() => void)[] = [];
  /** The constraints on components, which need all links made. */
  readonly checks: (() => void)[] = [];
  private readonly composition: Composition;
  private readonly components = new Map<SchemaElement, unknown>();

  constructor(schema: Schema, composition: Composition) {
    this.schema = schema;
    this.composition = composition;
  }

  readAll(): void {
    for (const definition of this.composition.definitions.values()) {
      this.publish(symbolSpaceOf(definition), definition);
      for (let each = definition; each.original !== null; each = each.original) checkRedefinition(each, this);
    }
    for (const link of this.links) link();
    for (const check of this.checks) check();
  }

  read<Space extends SymbolSpace>(space: Space, element: SchemaElement): Components[Space] {
    const known = this.components.get(element);
    if (known === BEING_READ) element.fail(`The ${space} ${displayName(element.name)} is defined in terms of itself`);
    if (known !== undefined) return known as Components[Space];
    this.components.set(element, BEING_READ);
    const component = READERS[space](element, this);
    this.components.set(element, component);
    return component;
  }

  /** The component that an element refers to by name. */
  lookUp<Space extends SymbolSpace>(space: Space, from: SchemaElement, name: QName): Components[Space] {
    const definition = isSelfReference(space, from, name)
      ? from.global.original
      : this.composition.definitions.get(`${space} ${name.eqName}`);
    const component =
      builtIn(space, name) ?? (definition ? this.read(space, definition) : this.schema.find(space, name));
    if (component !== undefined) return component;
    return from.fail([`There is no ${space} named ${displayName(name)}`, ...this.composition.unread].join('. '));
  }

  /** The type that an element names in an attribute, or else defines as its child. */
  typeOf(element: SchemaElement, attribute: string): SchemaType | null {
    element.forbidTogether(attribute, 'simpleType', 'complexType');
    if (element.has(attribute)) return this.lookUp('type', element, element.reference(attribute));
    const child = element.first('simpleType', 'complexType');
    return child === undefined ? null : this.read('type', child);
  }

  simpleTypeOf(element: SchemaElement, attribute: string): AttributeType | null {
    const type = this.typeOf(element, attribute);
    if (type?.variety !== 'complex') return type;
    return element.fail(`${element.label} needs a simple type, but ${element.token(attribute)} is complex`);
  }

  /** Enters a new type in the schema. */
  keep<Type extends SchemaType>(type: Type): Type {
    this.schema.types.set(type.identity as string, type);
    return type;
  }

  private publish<Space extends SymbolSpace>(space: Space, definition: SchemaElement): void {
    this.schema.tables[space].set(definition.name.eqName, this.read(space, definition));
  }
}

function builtIn<Space extends SymbolSpace>(space: Space, name: QName): Components[Space] | undefined {
  if (space === 'attribute') return instanceAttribute(name) as Components[Space] | undefined;
  const type = space === 'type' ? builtInType(name) : undefined;
  return XPATH_TYPES.includes(type) ? undefined : (type as Components[Space] | undefined);
}

/** Part 1 §4.2.2: in a redefinition, its own name stands for the original as a base type or as a group. */
export function isSelfReference(space: SymbolSpace, from: SchemaElement, name: QName): boolean {
  const { global } = from;
  if (global.original === null || symbolSpaceOf(global) !== space || !global.name.equals(name)) return false;
  return space !== 'type' || from === derivationElementOf(global);
}

/** The `xs:restriction`, `xs:extension`, `xs:list` or `xs:union` of a type definition. */
export function derivationElementOf(type: SchemaElement): SchemaElement | undefined {
  return (type.first('simpleContent', 'complexContent') ?? type).first('restriction', 'extension', 'list', 'union');
}
