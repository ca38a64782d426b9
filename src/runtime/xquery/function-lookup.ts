import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { FN_NAMESPACE } from '../namespaces.ts';
import { applyConversionRules } from '../values/conversion.ts';
import { Closure, type FunctionItem } from '../values/function-item.ts';
import { type Atomic, EMPTY, type Integer, payloadOf, type Sequence } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { QName } from '../values/qname.ts';
import { atomicSequenceType, type FunctionSignature } from '../values/sequence-type.ts';
import { xs } from '../values/types.ts';

export const CONCAT_NAME = /* @__PURE__ */ new QName(FN_NAMESPACE, 'concat', 'fn');
export const LOOKUP_NAME = /* @__PURE__ */ new QName(FN_NAMESPACE, 'function-lookup', 'fn');

export const LOOKUP_SIGNATURE: FunctionSignature = {
  parameters: [/* @__PURE__ */ atomicSequenceType(xs.QName), /* @__PURE__ */ atomicSequenceType(xs.integer)],
  result: { item: { kind: 'function', signature: null }, occurrence: '?' },
};

const LARGEST_ARITY = 1_000_000;

/** The compiled functions of a static context, by `functionKey`. */
type FunctionTable = (key: string) => FunctionItem | null;

export function functionKey(name: QName, arity: Integer): string {
  return `${name.eqName}#${arity}`;
}

export const lookUpFunction = {
  signature: 'xjit:look-up-function($name as xs:QName, $arity as xs:integer, $table as xjit:opaque) as function(*)?',
  body: lookUp,
} satisfies Builtin;

/** `fn:concat#n`, the one function that no finite table can hold. */
export const concatFunction = {
  signature: 'xjit:concat-function($arity as xs:integer) as function(*)',
  body: concatOfArity,
} satisfies Builtin;

function lookUp(name: QName, arity: Integer, table: FunctionTable): FunctionItem | null {
  if (name.equals(CONCAT_NAME) && arity >= 2) return concatOfArity(arity);
  if (!name.equals(LOOKUP_NAME) || arity !== 2) return table(functionKey(name, arity));
  return new Closure(LOOKUP_NAME, LOOKUP_SIGNATURE, (...values) => {
    const [wanted, count] = convertAll(values, LOOKUP_NAME, LOOKUP_SIGNATURE).map(payloadOf);
    const found = lookUp(wanted as QName, count as Integer, table);
    return found === null ? EMPTY : [found];
  });
}

function concatOfArity(arity: Integer): FunctionItem {
  if (arity > LARGEST_ARITY) fail('XPDY0130', `No function takes more than ${LARGEST_ARITY} arguments`);
  const parameters = new Array(Number(arity)).fill(atomicSequenceType(xs.anyAtomicType, '?'));
  const signature = { parameters, result: atomicSequenceType(xs.string) };
  return new Closure(CONCAT_NAME, signature, (...values) => [
    convertAll(values, CONCAT_NAME, signature).map(atomicToString).join(''),
  ]);
}

function convertAll(values: readonly Sequence[], name: QName, { parameters }: FunctionSignature): Atomic[] {
  const subject = `an argument of ${name.lexicalName}`;
  return values.flatMap(
    (value, index) => applyConversionRules(value, parameters[index], 'XPTY0004', subject) as Atomic[],
  );
}
