import { typeName } from '../../runtime/values/describe.ts';
import { displayName } from '../../runtime/values/qname.ts';
import { type SchemaType, xs } from '../../runtime/values/types.ts';
import {
  type AttributeType,
  Derivation,
  type ElementDeclaration,
  isEmptiable,
  simpleContentOf,
  structureOf,
} from '../components.ts';
import { isValidlyDerived } from '../derivation.ts';
import { checkNotation, readValueConstraint } from './attributes.ts';
import type { SchemaElement } from './element.ts';
import type { Reader } from './reader.ts';

const ELEMENT_BLOCKS = Derivation.extension | Derivation.restriction | Derivation.substitution;

export function readElementDeclaration(element: SchemaElement, reader: Reader): ElementDeclaration {
  const declaration: ElementDeclaration = {
    kind: 'element',
    name: element.name,
    isNillable: element.flag('nillable'),
    isAbstract: element.flag('abstract'),
    block: element.derivations('block') & ELEMENT_BLOCKS,
    final: element.derivations('final'),
    identityConstraints: element.all('unique', 'key', 'keyref').map((each) => reader.read('identityConstraint', each)),
    type: xs.anyType,
    valueConstraint: null,
    // The head is read first, so it is linked first too.
    head: element.has('substitutionGroup')
      ? reader.lookUp('element', element, element.reference('substitutionGroup'))
      : null,
  };
  reader.links.push(() => linkType(declaration, element, reader));
  return declaration;
}

function linkType(declaration: ElementDeclaration, element: SchemaElement, reader: Reader): void {
  const { head, name } = declaration;
  const type = reader.typeOf(element, 'type') ?? head?.type ?? xs.anyType;
  declaration.type = type;
  if (head !== null && !isValidlyDerived(type, head.type, head.final)) {
    const reason = `${typeName(type)} is not derived from ${typeName(head.type)} in a way that it allows`;
    element.fail(`${displayName(name)} cannot substitute for ${displayName(head.name)}: ${reason}`);
  }
  if (type.variety !== 'complex') checkNotation(type, element);
  if (element.has('default') || element.has('fixed')) {
    declaration.valueConstraint = readValueConstraint(element, typeOfValue(type, element));
  }
}

/** Part 1 §3.3.6, Element Default Valid. */
function typeOfValue(type: SchemaType, element: SchemaElement): AttributeType {
  if (type.variety === 'complex' && type.content === 'mixed') {
    const { particle } = structureOf(type);
    if (particle === null || isEmptiable(particle)) return xs.anySimpleType;
  }
  return simpleContentOf(type) ?? element.fail('An element that cannot hold just text has no default or fixed value');
}
