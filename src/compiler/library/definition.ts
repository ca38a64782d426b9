import type { Builtin } from '../../runtime/functions/builtin.ts';
import type { QName } from '../../runtime/values/qname.ts';
import type { PassedType } from '../ir/nodes.ts';

export interface ParameterDefinition {
  /** Without the `$`. */
  readonly name: string;
  readonly type: PassedType;
  /** The text after `:=`, or null for a required parameter. */
  readonly fallback: string | null;
}

/** The signature of a `Builtin`, parsed. */
export interface Signature {
  readonly name: QName;
  readonly parameters: readonly ParameterDefinition[];
  /** Whether the last parameter repeats. */
  readonly variadic: boolean;
  /** Null for `none`. */
  readonly result: PassedType | null;
}

export interface Definition extends Signature {
  /** The name under which the runtime exports the record. */
  readonly exportName: string;
  readonly builtin: Builtin;
}
