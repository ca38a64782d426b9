import type { QName } from '../../runtime/values/qname.ts';
import { xs } from '../../runtime/values/types.ts';

type TypeName =
  | 'ANYTYPE'
  | 'UNTYPED'
  | 'ANYSIMPLETYPE'
  | 'ANYATOMICTYPE'
  | 'UNTYPEDATOMIC'
  | 'STRING'
  | 'NORMALIZEDSTRING'
  | 'TOKEN'
  | 'LANGUAGE'
  | 'NAME'
  | 'NCNAME'
  | 'NMTOKEN'
  | 'ID'
  | 'IDREF'
  | 'ENTITY'
  | 'NMTOKENS'
  | 'IDREFS'
  | 'ENTITIES'
  | 'ANYURI'
  | 'BOOLEAN'
  | 'DECIMAL'
  | 'FLOAT'
  | 'DOUBLE'
  | 'INTEGER'
  | 'NONPOSITIVEINTEGER'
  | 'NEGATIVEINTEGER'
  | 'NONNEGATIVEINTEGER'
  | 'POSITIVEINTEGER'
  | 'LONG'
  | 'INT'
  | 'SHORT'
  | 'BYTE'
  | 'UNSIGNEDLONG'
  | 'UNSIGNEDINT'
  | 'UNSIGNEDSHORT'
  | 'UNSIGNEDBYTE'
  | 'NUMERIC'
  | 'ERROR'
  | 'DURATION'
  | 'YEARMONTHDURATION'
  | 'DAYTIMEDURATION'
  | 'DATETIME'
  | 'DATE'
  | 'TIME'
  | 'GYEARMONTH'
  | 'GYEAR'
  | 'GMONTHDAY'
  | 'GDAY'
  | 'GMONTH'
  | 'HEXBINARY'
  | 'BASE64BINARY'
  | 'QNAME'
  | 'NOTATION';

type TypeConstants = { readonly [Name in TypeName as `${Name}_QNAME`]: QName } & {
  /** What `getValueType()` returns. */
  readonly Type: { readonly [Name in TypeName]: Name };
};

function defineTypeConstants(): TypeConstants {
  const types = Object.entries(xs).map(
    ([name, type]) => [name.toUpperCase() as Uppercase<keyof typeof xs> satisfies TypeName, type] as const,
  );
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
