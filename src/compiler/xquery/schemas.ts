import { fail } from '../../runtime/errors.ts';
import { validateOperand } from '../../runtime/index.ts';
import { FN_NAMESPACE, XS_NAMESPACE } from '../../runtime/namespaces.ts';
import type { Validation } from '../../runtime/validation.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import type { ItemType, SequenceType } from '../../runtime/values/sequence-type.ts';
import { XQUERY_CODES } from '../../schema/validation/faults.ts';
import { constant } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import type { Module } from '../syntax/prolog.ts';
import { lowerExpression } from './expression.ts';
import type { ModuleScope } from './module.ts';
import type { Scope } from './scope.ts';
import { resolveTypeName } from './types.ts';

/** XQuery 3.1 §4.11. */
export function importSchemas({ declarations }: Module, scope: ModuleScope): ModuleScope {
  const { schemas, diagnostics, settings } = scope;
  const imports = declarations.filter((declaration) => declaration.kind === 'schemaImport');
  const importedSchemas = imports.map(({ uri }) => uri);
  for (const [index, { uri, locations, offset }] of imports.entries()) {
    diagnostics.attempt(scope.locate(offset), () => {
      if (importedSchemas.includes(uri, index + 1))
        fail('XQST0058', `The prolog imports the schema for "${uri}" twice`);
      if (schemas.has(uri)) return;
      schemas.add(schemas.find(uri, locations, scope.baseURI, (message) => fail('XQST0059', message)));
    });
  }
  const construction = settings.construction ?? (schemas.schema === null ? 'strip' : 'preserve');
  return scope.with({ importedSchemas, settings: { ...settings, construction } });
}

/** XQuery 1.0 §4.11: a module can use what another declares only if it knows the types in that declaration. */
export function checkTypesInScope(types: readonly SequenceType[], owner: QName, scope: Scope): void {
  if (scope.version >= '3.0') return;
  for (const { item } of types) {
    const name = item && componentNameIn(item);
    if (name && name.namespaceURI !== XS_NAMESPACE && scope.schemaFor(name.namespaceURI) === null) {
      fail(
        'XQST0036',
        `${displayName(owner)} is declared with ${displayName(name)}, whose schema is not imported here`,
      );
    }
  }
}

function componentNameIn(item: ItemType): QName | null {
  if (item.kind !== 'node') return item.kind === 'atomic' ? item.type.name : null;
  if (item.documentElement !== undefined) return componentNameIn(item.documentElement);
  return item.declared?.name ?? item.annotation?.name ?? null;
}

export function lowerValidate({ mode, operand }: ast.Node<'validate'>, scope: Scope): Expression {
  const validation: Validation = {
    schema: scope.schemas.require(),
    mode: typeof mode === 'string' ? mode : resolveTypeName(mode, 'XQST0104', scope),
    codes: XQUERY_CODES,
  };
  return call(validateOperand, [lowerExpression(operand, scope), constant(validation)]);
}

/** Whether a function can return typed nodes of its own making. `options` is its second argument, or null if unknown. */
export function mayMakeTypes({ namespaceURI, localName }: QName, options: ast.Expression | null | undefined): boolean {
  if (namespaceURI !== FN_NAMESPACE) return false;
  if (localName === 'transform' || localName === 'load-xquery-module') return true;
  if (localName !== 'json-to-xml' || options === undefined) return false;
  return (
    options?.kind !== 'map' || options.entries.some(({ key }) => key.kind !== 'string' || key.value === 'validate')
  );
}
