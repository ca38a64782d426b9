import type { QName } from '../../runtime/values/qname.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import { functionKey } from '../../runtime/xquery/function-lookup.ts';
import type { Schema } from '../../schema/schema.ts';
import { globalReference } from '../ir/build.ts';
import type { Expression, Global, Routine } from '../ir/nodes.ts';
import type { Module } from '../syntax/prolog.ts';
import { checkTypesInScope } from './schemas.ts';
import { type Callable, Scope } from './scope.ts';

export interface ModuleVariable {
  readonly name: QName;
  readonly global: Global;
  type?: SequenceType;
  readonly isPublic: boolean;
}

export interface ModuleFunction extends Callable {
  /** An external function has none. */
  readonly routine?: Routine;
  readonly isPublic: boolean;
}

/** Variables by `eqName`, and functions by `functionKey`. */
export class Declarations {
  readonly variables = new Map<string, ModuleVariable>();
  readonly functions = new Map<string, ModuleFunction>();
}

export interface QueryModule {
  readonly syntax: Module;
  readonly scope: ModuleScope;
  /** What it declares itself. */
  readonly own: Declarations;
}

export class ModuleScope extends Scope {
  /** The module's own and those that it imports. All copies of the scope share them. */
  readonly visible = new Declarations();
  /** The variables that an initializer may not see: its own and, in XQuery 1.0, later ones. */
  readonly hidden: readonly Global[] = [];
  /** The namespaces of the schemas that the module imports. */
  readonly importedSchemas: readonly string[] = [];

  /** Each module sees the registered schemas, those that it imports, and those that they import. */
  override schemaFor(namespace: string): Schema | null {
    const { schema } = this.schemas;
    const visible = new Set([...this.importedSchemas, ...(this.options.schema?.namespaces.keys() ?? [])]);
    for (const each of visible) for (const imported of schema?.namespaces.get(each) ?? []) visible.add(imported);
    return visible.has(namespace) ? schema : null;
  }

  override declaredVariable(name: QName): Expression | undefined {
    const { global, type } = this.visible.variables.get(name.eqName) ?? {};
    if (type !== undefined) checkTypesInScope([type], name, this);
    return global === undefined || this.hidden.includes(global) ? undefined : globalReference(global);
  }

  override declaredVariableNames(): QName[] {
    return [...this.visible.variables.values()]
      .filter(({ global }) => !this.hidden.includes(global))
      .map(({ name }) => name);
  }

  override declaredFunction(name: QName, arity: number): Callable | undefined {
    const found = this.visible.functions.get(functionKey(name, arity));
    if (found !== undefined) checkTypesInScope([...found.signature.parameters, found.signature.result], name, this);
    return found;
  }

  override declaredFunctions(): Iterable<Callable> {
    return this.visible.functions.values();
  }
}
