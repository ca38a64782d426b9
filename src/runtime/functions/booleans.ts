import { effectiveBooleanValue } from '../values/boolean.ts';
import type { Sequence } from '../values/item.ts';
import type { Builtin } from './builtin.ts';

export const fnTrue = {
  signature: 'fn:true() as xs:boolean',
  safe: true,
  body: (): boolean => true,
} satisfies Builtin;

export const fnFalse = {
  signature: 'fn:false() as xs:boolean',
  safe: true,
  body: (): boolean => false,
} satisfies Builtin;

export const fnBoolean = {
  signature: 'fn:boolean($arg as item()*) as xs:boolean',
  body: effectiveBooleanValue,
} satisfies Builtin;

export const fnNot = {
  signature: 'fn:not($arg as item()*) as xs:boolean',
  body: (items: Sequence): boolean => !effectiveBooleanValue(items),
} satisfies Builtin;
