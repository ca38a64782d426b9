import type { Namespaces } from '../../runtime/namespaces.ts';
import type { Attribute } from '../../runtime/tree/node.ts';
import { quote } from '../../runtime/values/lexical.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { Refusal } from '../../runtime/values/refusal.ts';
import { xs } from '../../runtime/values/types.ts';
import type { AttributeType, ElementDeclaration, IdentityConstraint, NameTest, Path } from '../components.ts';
import { parseValue, valueKey } from '../value-space.ts';
import type { Fault } from './faults.ts';

// Identity constraints (Part 1 §3.11.4), checked in one pass over the events.

/** The key sequences of one constraint. False marks one that two children supplied, which identifies neither. */
type Table = Map<string, boolean>;

/** An open element whose declaration has a constraint. */
interface Scope {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
  readonly table: Table;
  readonly references: Target[];
}

/** An element that a selector has chosen. A field is undefined until it is met, and null if it has no value. */
interface Target {
  readonly scope: Scope;
  readonly depth: number;
  readonly element: number;
  readonly keys: (string | null | undefined)[];
  readonly texts: string[];
}

/** An open element that is the field of a target. */
interface Field {
  readonly target: Target;
  readonly index: number;
  readonly depth: number;
}

export class KeyChecker {
  private readonly faults: Fault[];
  /** The open elements, from the outermost that has a constraint. */
  private readonly names: QName[] = [];
  private readonly scopes: Scope[] = [];
  private readonly targets: Target[] = [];
  private readonly fields: Field[] = [];
  /** By depth, the tables that an open element has from its children, where an open keyref needs them. */
  private readonly inherited: (Map<IdentityConstraint, Table> | undefined)[] = [];

  constructor(faults: Fault[]) {
    this.faults = faults;
  }

  get isActive(): boolean {
    return this.names.length > 0;
  }

  start(
    name: QName,
    declaration: ElementDeclaration | null,
    attributes: Attribute | null,
    namespaces: Namespaces,
    element: number,
  ): void {
    const depth = this.names.push(name);
    if (declaration !== null) {
      for (const constraint of declaration.identityConstraints) {
        this.scopes.push({ constraint, depth, table: new Map(), references: [] });
      }
    }
    for (const scope of this.scopes) {
      if (this.isSelected(scope.constraint.selector.paths, scope.depth, null)) {
        this.targets.push({ scope, depth, element, keys: [], texts: [] });
      }
    }
    for (const target of this.targets) {
      const { fields, category } = target.scope.constraint;
      for (let index = 0; index < fields.length; index++) {
        const { paths, text } = fields[index];
        if (this.isSelected(paths, target.depth, null)) {
          this.fields.push({ target, index, depth });
          if (category === 'key' && declaration?.isNillable) this.report(target, `has the nillable field ${text}`);
        }
        for (let attribute = attributes; attribute !== null; attribute = attribute.next) {
          if (!this.isSelected(paths, target.depth, attribute.name)) continue;
          if (attribute.annotation === null) this.report(target, `has a field, ${text}, without a simple type`);
          this.setField(target, index, attribute.value, attribute.annotation as AttributeType | null, namespaces);
        }
      }
    }
  }

  /** The type is null unless the content is simple, and the text is null if the element is nil. */
  end(text: string | null, type: AttributeType | null, namespaces: Namespaces): void {
    const { names, fields, targets, scopes } = this;
    const depth = names.length;
    while (fields.at(-1)?.depth === depth) {
      const { target, index } = fields.pop() as Field;
      if (type === null) this.report(target, `has a field, ${names[depth - 1].lexicalName}, without a simple type`);
      this.setField(target, index, text, type, namespaces);
    }
    while (targets.at(-1)?.depth === depth) this.complete(targets.pop() as Target);
    if (scopes.at(-1)?.depth === depth || this.inherited[depth] !== undefined) this.closeScopes(depth);
    names.pop();
  }

  private isSelected(paths: readonly Path[], from: number, attribute: QName | null): boolean {
    const { names } = this;
    for (const { isDeep, steps, attribute: test } of paths) {
      const start = names.length - steps.length;
      if (isDeep ? start < from : start !== from) continue;
      if (test === null ? attribute !== null : attribute === null || !passes(attribute, test)) continue;
      let index = 0;
      while (index < steps.length && passes(names[start + index], steps[index])) index++;
      if (index === steps.length) return true;
    }
    return false;
  }

  private setField(target: Target, index: number, text: string | null, type: AttributeType | null, scope: Namespaces) {
    if (target.keys[index] !== undefined) {
      this.report(target, `allows only one ${target.scope.constraint.fields[index].text}`);
    }
    const items = text === null ? null : parseValue(text, type ?? xs.anySimpleType, scope);
    target.keys[index] = items === null ? null : items instanceof Refusal ? text : valueKey(items);
    target.texts[index] = text ?? '';
  }

  private complete(target: Target): void {
    const { constraint, table, references } = target.scope;
    const absent = constraint.fields.find((_, index) => typeof target.keys[index] !== 'string');
    if (absent !== undefined) {
      if (constraint.category === 'key') this.report(target, `needs a value for ${absent.text}`);
    } else if (constraint.category === 'keyref') {
      references.push(target);
    } else if (table.size === table.set(keyOf(target), true).size) {
      this.report(target, `already has the value ${describeValues(target)}`);
    }
  }

  private closeScopes(depth: number): void {
    const closed = this.scopes.splice(this.scopes.findLastIndex((scope) => scope.depth < depth) + 1);
    const tables = this.inherited[depth] ?? new Map<IdentityConstraint, Table>();
    this.inherited[depth] = undefined;
    for (const { constraint, table } of closed) {
      for (const [key, isDistinct] of tables.get(constraint) ?? []) if (isDistinct) table.set(key, true);
      tables.set(constraint, table);
    }
    for (const { constraint, references } of closed) {
      const key = constraint.referenced as IdentityConstraint;
      for (const target of references) {
        if (tables.get(key)?.get(keyOf(target))) continue;
        this.report(target, `refers to ${describeValues(target)}, which is no value of the key ${key.name.localName}`);
      }
    }
    for (const [key, table] of tables) {
      if (this.scopes.some(({ constraint }) => constraint.referenced === key)) this.passUp(key, table, depth - 1);
    }
  }

  private passUp(constraint: IdentityConstraint, table: Table, depth: number): void {
    const tables = this.inherited[depth] ?? new Map<IdentityConstraint, Table>();
    this.inherited[depth] = tables;
    const merged = tables.get(constraint) ?? new Map();
    tables.set(constraint, merged);
    for (const [key, isDistinct] of table) if (isDistinct) merged.set(key, !merged.has(key));
  }

  private report({ scope, element }: Target, predicate: string): void {
    const { category, name } = scope.constraint;
    const subject = `The ${category === 'unique' ? 'unique constraint' : category} ${name.localName}`;
    this.faults.push({ kind: 'invalid', message: `${subject} ${predicate}`, element, attribute: null });
  }
}

function passes(name: QName, { namespaceURI, localName }: NameTest): boolean {
  return (
    (localName === null || localName === name.localName) && (namespaceURI ?? name.namespaceURI) === name.namespaceURI
  );
}

function keyOf({ keys }: Target): string {
  return keys.length === 1 ? (keys[0] as string) : keys.join('\x02');
}

function describeValues({ texts }: Target): string {
  return texts.map(quote).join(', ');
}
