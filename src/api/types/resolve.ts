import { type CompileOptions, DEFAULT_OPTIONS } from '../../compiler/options.ts';
import { parseSequenceType } from '../../compiler/xquery/index.ts';
import { QName } from '../../runtime/values/qname.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import type { Schema } from '../../schema/schema.ts';
import { wrongArgument } from '../arguments.ts';
import { adopt } from '../border/adopt.ts';
import { withinEngineLimits } from '../running/failures.ts';
import { type Type, XSequenceType } from './sequence-type.ts';
import { sequenceTypeNamed } from './sequence-type-factory.ts';

export function sequenceTypeOf(
  given: Type,
  schema: Schema | null,
  { namespaces }: Pick<CompileOptions, 'namespaces'> = DEFAULT_OPTIONS,
): SequenceType {
  const type = adopt(given);
  if (type instanceof XSequenceType) return type.type;
  if (type instanceof QName) return sequenceTypeNamed(type, schema);
  if (typeof type === 'string')
    return withinEngineLimits(() => parseSequenceType(type, { ...DEFAULT_OPTIONS, namespaces, schema }));
  return wrongArgument('A type', "an XSequenceType, a QName or text such as 'xs:integer*'", type);
}
