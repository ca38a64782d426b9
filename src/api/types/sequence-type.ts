import { sequenceTypeToString } from '../../runtime/values/describe.ts';
import type { QName } from '../../runtime/values/qname.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';

/** A sequence type, its syntax (`'xs:integer*'`), or the name of a schema type for exactly one value of it. */
export type Type = XSequenceType | QName | string;

/** The type of a variable, an argument or a result. */
export class XSequenceType {
  /** How many items a sequence may have. Each value is the indicator as it is written. */
  static readonly OccurrenceIndicator = { ONE: '', ZERO_OR_ONE: '?', ZERO_OR_MORE: '*', ONE_OR_MORE: '+' } as const;

  /** @internal */
  readonly type: SequenceType;

  /** @internal */
  constructor(type: SequenceType) {
    this.type = type;
  }

  /** The type in the syntax of XPath. */
  toString(): string {
    return sequenceTypeToString(this.type);
  }
}

export declare namespace XSequenceType {
  /** How many items a sequence may have. */
  type OccurrenceIndicator = '' | '?' | '*' | '+';
}
