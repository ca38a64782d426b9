import { resolveCollation } from '../collation/resolve.ts';
import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import type { Item, Sequence } from '../values/item.ts';
import { displayName, type QName } from '../values/qname.ts';
import { ANY_ITEMS, type FunctionSignature, type SequenceType } from '../values/sequence-type.ts';

// What a query takes from the dynamic context. The compiler checks the types of the values.

export const initialContextItem = {
  signature: 'xjit:initial-context-item() as item()?',
  needs: ['execution'],
  safe: true,
  body: (run: Execution): Item | null => run.contextItem,
} satisfies Builtin;

export const externalVariable = {
  signature: 'xjit:external-variable($declaration as xjit:opaque, $default as xjit:opaque := absent) as item()*',
  needs: ['execution'],
  body: (run: Execution, { name, type }: { name: QName; type: SequenceType }, fallback?: () => Sequence): Sequence =>
    run.environment.variable(name, type) ??
    fallback?.() ??
    fail('XPDY0002', `No value is bound to the external variable $${displayName(name)}`),
} satisfies Builtin;

/** A variable of XPath that nothing declares. Its absence is the static error, found late, so it is always sought. */
export const undeclaredVariable = {
  signature: 'xjit:undeclared-variable($name as xs:QName, $hint as xs:string) as item()*',
  needs: ['execution'],
  effect: 'acts',
  body: (run: Execution, name: QName, hint: string): Sequence =>
    run.environment.variable(name, ANY_ITEMS) ??
    fail('XPST0008', `The variable $${displayName(name)} is neither declared nor bound${hint}`),
} satisfies Builtin;

/** `$arguments` is a JavaScript array of sequences. */
export const callExternal = {
  signature: 'xjit:call-external($declaration as xjit:opaque, $arguments as xjit:opaque) as item()*',
  needs: ['execution'],
  effect: 'acts',
  body(
    run: Execution,
    { name, signature }: { name: QName; signature: FunctionSignature },
    values: Sequence[],
  ): Sequence {
    const bound = run.environment.externalFunction(name, signature);
    if (bound === undefined) fail('XPST0017', `Nothing is bound to the external function ${displayName(name)}`);
    return bound(...values);
  },
} satisfies Builtin;

/** A declared collation may be one that the dynamic context binds, so the check waits for the start of the run. */
export const requireCollation = {
  signature: 'xjit:require-collation($uri as xs:string, $code as xs:string) as xjit:opaque',
  needs: ['execution'],
  effect: 'acts',
  body: (run: Execution, uri: string, code: string): object => resolveCollation(run, uri, null, code),
} satisfies Builtin;
