import { fail } from '../errors.ts';
import { arrayOf, type XdmArray } from '../values/array.ts';
import { describeItem } from '../values/describe.ts';
import type { FunctionItem } from '../values/function-item.ts';
import { type Atomic, type Item, payloadOf, type Sequence } from '../values/item.ts';
import type { QName } from '../values/qname.ts';
import type { Builtin } from './builtin.ts';

/** Function coercion has made sure that the result is one boolean. */
function holds(predicate: FunctionItem, value: Sequence): boolean {
  return payloadOf(predicate.call(value)[0] as Atomic) === true;
}

export const fnFunctionName = {
  signature: 'fn:function-name($func as function(*)) as xs:QName?',
  since: '3.0',
  safe: true,
  body: (item: FunctionItem): QName | null => item.name,
} satisfies Builtin;

export const fnFunctionArity = {
  signature: 'fn:function-arity($func as function(*)) as xs:integer',
  since: '3.0',
  safe: true,
  body: (item: FunctionItem): number => item.arity,
} satisfies Builtin;

export const fnApply = {
  signature: 'fn:apply($function as function(*), $array as array(*)) as item()*',
  since: '3.1',
  body(target: FunctionItem, values: XdmArray): Sequence {
    if (target.arity !== values.size)
      fail('FOAP0001', `Cannot apply ${describeItem(target)} to ${describeItem(values)}`);
    return target.call(...values.members());
  },
} satisfies Builtin;

export const fnForEach = {
  signature: 'fn:for-each($seq as item()*, $action as function(item()) as item()*) as item()*',
  since: '3.0',
  body(items: Sequence, action: FunctionItem): Sequence {
    const results: Item[] = [];
    for (const item of items) {
      for (const result of action.call([item])) results.push(result);
    }
    return results;
  },
} satisfies Builtin;

export const fnFilter = {
  signature: 'fn:filter($seq as item()*, $f as function(item()) as xs:boolean) as item()*',
  since: '3.0',
  selects: true,
  body: (items: Sequence, predicate: FunctionItem): Sequence => items.filter((item) => holds(predicate, [item])),
} satisfies Builtin;

export const fnFoldLeft = {
  signature: 'fn:fold-left($seq as item()*, $zero as item()*, $f as function(item()*, item()) as item()*) as item()*',
  since: '3.0',
  body: (items: Sequence, zero: Sequence, step: FunctionItem): Sequence =>
    items.reduce((result: Sequence, item) => step.call(result, [item]), zero),
} satisfies Builtin;

export const fnFoldRight = {
  signature: 'fn:fold-right($seq as item()*, $zero as item()*, $f as function(item(), item()*) as item()*) as item()*',
  since: '3.0',
  body: (items: Sequence, zero: Sequence, step: FunctionItem): Sequence =>
    items.reduceRight((result: Sequence, item) => step.call([item], result), zero),
} satisfies Builtin;

export const fnForEachPair = {
  signature:
    'fn:for-each-pair($seq1 as item()*, $seq2 as item()*, $action as function(item(), item()) as item()*) as item()*',
  since: '3.0',
  body(left: Sequence, right: Sequence, action: FunctionItem): Sequence {
    const results: Item[] = [];
    for (let index = 0; index < left.length && index < right.length; index++) {
      for (const result of action.call([left[index]], [right[index]])) results.push(result);
    }
    return results;
  },
} satisfies Builtin;

export const arrayForEach = {
  signature: 'array:for-each($array as array(*), $action as function(item()*) as item()*) as array(*)',
  since: '3.1',
  body: (array: XdmArray, action: FunctionItem): XdmArray =>
    arrayOf(array.members().map((member) => action.call(member))),
} satisfies Builtin;

export const arrayFilter = {
  signature: 'array:filter($array as array(*), $function as function(item()*) as xs:boolean) as array(*)',
  since: '3.1',
  body: (array: XdmArray, predicate: FunctionItem): XdmArray =>
    arrayOf(array.members().filter((member) => holds(predicate, member))),
} satisfies Builtin;

export const arrayFoldLeft = {
  signature:
    'array:fold-left($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as item()*',
  since: '3.1',
  body: (array: XdmArray, zero: Sequence, step: FunctionItem): Sequence =>
    array.members().reduce((result, member) => step.call(result, member), zero),
} satisfies Builtin;

export const arrayFoldRight = {
  signature:
    'array:fold-right($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as item()*',
  since: '3.1',
  body: (array: XdmArray, zero: Sequence, step: FunctionItem): Sequence =>
    array.members().reduceRight((result, member) => step.call(member, result), zero),
} satisfies Builtin;

export const arrayForEachPair = {
  signature:
    'array:for-each-pair($array1 as array(*), $array2 as array(*), $function as function(item()*, item()*) as item()*) as array(*)',
  since: '3.1',
  body(left: XdmArray, right: XdmArray, action: FunctionItem): XdmArray {
    const others = right.members();
    const members = left.members().slice(0, others.length);
    return arrayOf(members.map((member, index) => action.call(member, others[index])));
  },
} satisfies Builtin;
