import { fail } from '../../runtime/errors.ts';
import {
  ARRAY_NAMESPACE,
  ERROR_NAMESPACE,
  FN_NAMESPACE,
  MAP_NAMESPACE,
  MATH_NAMESPACE,
  type Namespaces,
  XS_NAMESPACE,
  XSI_NAMESPACE,
} from '../../runtime/namespaces.ts';
import { resolveURI } from '../../runtime/uri.ts';
import { isReservedBinding } from '../../runtime/xquery/names.ts';
import type { PrologDefaults } from '../options.ts';
import type { Declaration, DeclarationOf, Module, Setting } from '../syntax/prolog.ts';
import { decimalFormatOf } from './decimal-formats.ts';
import type { Scope } from './scope.ts';

export const PREDECLARED_NAMESPACES: Namespaces = new Map([
  ['xs', XS_NAMESPACE],
  ['xsi', XSI_NAMESPACE],
  ['fn', FN_NAMESPACE],
  ['math', MATH_NAMESPACE],
  ['map', MAP_NAMESPACE],
  ['array', ARRAY_NAMESPACE],
  ['err', ERROR_NAMESPACE],
  ['local', 'http://www.w3.org/2005/xquery-local-functions'],
]);

const REPEAT_ERRORS: Readonly<Record<Setting, string>> = {
  'boundary-space': 'XQST0068',
  'default collation': 'XQST0038',
  'base-uri': 'XQST0032',
  construction: 'XQST0067',
  ordering: 'XQST0065',
  'default order': 'XQST0069',
  'copy-namespaces': 'XQST0055',
  'default element namespace': 'XQST0066',
  'default function namespace': 'XQST0066',
};

/** The scope after the first part of a prolog: its namespaces, setters and decimal formats (XQuery 3.1 §4.3–4.14). */
export function applySettings<S extends Scope>({ target, declarations }: Module, initial: S): S {
  let scope = initial;
  const declared = new Set<string>();
  const once = (subject: string, code: string): void => {
    if (declared.has(subject)) fail(code, `The prolog declares ${subject} twice`);
    declared.add(subject);
  };
  const apply = (declaration: Declaration): S => {
    switch (declaration.kind) {
      case 'setter':
        once(declaration.setting, REPEAT_ERRORS[declaration.setting]);
        return applySetter(declaration, scope);
      case 'namespace':
      case 'moduleImport':
        if (declaration.prefix === null || repeatsTarget(declaration, target)) return scope;
        once(`the prefix "${declaration.prefix}"`, 'XQST0033');
        return withNamespace(declaration.prefix, declaration.uri, scope);
      case 'decimalFormat': {
        const name = declaration.name === null ? '' : scope.resolve(declaration.name).eqName;
        once(name === '' ? 'the default decimal format' : `the decimal format ${name}`, 'XQST0111');
        return scope.with({
          decimalFormats: new Map(scope.decimalFormats).set(name, decimalFormatOf(declaration.properties)),
        });
      }
      case 'schemaImport':
        if (declaration.prefix === null) return scope;
        if (declaration.prefix === '') once('default element namespace', 'XQST0066');
        else if (declaration.uri === '') fail('XQST0057', 'A prefix cannot stand for a schema without a namespace');
        else once(`the prefix "${declaration.prefix}"`, 'XQST0033');
        return withNamespace(declaration.prefix, declaration.uri, scope);
      default:
        return scope;
    }
  };
  // The name of a decimal format may use a prefix that is declared after it.
  const formats = declarations.filter(({ kind }) => kind === 'decimalFormat');
  const others = declarations.filter(({ kind }) => kind !== 'decimalFormat');
  for (const declaration of [...(target === null ? [] : [target]), ...others, ...formats]) {
    scope = scope.diagnostics.attempt(scope.locate(declaration.offset), () => apply(declaration)) ?? scope;
  }
  return scope.with({ defaultCollation: resolveURI(scope.defaultCollation, scope.baseURI) });
}

/** A module may import the other modules of its namespace under the prefix that it has itself. */
function repeatsTarget(
  { kind, prefix, uri }: DeclarationOf<'namespace' | 'moduleImport'>,
  target: Module['target'],
): boolean {
  return kind === 'moduleImport' && prefix === target?.prefix && uri === target.uri;
}

function applySetter<S extends Scope>({ setting, value }: DeclarationOf<'setter'>, scope: S): S {
  const set = (changes: Partial<PrologDefaults>): S => scope.with({ settings: { ...scope.settings, ...changes } });
  switch (setting) {
    case 'boundary-space':
      return set({ boundarySpace: value as PrologDefaults['boundarySpace'] });
    case 'construction':
      return set({ construction: value as PrologDefaults['construction'] });
    case 'default order':
      return set({ emptyOrder: value as PrologDefaults['emptyOrder'] });
    case 'copy-namespaces':
      return set({
        preservesNamespaces: !value.includes('no-preserve'),
        inheritsNamespaces: !value.includes('no-inherit'),
      });
    case 'ordering':
      return scope;
    case 'base-uri':
      return scope.with({ baseURI: resolveURI(value, scope.baseURI) });
    case 'default collation':
      return scope.with({ defaultCollation: value });
    case 'default element namespace':
      return withNamespace('', value, scope);
    case 'default function namespace':
      checkBinding('', value);
      return scope.with({ defaultFunctionNamespace: value });
  }
}

function withNamespace<S extends Scope>(prefix: string, uri: string, scope: S): S {
  checkBinding(prefix, uri);
  const namespaces = new Map(scope.namespaces).set(prefix, uri);
  if (uri === '') namespaces.delete(prefix);
  return scope.with({ namespaces });
}

function checkBinding(prefix: string, uri: string): void {
  if (prefix !== 'xml' && !isReservedBinding(prefix, uri)) return;
  fail(
    'XQST0070',
    `A prolog cannot bind ${prefix === '' ? 'a default namespace' : `the prefix "${prefix}"`} to "${uri}"`,
  );
}
