import type { QName } from '../../runtime/values/qname.ts';
import { xs } from '../../runtime/values/types.ts';

type TypeName = Uppercase<keyof typeof xs>;

type TypeConstants = { readonly [Name in TypeName as `${Name}_QNAME`]: QName } & {
  /** What `getValueType()` returns. */
  readonly Type: { readonly [Name in TypeName]: Name };
};

function defineTypeConstants(): TypeConstants {
  const types = Object.entries(xs).map(([name, type]) => [name.toUpperCase(), type] as const);
  return Object.freeze({
    ...Object.fromEntries(types.map(([name, type]) => [`${name}_QNAME`, type.name])),
    Type: Object.freeze(Object.fromEntries(types.map(([name]) => [name, name]))),
  }) as TypeConstants;
}

/** The built-in types, by their local names in capitals: `DOUBLE_QNAME`, `DATETIME_QNAME`, `Type.DOUBLE`. */
export const XTypeConstants: TypeConstants = /* @__PURE__ */ defineTypeConstants();

export declare namespace XTypeConstants {
  /** A built-in type: its local name in capitals. */
  type Type = TypeName;
}
