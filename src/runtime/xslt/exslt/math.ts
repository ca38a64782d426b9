import { fail } from '../../errors.ts';
import type { Builtin } from '../../functions/builtin.ts';
import type { XNode } from '../../tree/node.ts';
import type { Atomic } from '../../values/item.ts';
import { numberOfString } from '../../values/lexical.ts';
import { numberOf } from '../../values/numeric.ts';

/** NaN if there are no numbers, or one of them is NaN. */
function extreme(numbers: readonly number[], pick: (left: number, right: number) => number): number {
  return numbers.length === 0 ? Number.NaN : numbers.reduce((left, right) => pick(left, right));
}

function extremeNodes(nodes: readonly XNode[], pick: (left: number, right: number) => number): XNode[] {
  const numbers = nodes.map((node) => numberOfString(node.stringValue));
  const wanted = extreme(numbers, pick);
  return nodes.filter((_, index) => numbers[index] === wanted);
}

function ofOneNumber(name: string, compute: (number: number) => number): Builtin {
  return {
    signature: `Q{http://exslt.org/math}${name}($number as xs:anyAtomicType?) as xs:double`,
    xsltOnly: true,
    body: (number: Atomic | null): number => compute(numberOf(number)),
  };
}

function ofTwoNumbers(name: string, compute: (left: number, right: number) => number): Builtin {
  return {
    signature: `Q{http://exslt.org/math}${name}($left as xs:anyAtomicType?, $right as xs:anyAtomicType?) as xs:double`,
    xsltOnly: true,
    body: (left: Atomic | null, right: Atomic | null): number => compute(numberOf(left), numberOf(right)),
  };
}

export const exslAbs = /* @__PURE__ */ ofOneNumber('abs', Math.abs);
export const exslSqrt = /* @__PURE__ */ ofOneNumber('sqrt', Math.sqrt);
export const exslLog = /* @__PURE__ */ ofOneNumber('log', Math.log);
export const exslExp = /* @__PURE__ */ ofOneNumber('exp', Math.exp);
export const exslSin = /* @__PURE__ */ ofOneNumber('sin', Math.sin);
export const exslCos = /* @__PURE__ */ ofOneNumber('cos', Math.cos);
export const exslTan = /* @__PURE__ */ ofOneNumber('tan', Math.tan);
export const exslAsin = /* @__PURE__ */ ofOneNumber('asin', Math.asin);
export const exslAcos = /* @__PURE__ */ ofOneNumber('acos', Math.acos);
export const exslAtan = /* @__PURE__ */ ofOneNumber('atan', Math.atan);
export const exslAtan2 = /* @__PURE__ */ ofTwoNumbers('atan2', Math.atan2);
export const exslPower = /* @__PURE__ */ ofTwoNumbers('power', Math.pow);

export const exslMin = {
  signature: 'Q{http://exslt.org/math}min($values as xs:anyAtomicType*) as xs:double',
  xsltOnly: true,
  body: (values: readonly Atomic[]): number => extreme(values.map(numberOf), Math.min),
} satisfies Builtin;

export const exslMax = {
  signature: 'Q{http://exslt.org/math}max($values as xs:anyAtomicType*) as xs:double',
  xsltOnly: true,
  body: (values: readonly Atomic[]): number => extreme(values.map(numberOf), Math.max),
} satisfies Builtin;

export const exslLowest = {
  signature: 'Q{http://exslt.org/math}lowest($nodes as node()*) as node()*',
  xsltOnly: true,
  selects: true,
  body: (nodes: readonly XNode[]): XNode[] => extremeNodes(nodes, Math.min),
} satisfies Builtin;

export const exslHighest = {
  signature: 'Q{http://exslt.org/math}highest($nodes as node()*) as node()*',
  xsltOnly: true,
  selects: true,
  body: (nodes: readonly XNode[]): XNode[] => extremeNodes(nodes, Math.max),
} satisfies Builtin;

export const exslRandom = {
  signature: 'Q{http://exslt.org/math}random() as xs:double',
  xsltOnly: true,
  effect: 'acts',
  body: (): number => Math.random(),
} satisfies Builtin;

/** `SQRRT2` is how EXSLT spells it. */
const CONSTANT_NAMES = ['PI', 'E', 'SQRRT2', 'LN2', 'LN10', 'LOG2E', 'SQRT1_2'];

/** As in libxslt, the precision counts characters, the decimal point among them. */
export const exslConstant = {
  signature: 'Q{http://exslt.org/math}constant($name as xs:string?, $precision as xs:anyAtomicType?) as xs:double',
  xsltOnly: true,
  body(name: string | null, precision: Atomic | null): number {
    if (name === null || !CONSTANT_NAMES.includes(name)) {
      fail('XTDE1420', `math:constant knows ${CONSTANT_NAMES.join(', ')}, but not "${name ?? ''}"`);
    }
    const value = Math[name.replace('RR', 'R') as keyof Math] as number;
    return numberOfString(String(value).slice(0, numberOf(precision)));
  },
} satisfies Builtin;
