import type { Builtin } from '../../runtime/functions/builtin.ts';
import * as runtime from '../../runtime/index.ts';
import type { Occurrence } from '../../runtime/values/sequence-type.ts';
import { COMPATIBLE_OPERANDS } from '../analyse/calls.ts';
import { atomizedType } from '../analyse/operators.ts';
import { atomize, literal, treat } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import { hasOnly, isAtMostOne, isExactlyOne, Kind } from '../ir/static-type.ts';
import { argumentOf, directCall, type Rewrite, rewriteCall } from './rewrite.ts';

const CARDINALITY_CHECKS = new Map<Builtin, { occurrence: Occurrence; code: string }>([
  [runtime.fnZeroOrOne, { occurrence: '?', code: 'FORG0003' }],
  [runtime.fnOneOrMore, { occurrence: '+', code: 'FORG0004' }],
  [runtime.fnExactlyOne, { occurrence: '', code: 'FORG0005' }],
]);

/** The built-ins that give back a single value of this kind as it is. */
const IDENTITIES = new Map<Builtin, number>([
  [runtime.fnString, Kind.string],
  [runtime.fnBoolean, Kind.boolean],
  [runtime.fnNumber, Kind.double],
  [runtime.rootDocument, Kind.document],
]);

function firstNumber(items: Expression): Expression {
  return directCall(runtime.fnNumber, directCall(runtime.fnHead, atomize(items)));
}

export const callRewrites: readonly Rewrite[] = [
  // true()  =>  the literal
  rewriteCall('boolean-literal', [runtime.fnTrue, runtime.fnFalse], (_, { definition }) =>
    literal(definition.builtin === runtime.fnTrue),
  ),

  // data(E)  =>  the IR's own atomization
  rewriteCall('data', [runtime.fnData], (first) => atomize(first)),

  // exactly-one(E)  =>  E treat as item()
  rewriteCall('cardinality-check', [...CARDINALITY_CHECKS.keys()], (first, { definition }) => {
    const { occurrence, code } = CARDINALITY_CHECKS.get(definition.builtin) as { occurrence: Occurrence; code: string };
    return treat(
      first,
      { item: { kind: 'item' }, occurrence },
      { code, subject: `the argument of ${definition.name.lexicalName}` },
    );
  }),

  // string(E)  =>  E, where E is one string
  rewriteCall('identity-call', [...IDENTITIES.keys()], (first, { definition }) =>
    isExactlyOne(first.type) && first.type.kinds === IDENTITIES.get(definition.builtin) ? first : null,
  ),

  // head(E)  =>  E, where E is at most one item
  rewriteCall('select-from-single', [runtime.fnHead, runtime.lastItem, runtime.fnReverse], (first) =>
    isAtMostOne(first.type) ? first : null,
  ),

  // head(reverse(E))  =>  E[last()], and the other way round
  rewriteCall('end-of-reverse', [runtime.fnHead, runtime.lastItem], (first, { definition }) => {
    const reversed = argumentOf(first, runtime.fnReverse);
    return reversed && directCall(definition.builtin === runtime.fnHead ? runtime.lastItem : runtime.fnHead, reversed);
  }),

  // reverse(reverse(E))  =>  E
  rewriteCall('double-reverse', [runtime.fnReverse], (first) => argumentOf(first, runtime.fnReverse)),

  // string(head(E))  =>  string(head(data(E))), which makes no attribute nodes
  rewriteCall('string-of-first', [runtime.fnString], (first, _, { schemaAware }) => {
    const nodes = argumentOf(first, runtime.fnHead);
    if (nodes?.kind !== 'for' || schemaAware || nodes.type.kinds !== Kind.attribute) return null;
    return directCall(runtime.fnString, directCall(runtime.fnHead, atomize(nodes)));
  }),

  // An XPath 1.0 argument E  =>  head(E), string(head(E)) or number(head(data(E)))
  rewriteCall(
    'first-argument',
    [runtime.firstOnly, runtime.firstAsString, runtime.firstAsNumber],
    (first, { definition: { builtin } }) => {
      if (builtin === runtime.firstAsNumber) return firstNumber(first);
      const head = directCall(runtime.fnHead, first);
      return builtin === runtime.firstOnly ? head : directCall(runtime.fnString, head);
    },
  ),

  // An XPath 1.0 operand E  =>  number(head(data(E))), where E holds no date or duration
  rewriteCall('numeric-operand', [runtime.firstAsOperand], (first, _, { schemaAware }) =>
    hasOnly(atomizedType(first.type, schemaAware), COMPATIBLE_OPERANDS) ? firstNumber(first) : null,
  ),
];
