import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import type { Sequence } from '../values/item.ts';
import type { QName } from '../values/qname.ts';
import type { SequenceType } from '../values/sequence-type.ts';

/** A value that was supplied, as against one that was not. */
interface Holder {
  readonly value: Sequence;
}

/** Parameters by `eqName`, as a short list that never changes. Null is the empty set. */
export interface ParameterSet extends Holder {
  readonly name: string;
  readonly rest: ParameterSet | null;
}

function entryNamed(set: ParameterSet | null, name: string): ParameterSet | null {
  let entry = set;
  while (entry !== null && entry.name !== name) entry = entry.rest;
  return entry;
}

function without(set: ParameterSet, name: string): ParameterSet | null {
  if (set.name === name) return set.rest;
  return { name: set.name, value: set.value, rest: without(set.rest as ParameterSet, name) };
}

export const withParameter = {
  signature: 'xjit:with-parameter($set as xjit:opaque?, $name as xs:string, $value as item()*) as xjit:opaque',
  safe: true,
  // An older value is dropped, or a tunnel parameter that is set at each step of a recursion would pile up.
  body: (set: ParameterSet | null, name: string, value: Sequence): ParameterSet => ({
    name,
    value,
    rest: set === null || entryNamed(set, name) === null ? set : without(set, name),
  }),
} satisfies Builtin;

export const findParameter = {
  signature: 'xjit:find-parameter($set as xjit:opaque?, $name as xs:string) as xjit:opaque?',
  safe: true,
  body: entryNamed,
} satisfies Builtin;

export const heldValue = {
  signature: 'xjit:held-value($holder as xjit:opaque?) as item()*',
  body: (holder: Holder): Sequence => holder.value,
} satisfies Builtin;

export const stylesheetParameter = {
  signature: 'xjit:stylesheet-parameter($declaration as xjit:opaque) as xjit:opaque?',
  needs: ['execution'],
  body(run: Execution, { name, type }: { name: QName; type: SequenceType }): Holder | null {
    const value = run.environment.variable(name, type);
    return value === undefined ? null : { value };
  },
} satisfies Builtin;
