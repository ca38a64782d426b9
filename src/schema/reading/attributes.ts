import { XSI_NAMESPACE } from '../../runtime/namespaces.ts';
import { displayName } from '../../runtime/values/qname.ts';
import { xs } from '../../runtime/values/types.ts';
import type {
  AttributeDeclaration,
  AttributeGroup,
  AttributeType,
  AttributeUse,
  ValueConstraint,
} from '../components.ts';
import { keepsFixedValue } from '../constraints/restriction.ts';
import { isIdType } from '../derivation.ts';
import { facetsOf } from '../facets.ts';
import { intersection, isExpressible } from '../wildcards.ts';
import type { SchemaElement } from './element.ts';
import { readWildcard } from './particles.ts';
import type { Reader } from './reader.ts';
import { readValue } from './simple-types.ts';

export function readAttributeDeclaration(element: SchemaElement, reader: Reader): AttributeDeclaration {
  const { name } = element;
  if (name.localName === 'xmlns') element.fail('An attribute cannot be named xmlns');
  if (name.namespaceURI === XSI_NAMESPACE) element.fail(`No attribute can be declared in ${XSI_NAMESPACE}`);
  const type = reader.simpleTypeOf(element, 'type') ?? xs.anySimpleType;
  checkNotation(type, element);
  return { name, type, valueConstraint: readValueConstraint(element, type) };
}

/** Part 2 §3.2.19. */
export function checkNotation(type: AttributeType, element: SchemaElement): void {
  if (type.variety === 'atomic' && type.family === 'NOTATION' && facetsOf(type).enumeration === undefined) {
    element.fail('xs:NOTATION can be used only through a type that enumerates notations');
  }
}

export function readValueConstraint(element: SchemaElement, type: AttributeType): ValueConstraint | null {
  element.forbidTogether('default', 'fixed');
  const attribute = element.has('fixed') ? 'fixed' : 'default';
  const text = element.text(attribute);
  if (text === null) return null;
  if (isIdType(type)) element.fail(`An ID cannot have a ${attribute} value`);
  const { namespaces } = element.node;
  return { isFixed: attribute === 'fixed', text, namespaces, value: readValue(element, type, attribute) };
}

function readAttributeUse(element: SchemaElement, reader: Reader): AttributeUse {
  const use = element.token('use') ?? 'optional';
  const isRequired = use === 'required';
  if (element.has('default') && use !== 'optional') element.fail(`An attribute with a default cannot be ${use}`);
  if (!element.has('ref')) {
    if (!element.has('name')) element.fail('xs:attribute needs "name" or "ref"');
    return { ...reader.read('attribute', element), isRequired };
  }
  element.forbidTogether('ref', 'name', 'type', 'form', 'simpleType');
  const declaration = reader.lookUp('attribute', element, element.reference('ref'));
  const valueConstraint = readValueConstraint(element, declaration.type) ?? declaration.valueConstraint;
  if (!keepsFixedValue(valueConstraint, declaration.valueConstraint)) {
    element.fail(`The declaration of ${displayName(declaration.name)} fixes its value`);
  }
  return { ...declaration, valueConstraint, isRequired };
}

/** The attributes among the children of a group or a type. */
export function readAttributeGroup(element: SchemaElement, reader: Reader): AttributeGroup {
  const attributeUses = new Map<string, AttributeUse>();
  const own = element.first('anyAttribute');
  let attributeWildcard = own === undefined ? null : readWildcard(own);
  for (const child of element.all('attribute', 'attributeGroup')) {
    if (child.kind === 'attribute') {
      const use = readAttributeUse(child, reader);
      if (child.token('use') !== 'prohibited') addUses(attributeUses, [use], child);
      continue;
    }
    const group = reader.lookUp('attributeGroup', child, child.reference('ref'));
    addUses(attributeUses, group.attributeUses.values(), child);
    if (group.attributeWildcard === null) continue;
    attributeWildcard = intersection(attributeWildcard ?? group.attributeWildcard, group.attributeWildcard);
    if (!isExpressible(attributeWildcard))
      child.fail('The intersection of the attribute wildcards cannot be expressed');
  }
  return { attributeUses, attributeWildcard };
}

export function addUses(uses: Map<string, AttributeUse>, added: Iterable<AttributeUse>, element: SchemaElement): void {
  for (const use of added) {
    const known = uses.get(use.name.eqName);
    if (known === use) continue;
    if (known !== undefined) element.fail(`The attribute ${displayName(use.name)} is declared twice`);
    if (isIdType(use.type) && [...uses.values()].some(({ type }) => isIdType(type))) {
      element.fail(`${displayName(use.name)} is a second attribute of type xs:ID`);
    }
    uses.set(use.name.eqName, use);
  }
}

/** The `eqName`s of the attributes that a restriction takes away. */
export function prohibitedNames(element: SchemaElement): string[] {
  const prohibited = element.all('attribute').filter((child) => child.token('use') === 'prohibited');
  return prohibited.map((child) => (child.has('ref') ? child.reference('ref') : child.name).eqName);
}
