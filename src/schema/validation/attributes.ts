import { type Namespaces, XML_NAMESPACE } from '../../runtime/namespaces.ts';
import { Attribute } from '../../runtime/tree/node.ts';
import { payloadOf } from '../../runtime/values/item.ts';
import { displayName, QName } from '../../runtime/values/qname.ts';
import type { AttributeDeclaration, ValueConstraint } from '../components.ts';
import { isIdType } from '../derivation.ts';
import { instanceAttribute } from '../instance-attributes.ts';
import { allowsNamespace } from '../wildcards.ts';
import { alternatives } from './expectations.ts';
import type { Fault } from './faults.ts';
import type { Plans, TypePlan, ValuePlan } from './plans.ts';
import type { ValueChecker } from './values.ts';

/** Validates and annotates the attributes of one element after another (Part 1 §3.4.4, clauses 3 to 5). */
export class AttributeChecker {
  // The latest element's, with what its defaults have added.
  attributes: Attribute | null = null;
  namespaces!: Namespaces;
  private element = 0;
  private readonly values: ValueChecker;
  private readonly faults: Fault[];

  constructor(values: ValueChecker, faults: Fault[]) {
    this.values = values;
    this.faults = faults;
  }

  check(first: Attribute | null, namespaces: Namespaces, element: number, type: TypePlan, plans: Plans): void {
    this.attributes = first;
    this.namespaces = namespaces;
    this.element = element;
    let expected = 0;
    for (let attribute = first; attribute !== null; attribute = attribute.next) {
      const plan = type.attributes.get(attribute.name.eqName);
      if (plan === undefined) {
        this.checkUndeclared(attribute, type, plans);
      } else {
        if (plan.isExpected) expected++;
        this.checkValue(attribute, plan.use, plan.value);
      }
    }
    if (expected < type.expectedAttributes.length) this.supplyAbsent(type);
  }

  private checkValue(attribute: Attribute, declaration: AttributeDeclaration, plan: ValuePlan): void {
    attribute.annotation = declaration.type;
    attribute.idType ??= plan.idType;
    const { name, value } = attribute;
    this.values.check(value, plan, declaration.valueConstraint, this.namespaces, this.element, name);
  }

  private checkUndeclared(attribute: Attribute, type: TypePlan, plans: Plans): void {
    const { name } = attribute;
    const wildcard = type.attributeWildcard;
    let declaration = instanceAttribute(name);
    if (declaration === undefined) {
      if (wildcard === null || !allowsNamespace(wildcard, name.namespaceURI)) {
        const names = Array.from(type.attributes.values(), ({ use }) => displayName(use.name));
        this.report(`Found the attribute ${displayName(name)}, but expected ${alternatives(names) || 'none'}`, name);
      } else if (wildcard.process !== 'skip') {
        declaration = plans.schema.find('attribute', name);
        if (declaration === undefined && wildcard.process === 'strict') {
          this.report(`No schema declares the attribute ${displayName(name)}`, name);
        }
      }
    }
    if (declaration === undefined) return;
    if (isIdType(declaration.type) && this.hasId(type)) this.report('An element can have only one ID attribute', name);
    this.checkValue(attribute, declaration, plans.of(declaration.type).value as ValuePlan);
  }

  private hasId(type: TypePlan): boolean {
    for (let attribute = this.attributes; attribute !== null; attribute = attribute.next) {
      if (attribute.annotation !== null && isIdType(attribute.annotation)) return true;
    }
    return [...type.attributes.values()].some(({ use }) => isIdType(use.type));
  }

  private supplyAbsent(type: TypePlan): void {
    for (const { use, value } of type.expectedAttributes) {
      let last: Attribute | null = null;
      let present = this.attributes;
      for (; present !== null && !present.name.equals(use.name); present = present.next) last = present;
      if (present !== null) continue;
      if (use.isRequired) {
        this.report(`The required attribute ${displayName(use.name)} is missing`, null);
        continue;
      }
      const constraint = use.valueConstraint as ValueConstraint;
      this.namespaces = withPrefixesOf(constraint, this.namespaces);
      const added = new Attribute(this.withPrefix(use.name), constraint.text, use.type);
      if (last === null) this.attributes = added;
      else last.next = added;
      if (value.hasIdentifiers) this.checkValue(added, use, value);
    }
  }

  private withPrefix(name: QName): QName {
    const { namespaceURI, localName } = name;
    if (namespaceURI === '') return name;
    if (namespaceURI === XML_NAMESPACE) return new QName(namespaceURI, localName, 'xml');
    for (const [prefix, uri] of this.namespaces) {
      if (uri === namespaceURI && prefix !== '') return new QName(namespaceURI, localName, prefix);
    }
    let suffix = 0;
    while (this.namespaces.has(`ns${suffix}`)) suffix++;
    this.namespaces = new Map(this.namespaces).set(`ns${suffix}`, namespaceURI);
    return new QName(namespaceURI, localName, `ns${suffix}`);
  }

  private report(message: string, attribute: QName | null): void {
    this.faults.push({ kind: 'invalid', message, element: this.element, attribute });
  }
}

/** A default that is a QName brings the binding of its prefix with it from the schema. */
export function withPrefixesOf({ value }: ValueConstraint, namespaces: Namespaces): Namespaces {
  let scope = namespaces;
  for (const item of value) {
    const name = payloadOf(item);
    if (!(name instanceof QName) || name.prefix === '' || name.prefix === 'xml' || scope.has(name.prefix)) continue;
    scope = new Map(scope).set(name.prefix, name.namespaceURI);
  }
  return scope;
}
