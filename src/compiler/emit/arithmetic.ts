import type { BinaryOperator } from 'estree';
import type { ArithmeticOperator, Expression, Node } from '../ir/nodes.ts';
import {
  DOUBLE_TYPE,
  DOUBLES,
  hasOnly,
  INTEGER_TYPE,
  INTEGERS,
  itemTypeOf,
  Kind,
  NUMERICS,
  type StaticType,
} from '../ir/static-type.ts';
import type { RuntimeExport } from './constants.ts';
import type { Emitter } from './emitter.ts';
import { binary, type Code } from './estree.ts';
import type { FormsByKind, Value } from './forms.ts';
import { asDouble, asItem, asPayload, atMostOne, fromItem, mapOptional, recast } from './representation.ts';
import { js } from './template.ts';

interface Implementations {
  readonly onDoubles: BinaryOperator | null;
  readonly onIntegers: RuntimeExport | null;
  readonly generic: RuntimeExport;
}

const OPERATORS: Readonly<Record<ArithmeticOperator, Implementations>> = {
  '+': { onDoubles: '+', onIntegers: 'addIntegers', generic: 'add' },
  '-': { onDoubles: '-', onIntegers: 'subtractIntegers', generic: 'subtract' },
  '*': { onDoubles: '*', onIntegers: 'multiplyIntegers', generic: 'multiply' },
  div: { onDoubles: '/', onIntegers: null, generic: 'divide' },
  idiv: { onDoubles: null, onIntegers: 'integerDivideIntegers', generic: 'integerDivide' },
  mod: { onDoubles: '%', onIntegers: 'moduloIntegers', generic: 'modulo' },
};

const AS_DOUBLE = DOUBLES | Kind.untypedAtomic;

/** Whether two operands are both promoted or cast to `xs:double`. */
export function meetAsDoubles(left: StaticType, right: StaticType): boolean {
  const areNumbers = hasOnly(left, NUMERICS | Kind.untypedAtomic) && hasOnly(right, NUMERICS | Kind.untypedAtomic);
  return areNumbers && (hasOnly(left, AS_DOUBLE) || hasOnly(right, AS_DOUBLE));
}

/** Combines two operands of at most one item each; gives `otherwise` if either is empty. */
export function withOperands(
  emitter: Emitter,
  operands: { readonly left: Expression; readonly right: Expression },
  combine: (left: Value, right: Value) => Code,
  otherwise?: Code,
): Code {
  const left = atMostOne(emitter, emitter.value(operands.left));
  const right = atMostOne(emitter, emitter.value(operands.right));
  return mapOptional(emitter, left, (a) => mapOptional(emitter, right, (b) => combine(a, b), otherwise), otherwise);
}

function calculate(emitter: Emitter, node: Node<'arithmetic'>, left: Value, right: Value): Value {
  const { onDoubles, onIntegers, generic } = OPERATORS[node.operator];
  if (onDoubles !== null && meetAsDoubles(left.type, right.type)) {
    return { code: binary(onDoubles, asDouble(emitter, left), asDouble(emitter, right)), type: DOUBLE_TYPE };
  }
  if (onIntegers !== null && hasOnly(left.type, INTEGERS) && hasOnly(right.type, INTEGERS)) {
    return {
      code: emitter.runtime(onIntegers, asPayload(emitter, left), asPayload(emitter, right)),
      type: INTEGER_TYPE,
    };
  }
  return fromItem(
    emitter.runtime(generic, asItem(emitter, left), asItem(emitter, right), js`run`),
    itemTypeOf(node.type),
  );
}

function applySign(emitter: Emitter, { operator, type }: Node<'unary'>, operand: Value): Value {
  if (hasOnly(operand.type, AS_DOUBLE)) {
    const number = asDouble(emitter, operand);
    return { code: operator === '-' ? js`-${number}` : number, type: DOUBLE_TYPE };
  }
  return fromItem(
    emitter.runtime(operator === '-' ? 'negate' : 'unaryPlus', asItem(emitter, operand)),
    itemTypeOf(type),
  );
}

export const arithmeticForms = {
  arithmetic: {
    value(emitter, node) {
      const combine = (left: Value, right: Value): Code =>
        recast(emitter, calculate(emitter, node, left, right), node.type);
      return { code: withOperands(emitter, node, combine), type: node.type };
    },
  },
  unary: {
    value(emitter, node) {
      const operand = atMostOne(emitter, emitter.value(node.operand));
      const code = mapOptional(emitter, operand, (item) => recast(emitter, applySign(emitter, node, item), node.type));
      return { code, type: node.type };
    },
  },
} satisfies Partial<FormsByKind>;
