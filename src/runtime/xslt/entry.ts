import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import type { Sequence } from '../values/item.ts';
import { displayName } from '../values/qname.ts';
import {
  DEFAULT_MODE_ENTRY,
  type EntryTable,
  entryIdentifier,
  INITIAL_TEMPLATE,
  type Invocation,
  invocationOf,
} from './invocation.ts';
import type { ParameterSet } from './parameters.ts';

// What the main expression of a stylesheet asks about its invocation.

/** The number of the entry point to start at, from a table by symbolic identifier. */
export const chosenEntry = {
  signature: 'xjit:chosen-entry($entries as xjit:opaque) as xs:integer',
  needs: ['execution'],
  effect: 'acts',
  body(run: Execution, entries: EntryTable): number {
    const invocation = invocationOf(run);
    if (invocation !== null) return entries.get(entryIdentifier(invocation)) ?? refuse(invocation);
    const entry = entries.get(run.contextItem === null ? `template ${INITIAL_TEMPLATE}` : DEFAULT_MODE_ENTRY);
    return entry ?? fail('XTDE0040', 'There is no input, and the stylesheet has no public xsl:initial-template');
  },
} satisfies Builtin;

function refuse(invocation: Invocation): never {
  const { kind, name } = invocation;
  const arity = kind === 'function' ? `#${invocation.arguments.length}` : '';
  const code = { mode: 'XTDE0045', template: 'XTDE0040', function: 'XTDE0041' }[kind];
  return fail(
    code,
    `The stylesheet has no public ${kind} ${typeof name === 'string' ? name : displayName(name)}${arity}`,
  );
}

export const initialSelection = {
  signature: 'xjit:initial-selection() as item()*',
  needs: ['execution'],
  body(run: Execution): Sequence {
    const invocation = invocationOf(run);
    if (invocation?.kind === 'mode' && invocation.selection !== null) return invocation.selection;
    return [run.contextItem ?? fail('XTDE0044', 'An initial mode needs an input to apply templates to')];
  },
} satisfies Builtin;

export const initialParameters = {
  signature: 'xjit:initial-parameters($tunnel as xs:boolean) as xjit:opaque?',
  needs: ['execution'],
  safe: true,
  body(run: Execution, tunnel: boolean): ParameterSet | null {
    const invocation = invocationOf(run);
    if (invocation === null || invocation.kind === 'function') return null;
    const values = tunnel ? invocation.tunnelParameters : invocation.parameters;
    return [...(values ?? [])].reduce<ParameterSet | null>((rest, [name, value]) => ({ name, value, rest }), null);
  },
} satisfies Builtin;

export const initialArgument = {
  signature: 'xjit:initial-argument($index as xs:integer) as item()*',
  needs: ['execution'],
  body: (run: Execution, index: number): Sequence =>
    (invocationOf(run) as Extract<Invocation, { kind: 'function' }>).arguments[index],
} satisfies Builtin;

/** Evaluates its argument for the errors that it may raise. */
export const discardValue = {
  signature: 'xjit:discard($value as item()*) as empty-sequence()',
  effect: 'acts',
  body: (): null => null,
} satisfies Builtin;
