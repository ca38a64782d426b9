import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { describeItem } from '../values/describe.ts';
import { EMPTY, type Item, isAtomic, type Sequence } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import type { QName } from '../values/qname.ts';
import type { Builtin } from './builtin.ts';

const NO_DESCRIPTION = 'fn:error was called without a description';

export const fnError = {
  signature:
    'fn:error($code as xs:QName? := (), $description as xs:string := absent, $error-object as item()* := ()) as none',
  body: (code: QName | null, description: string | undefined, value: Sequence): never =>
    fail(code ?? 'FOER0000', description ?? NO_DESCRIPTION, { value }),
} satisfies Builtin;

export const fnErrorInXPath2 = {
  signature:
    'fn:error($code as xs:QName? := absent, $description as xs:string := absent, $error-object as item()* := ()) as none',
  until: '2.0',
  body(code: QName | null | undefined, description: string | undefined, value: Sequence = EMPTY): never {
    if (code === null && description === undefined) fail('XPTY0004', 'The only argument of fn:error must not be empty');
    return fnError.body(code ?? null, description, value);
  },
} satisfies Builtin;

export const fnTrace = {
  signature: 'fn:trace($value as item()*, $label as xs:string := "") as item()*',
  since: { 1: '3.1' },
  needs: ['execution'],
  effect: 'acts',
  selects: true,
  body(run: Execution, items: Sequence, label: string): Sequence {
    const shown = items.length === 0 ? '()' : items.map(showItem).join(', ');
    run.environment.reportMessage('TRACE', label === '' ? shown : `${label}: ${shown}`, null, items);
    return items;
  },
} satisfies Builtin;

function showItem(item: Item): string {
  return isAtomic(item) ? atomicToString(item) : describeItem(item);
}
