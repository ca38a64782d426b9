import type { BinaryOperator } from 'estree';
import { CODEPOINT_COLLATION_URI } from '../../runtime/collation/collation.ts';
import type { ComparisonOperator, Node } from '../ir/nodes.ts';
import { hasOnly, INTEGERS, isAtMostOne, isExactlyOne, Kind, STRING_LIKE } from '../ir/static-type.ts';
import { meetAsDoubles, withOperands } from './arithmetic.ts';
import { loopOver, search } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import { binary, type Code, FALSE, ifStatement, literal, not } from './estree.ts';
import type { Forms, FormsByKind, Value } from './forms.ts';
import { asDouble, asItem, asPayload, asSequence } from './representation.ts';
import { js } from './template.ts';

const JS_OPERATORS: Readonly<Record<ComparisonOperator, BinaryOperator>> = {
  eq: '===',
  ne: '!==',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
};

export function collationCode(emitter: Emitter, uri: string): Code {
  if (uri === CODEPOINT_COLLATION_URI) return emitter.constants.runtime('codepointCollation');
  return emitter.runtime('resolveCollation', js`run`, literal(uri), literal(null));
}

function isEquality(operator: ComparisonOperator): boolean {
  return operator === 'eq' || operator === 'ne';
}

function comparePair(emitter: Emitter, node: Node<'compare'>, left: Value, right: Value): Code {
  const { operator, style } = node;
  const apply = (a: Code, b: Code): Code => binary(JS_OPERATORS[operator], a, b);
  const both = (kinds: number): boolean => hasOnly(left.type, kinds) && hasOnly(right.type, kinds);
  if (both(STRING_LIKE)) {
    const [a, b] = [asPayload(emitter, left), asPayload(emitter, right)];
    if (node.collation === CODEPOINT_COLLATION_URI && isEquality(operator)) return apply(a, b);
    return apply(js`${collationCode(emitter, node.collation)}.compare(${a}, ${b})`, literal(0));
  }
  if (both(INTEGERS) || both(Kind.boolean)) return apply(asPayload(emitter, left), asPayload(emitter, right));
  // Two untyped values compare as strings, and in a value comparison so does one.
  const untyped = style === 'value' ? left.type.kinds | right.type.kinds : left.type.kinds & right.type.kinds;
  if (!(untyped & Kind.untypedAtomic) && meetAsDoubles(left.type, right.type)) {
    return apply(asDouble(emitter, left), asDouble(emitter, right));
  }
  const operands = [asItem(emitter, left), asItem(emitter, right), collationCode(emitter, node.collation), js`run`];
  if (!isEquality(operator))
    return apply(emitter.runtime(style === 'value' ? 'valueOrder' : 'generalOrder', ...operands), literal(0));
  const equals =
    style === 'value'
      ? emitter.runtime('valueEquals', ...operands)
      : emitter.runtime('generalEquals', ...operands, emitter.constants.quote(node.namespaces));
  return operator === 'eq' ? equals : not(equals);
}

/** `@id = "a"` needs no test for a missing attribute, since null equals no string. */
function isPlainStringEquality({ operator, left, right, collation }: Node<'compare'>): boolean {
  const isBare = (kinds: number): boolean => kinds === Kind.string || kinds === Kind.untypedAtomic;
  const oneIsPresent = isExactlyOne(left.type) || isExactlyOne(right.type);
  return (
    operator === 'eq' &&
    collation === CODEPOINT_COLLATION_URI &&
    oneIsPresent &&
    isBare(left.type.kinds) &&
    isBare(right.type.kinds)
  );
}

function testSingles(emitter: Emitter, node: Node<'compare'>): Code {
  if (isPlainStringEquality(node)) {
    return js`${emitter.valueAs(node.left, node.left.type)} === ${emitter.valueAs(node.right, node.right.type)}`;
  }
  return withOperands(emitter, node, (left, right) => comparePair(emitter, node, left, right), FALSE);
}

/** Looks for a pair that compares true. One operand is evaluated once, and the other only as far as needed. */
function testPairs(emitter: Emitter, node: Node<'compare'>): Code {
  const holdsLeft = isAtMostOne(node.left.type);
  const held = emitter.held(emitter.value(holdsLeft ? node.left : node.right));
  const streamed = holdsLeft ? node.right : node.left;
  return search(emitter, (found) => {
    const test = (fixed: Value, moving: Value): void => {
      const holds = holdsLeft ? comparePair(emitter, node, fixed, moving) : comparePair(emitter, node, moving, fixed);
      emitter.add(ifStatement(holds, emitter.block(found)));
    };
    if (isAtMostOne(held.type)) {
      loopOver(emitter, held, (fixed) => emitter.each(streamed, (moving) => test(fixed, moving), true));
    } else {
      emitter.each(streamed, (item) => {
        const moving = emitter.held(item);
        loopOver(emitter, held, (fixed) => test(fixed, moving));
      });
    }
  });
}

const VALUE: Forms<Node<'compare'>> = {
  test: testSingles,
  value: (emitter, node) => ({
    code: withOperands(emitter, node, (left, right) => comparePair(emitter, node, left, right)),
    type: node.type,
  }),
};

const GENERAL: Forms<Node<'compare'>> = {
  test: (emitter, node) =>
    isAtMostOne(node.left.type) && isAtMostOne(node.right.type) ? testSingles(emitter, node) : testPairs(emitter, node),
};

const COMPATIBLE: Forms<Node<'compare'>> = {
  test(emitter, { operator, left, right, collation }) {
    const operands = [left, right].map((operand) => asSequence(emitter, emitter.value(operand)));
    return emitter.runtime(
      'compatibleCompare',
      literal(operator),
      ...operands,
      collationCode(emitter, collation),
      js`run`,
    );
  },
};

export const comparisonForms = {
  compare: ({ style }) => (style === 'value' ? VALUE : style === 'general' ? GENERAL : COMPATIBLE),
} satisfies Partial<FormsByKind>;
