import type { Binding, Expression, Name, Placed, SequenceType } from './ast.ts';

interface Shapes {
  namespace: { prefix: string; uri: string };
  /** A declaration that may appear once, such as `declare boundary-space strip`. */
  setter: { setting: Setting; value: string };
  decimalFormat: { name: Name | null; properties: readonly (readonly [name: string, value: string])[] };
  schemaImport: { prefix: string | null; uri: string; locations: readonly string[] };
  moduleImport: { prefix: string | null; uri: string; locations: readonly string[] };
  /** The value of an external variable or context item is its default. */
  variable: Binding & { annotations: readonly Name[]; isExternal: boolean; value: Expression | null };
  contextItem: { type: SequenceType | null; isExternal: boolean; value: Expression | null };
  /** An external function has no body. */
  function: {
    name: Name;
    annotations: readonly Name[];
    parameters: readonly Binding[];
    result: SequenceType | null;
    body: Expression | null;
  };
  option: { name: Name; value: string };
}

export type Setting =
  | 'boundary-space'
  | 'default collation'
  | 'base-uri'
  | 'construction'
  | 'ordering'
  | 'default order'
  | 'copy-namespaces'
  | 'default element namespace'
  | 'default function namespace';

export type DeclarationKind = keyof Shapes;
export type DeclarationOf<K extends DeclarationKind> = { readonly kind: K } & Placed & Readonly<Shapes[K]>;
export type Declaration = { [K in DeclarationKind]: DeclarationOf<K> }[DeclarationKind];

/** A main module has a body, and a library module a target namespace. */
export interface Module {
  readonly target: DeclarationOf<'namespace'> | null;
  readonly declarations: readonly Declaration[];
  readonly body: Expression | null;
}
