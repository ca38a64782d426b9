import * as runtime from '../../runtime/index.ts';
import { Decimal } from '../../runtime/values/decimal.ts';
import { Boxed } from '../../runtime/values/item.ts';
import { atomicToString } from '../../runtime/values/lexical.ts';
import { QName } from '../../runtime/values/qname.ts';
import { type SchemaType, xs } from '../../runtime/values/types.ts';
import {
  type Code,
  call,
  destructure,
  literal,
  member,
  type Name,
  type Names,
  object,
  type Statement,
  UNDEFINED,
} from './estree.ts';
import type { Linkage } from './linkage.ts';
import { js, statement } from './template.ts';

export type RuntimeExport = keyof typeof runtime;

const EXPORT_NAMES = new Map<unknown, RuntimeExport>(
  Object.entries(runtime).map(([name, value]) => [value, name as RuntimeExport]),
);
const TYPE_NAMES = new Map<unknown, string>(Object.entries(xs).map(([name, type]) => [type, name]));

/** The top of a program: what it takes from the runtime, and the values that it makes once. */
export class Constants {
  /** Values that cannot be written as code. A prepared program gets them handed in, and a module rebuilds them. */
  readonly captured: unknown[] = [];
  /** The exports of the runtime that the program reads. */
  readonly used = new Set<RuntimeExport>();
  private readonly names: Names;
  private readonly shared: Linkage['shared'];
  private readonly imports = new Map<string, Name>();
  private readonly declarations: Statement[] = [];
  private readonly declared = new Map<unknown, Name>();

  constructor({ names, shared }: Linkage) {
    this.names = names;
    this.shared = shared;
  }

  runtime(exportName: RuntimeExport): Name {
    let name = this.imports.get(exportName);
    if (name === undefined) {
      name = this.names.fixed(exportName);
      this.imports.set(exportName, name);
      this.used.add(exportName);
    }
    return name;
  }

  /** Declares a constant, once for each key. Units that are loaded apart get the same object. */
  declare(key: unknown, role: string, make: () => Code): Name {
    let name = this.declared.get(key);
    if (name === undefined) {
      const made = make();
      const code = this.shared === null ? made : js`linker.values[${literal(this.shared.of(key))}] ??= ${made}`;
      name = this.names.fresh(role);
      this.declared.set(key, name);
      this.declarations.push(statement`const ${name} = ${code};`);
    }
    return name;
  }

  /** The body of a built-in, under the name of its record. */
  builtin(exportName: string): Name {
    const key = `builtin ${exportName}`;
    let name = this.declared.get(key);
    if (name === undefined) {
      name = this.names.fixed(exportName);
      this.declared.set(key, name);
      this.used.add(exportName as RuntimeExport);
      this.declarations.push(statement`const ${name} = ${member(js`runtime`, name)}.body;`);
    }
    return name;
  }

  /** A slot for a value that is made on first use, so that its errors wait until then. */
  lazySlot(role: string): Name {
    const name = this.names.fresh(role);
    this.declarations.push(statement`let ${name};`);
    return name;
  }

  /** Code for a value, which is made once if it is an object. */
  quote(value: unknown, role = 'constant'): Code {
    if (
      typeof value !== 'object' ||
      value === null ||
      !isPlain(value) ||
      EXPORT_NAMES.has(value) ||
      isSchemaType(value)
    ) {
      return this.quoteInPlace(value);
    }
    return this.declare(value, role, () => this.quoteInPlace(value));
  }

  statements(): Statement[] {
    const imports = [...this.imports.keys()].sort().map((name) => this.imports.get(name) as Name);
    return [...(imports.length > 0 ? [destructure(imports, js`runtime`)] : []), ...this.declarations];
  }

  /** Code for a value, in which plain objects and arrays stand as literals. */
  quoteInPlace(value: unknown): Code {
    if (value === undefined) return UNDEFINED;
    if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return literal(value as string);
    const known = this.declared.get(value);
    if (known !== undefined) return known;
    const exportName = EXPORT_NAMES.get(value);
    if (exportName !== undefined) return this.runtime(exportName);
    const typeName = TYPE_NAMES.get(value);
    if (typeName !== undefined) return member(this.runtime('xs'), this.names.fixed(typeName));
    if (value instanceof QName) return this.quoteName(value);
    if (value instanceof Boxed) return this.declare(value, 'value', () => this.quoteBoxed(value));
    if (value instanceof Map) return this.declare(value, 'map', () => js`new Map(${this.quoteInPlace([...value])})`);
    if (value instanceof Set) return this.declare(value, 'set', () => js`new Set(${this.quoteInPlace([...value])})`);
    if (Array.isArray(value)) return js`[${value.map((element) => this.quoteInPlace(element))}]`;
    if (isPlain(value) && !isSchemaType(value)) {
      return object(Object.entries(value).map(([key, property]) => [key, this.quoteInPlace(property)]));
    }
    return this.declare(value, 'captured', () => js`captured[${literal(this.captured.push(value) - 1)}]`);
  }

  private quoteName({ namespaceURI, localName, prefix, eqName }: QName): Code {
    const parts = namespaceURI === '' && prefix === '' ? [localName] : [namespaceURI, localName, prefix];
    return this.declare(
      `name ${prefix} ${eqName}`,
      'name',
      () => js`new ${this.runtime('QName')}(${parts.map(literal)})`,
    );
  }

  private quoteBoxed(boxed: Boxed): Code {
    const { value } = boxed;
    const type = this.quoteInPlace(boxed.type);
    if (value instanceof Decimal) {
      return js`new ${this.runtime('Boxed')}(${type}, new ${this.runtime('Decimal')}(${literal(value.toString())}))`;
    }
    if (typeof value !== 'object' || value instanceof QName) {
      return js`new ${this.runtime('Boxed')}(${type}, ${this.quoteInPlace(value)})`;
    }
    return call(
      this.runtime('castAtomic'),
      [literal(atomicToString(boxed)), type, this.runtime('NO_NAMESPACES')],
      null,
    );
  }
}

function isPlain(value: object): boolean {
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

function isSchemaType(value: object): value is SchemaType {
  return 'variety' in value && 'base' in value;
}
