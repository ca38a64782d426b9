import { firstAsNumber, firstAsString, firstOnly } from '../../runtime/index.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { atomize, check } from './build.ts';
import { call } from './call.ts';
import type { Blame, Expression } from './nodes.ts';

/** The function conversion rules (XPath 3.1 §3.1.5.2). */
export function convert(
  value: Expression,
  required: SequenceType,
  blame: Blame,
  compatibilityMode = false,
): Expression {
  if (required.item?.kind === 'item' && required.occurrence === '*') return value;
  const prepared = compatibilityMode ? convertAsXPath1(value, required) : value;
  const operand = required.item?.kind === 'atomic' ? atomize(prepared) : prepared;
  return check(operand, required, true, blame);
}

function convertAsXPath1(value: Expression, { item, occurrence }: SequenceType): Expression {
  if (item === null || occurrence === '*' || occurrence === '+') return value;
  const type = item.kind === 'atomic' ? item.type : null;
  if (type === xs.string) return call(firstAsString, [value]);
  if (type === xs.double || type === xs.numeric) return call(firstAsNumber, [value]);
  return call(firstOnly, [value]);
}
